namespace Toeplitz.Files;

/// <summary>A correlation matrix as it was read: exactly symmetric, with ones on its diagonal.</summary>
public sealed class CorrelationMatrix
{
    // Entries typed with one decimal are meant as they stand, so no more than two decimals' rounding excuses a negative
    // eigenvalue.
    private const double LargestRounding = 0.005;

    private readonly double[] _values;

    internal CorrelationMatrix(double[] values, int size, double rounding, int[] dropped)
    {
        _values = values;
        Size = size;
        Rounding = Math.Min(rounding, LargestRounding);
        Dropped = dropped;
    }

    /// <summary>The entries, row by row.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>The number of rows.</summary>
    public int Size { get; }

    /// <summary>How far printing or single precision may have moved an entry; 0 at full precision.</summary>
    public double Rounding { get; }

    /// <summary>The rows of the file, from 0, that were dropped for their missing entries.</summary>
    public IReadOnlyList<int> Dropped { get; }

    /// <summary>The tests with these correlations.</summary>
    public CorrelatedTests ToTests() => CorrelatedTests.OfValidMatrix(_values, Size, Rounding);
}
