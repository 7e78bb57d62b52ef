using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting;

internal enum CorrelationFaultKind
{
    Variance,
    Asymmetry,
    Range,
}

/// <summary>The entry that keeps a square of numbers from being a correlation matrix, and a sentence on why.</summary>
internal sealed record CorrelationFault(CorrelationFaultKind Kind, int Row, int Column, double Value, string Cause);

/// <summary>
/// What a valid correlation or covariance matrix is: positive variances, mirrored entries that differ by no more than
/// rounding explains, and correlations from −1 to 1. It need not be positive definite.
/// </summary>
internal sealed unsafe class CorrelationRule
{
    /// <summary>An estimate from pairs of samples may pass 1 by a little.</summary>
    public const double LargestCorrelation = 1.001;

    // A few roundings in single precision, in which many programs compute before they print every digit of a double.
    private const double SinglePrecision = 5e-7;
    private const int SmallestThreadedSize = 1024;

    private readonly int _size;
    private readonly double[] _scales;
    private readonly double _rounding;
    private readonly double _mostAsymmetry;
    private double _asymmetry;

    /// <param name="entries">The matrix, row by row.</param>
    /// <param name="size">Its number of rows.</param>
    /// <param name="rounding">The most that printing can have changed an entry.</param>
    /// <param name="mostAsymmetry">A cap on what that rounding excuses between two mirrored correlations.</param>
    public CorrelationRule(
        ReadOnlySpan<double> entries, int size, double rounding, double mostAsymmetry = double.PositiveInfinity)
    {
        _size = size;
        _scales = new double[size];
        _mostAsymmetry = mostAsymmetry;
        for (int i = 0; i < size; i++)
        {
            double variance = entries[(i * size) + i];
            IsCovariance |= Math.Abs(variance - 1) > Math.Min(2 * rounding, mostAsymmetry) + SinglePrecision;
            _scales[i] = 1 / Math.Sqrt(variance);
        }

        _rounding = rounding * _scales.Max() * _scales.Max();
    }

    /// <summary>Whether the diagonal is further from 1 than rounding explains.</summary>
    public bool IsCovariance { get; }

    /// <summary>
    /// The most that a correlation may be off: by printing, or as far as mirrored entries were seen to differ.
    /// </summary>
    public double Rounding => Math.Max(_rounding, _asymmetry > 1e-12 ? Math.Min(_asymmetry, SinglePrecision) : 0);

    /// <summary>Turns the entries into exactly symmetric correlations. Returns null, or the first fault.</summary>
    public CorrelationFault? Normalize(Span<double> entries)
    {
        if (Array.FindIndex(_scales, scale => !double.IsFinite(scale)) is >= 0 and int flat)
        {
            double variance = entries[(flat * _size) + flat];
            string cause = Invariant($"the diagonal holds {variance}, but a variance is positive.");
            return new CorrelationFault(CorrelationFaultKind.Variance, flat, flat, variance, cause);
        }

        fixed (double* first = entries[..(_size * _size)])
        {
            return Normalize(new Block(first, _size));
        }
    }

    private CorrelationFault? Normalize(Block matrix)
    {
        double tolerance = Math.Min(2 * _rounding, _mostAsymmetry) + SinglePrecision;
        var outcomes = new BandOutcome[(_size + CorrelationBand.Height - 1) / CorrelationBand.Height];
        Workers.For(outcomes.Length, index =>
        {
            var band = new CorrelationBand(matrix, _scales, index * CorrelationBand.Height, tolerance);
            outcomes[index] = Simd.Run<CorrelationBand, BandOutcome>(band);
        }, worthThreads: _size >= SmallestThreadedSize);

        foreach (BandOutcome outcome in outcomes)
        {
            switch (outcome)
            {
                case BandOutcome.Failed failed:
                    return Fault(matrix, failed.Row, failed.Column, tolerance);
                case BandOutcome.Passed passed:
                    _asymmetry = Math.Max(_asymmetry, passed.Asymmetry);
                    break;
            }
        }

        return null;
    }

    private CorrelationFault Fault(Block matrix, int row, int column, double tolerance)
    {
        double value = matrix[row][column];
        double mirrored = matrix[column][row];
        double first = value * _scales[row] * _scales[column];
        double second = mirrored * _scales[row] * _scales[column];
        (CorrelationFaultKind kind, string cause) = Math.Abs(first - second) > tolerance
            ? (CorrelationFaultKind.Asymmetry,
                Invariant($"the matrix is not symmetric: {value} here, but {mirrored} opposite."))
            : (CorrelationFaultKind.Range, Invariant($"{value} makes a correlation outside -1 to 1."));
        return new CorrelationFault(kind, row, column, value, cause);
    }
}
