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
    private const double Negligible = 1e-60;
    private const int Tile = 64;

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

    // A tile above the diagonal is read by columns, so it is copied to where its rows share no cache set.
    private CorrelationFault? Normalize(Block matrix)
    {
        using var copy = new ScratchBlock(Tile, Tile);
        for (int top = 0; top < _size; top += Tile)
        {
            int rows = Math.Min(Tile, _size - top);
            for (int left = top; left < _size; left += Tile)
            {
                int columns = Math.Min(Tile, _size - left);
                Block tile = matrix.From(top, left);
                Block upper = left == top ? tile : copy.Block;
                tile.CopyTo(upper, rows, columns);
                if (NormalizeTile(upper, matrix.From(left, top), top, left) is { } fault)
                {
                    return fault;
                }

                upper.CopyTo(tile, rows, columns);
            }
        }

        for (int i = 0; i < _size; i++)
        {
            matrix[i][i] = 1;
        }

        return null;
    }

    [MethodImpl(Kernel)]
    private CorrelationFault? NormalizeTile(Block upperTile, Block lowerTile, int top, int left)
    {
        double tolerance = Math.Min(2 * _rounding, _mostAsymmetry) + SinglePrecision;
        double asymmetry = _asymmetry;
        for (int j = 0; j < Math.Min(Tile, _size - left); j++)
        {
            ReadOnlySpan<double> scales = _scales.AsSpan(top, left == top ? j : Tile);
            double ownScale = _scales[left + j];
            double* above = upperTile.First + j;
            double* below = lowerTile[j];
            for (int i = 0; i < scales.Length; i++, above += upperTile.Stride, below++)
            {
                double upper = *above * scales[i] * ownScale;
                double lower = *below * scales[i] * ownScale;
                double difference = Math.Abs(upper - lower);
                if (!(difference <= tolerance && Math.Abs(upper) <= LargestCorrelation))
                {
                    return Fault(top + i, left + j, *above, *below, isAsymmetric: difference > tolerance);
                }

                asymmetry = difference > asymmetry ? difference : asymmetry;
                *above = *below = Math.Abs(upper) < Negligible ? 0 : Math.Clamp((upper + lower) / 2, -1, 1);
            }
        }

        _asymmetry = asymmetry;
        return null;
    }

    private static CorrelationFault Fault(int row, int column, double value, double mirrored, bool isAsymmetric)
    {
        (CorrelationFaultKind kind, string cause) = isAsymmetric
            ? (CorrelationFaultKind.Asymmetry,
                Invariant($"the matrix is not symmetric: {value} here, but {mirrored} opposite."))
            : (CorrelationFaultKind.Range, Invariant($"{value} makes a correlation outside -1 to 1."));
        return new CorrelationFault(kind, row, column, value, cause);
    }
}
