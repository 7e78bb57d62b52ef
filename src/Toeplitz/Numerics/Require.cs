namespace Toeplitz.Numerics;

/// <summary>Argument checks whose messages give the value and its place.</summary>
internal static class Require
{
    /// <summary>Leaves room for the sums of 2^27 terms, and for the FFT's intermediate values.</summary>
    public const double LargestMagnitude = 1e290;

    public static void That(bool condition, double value, string rule, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!condition)
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"{rule}, but it is {value}."));
        }
    }

    public static void Size(long size, [CallerArgumentExpression(nameof(size))] string name = "")
    {
        That(size >= 1, size, "The size must be at least 1", name);
        Limits.Require(size, Limits.Size, "a matrix");
    }

    public static void Index(long index, long count, [CallerArgumentExpression(nameof(index))] string name = "")
    {
        if (index < 0 || index >= count)
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"The index must be from 0 to {count - 1}, but it is {index}."));
        }
    }

    public static void Length<T>(ReadOnlySpan<T> values, long length, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values.Length != length)
        {
            throw new ArgumentException(Invariant($"There are {values.Length} values where {length} are needed."), name);
        }
    }

    /// <summary>Refuses an empty span, NaN, infinity and magnitudes that would overflow.</summary>
    public static void Numbers(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values.IsEmpty)
        {
            throw new ArgumentException("There are no values: at least one is needed.", name);
        }

        if (Vectors.MaxAbs(values) <= LargestMagnitude)
        {
            return;
        }

        int index = 0;
        while (Math.Abs(values[index]) <= LargestMagnitude)
        {
            index++;
        }

        string rule = double.IsFinite(values[index]) ? "past the limit of 1e290 in magnitude; rescale the values" : "not a finite number";
        throw new ArgumentException(Invariant($"The value at index {index} (counting from 0) is {values[index]}, which is {rule}."), name);
    }
}
