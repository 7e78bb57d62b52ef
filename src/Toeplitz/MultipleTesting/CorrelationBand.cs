using System.Numerics;
using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting;

/// <summary>The largest difference between a band's mirrored correlations, or the first entry that is none.</summary>
internal abstract record BandOutcome
{
    public sealed record Passed(double Asymmetry) : BandOutcome;

    /// <summary>The entry is above the diagonal. It and its mirror image are unchanged.</summary>
    public sealed record Failed(int Row, int Column) : BandOutcome;
}

/// <summary>
/// Scales some rows of a covariance matrix, from the diagonal rightwards, and averages them with their mirror image.
/// No two bands share an entry, so they may run at once.
/// </summary>
/// <param name="matrix">The whole matrix.</param>
/// <param name="scales">For each row, one over its standard deviation.</param>
/// <param name="top">The band's first row.</param>
/// <param name="tolerance">The most that two mirrored correlations may differ.</param>
internal readonly unsafe struct CorrelationBand(Block matrix, double[] scales, int top, double tolerance)
    : IKernel<BandOutcome>
{
    public const int Height = 64;

    private const double Negligible = 1e-60;

    // A tile above the diagonal is transposed in a copy, whose rows share no cache set.
    public BandOutcome Run<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        using var copy = new ScratchBlock(Height, Height);
        using var transposed = new ScratchBlock(Height, Height);
        int rows = Math.Min(Height, scales.Length - top);
        double asymmetry = 0;
        for (int left = top; left < scales.Length; left += Height)
        {
            int columns = Math.Min(Height, scales.Length - left);
            Block upper = matrix.From(top, left);
            upper.CopyTo(copy.Block, rows, columns);
            new PaddedTranspose(copy.Block, transposed.Block, rows, columns).Run<TV>();
            BandOutcome outcome = Average<TV>(transposed.Block, left, columns);
            if (outcome is not BandOutcome.Passed passed)
            {
                return outcome;
            }

            asymmetry = Math.Max(asymmetry, passed.Asymmetry);
            if (left > top)
            {
                new PaddedTranspose(transposed.Block, copy.Block, columns, rows).Run<TV>();
                copy.Block.CopyTo(upper, rows, columns);
            }
        }

        matrix.From(top, top).MirrorLowerTriangle(rows);
        for (int i = top; i < top + rows; i++)
        {
            matrix[i][i] = 1;
        }

        return new BandOutcome.Passed(asymmetry);
    }

    [MethodImpl(Inline)]
    private static TV WithinOne<TV>(TV values)
        where TV : unmanaged, ILanes<TV>
    {
        TV atLeastMinusOne = TV.Max(values, TV.Of(-1));
        return -TV.Max(-atLeastMinusOne, TV.Of(-1));
    }

    // Writes the correlations into the transposed tile and the matrix, below the diagonal only.
    [MethodImpl(Kernel)]
    private BandOutcome Average<TV>(Block transposed, int left, int columns)
        where TV : unmanaged, ILanes<TV>
    {
        TV tooUnequal = TV.Of(Math.BitIncrement(tolerance));
        TV tooLarge = TV.Of(Math.BitIncrement(CorrelationRule.LargestCorrelation));
        TV largestDifference = default;
        fixed (double* bandScales = &scales[top])
        {
            for (int j = 0; j < columns; j++)
            {
                int count = left == top ? j : Height;
                TV ownScale = TV.Of(scales[left + j]);
                double* above = transposed[j];
                double* below = matrix[left + j] + top;
                for (int i = 0; i < count; i += TV.Count)
                {
                    TV scale = Simd.LoadUpTo<TV>(bandScales + i, count - i);
                    TV first = Simd.LoadUpTo<TV>(above + i, count - i) * scale * ownScale;
                    TV second = Simd.LoadUpTo<TV>(below + i, count - i) * scale * ownScale;
                    TV difference = TV.Abs(first - second);
                    TV valid = TV.Greater(tooUnequal, difference) & TV.Greater(tooLarge, TV.Abs(first));
                    int validLanes = BitOperations.TrailingZeroCount(~TV.Signs(valid));
                    if (validLanes < TV.Count)
                    {
                        return new BandOutcome.Failed(top + i + validLanes, left + j);
                    }

                    largestDifference = TV.Max(largestDifference, difference);
                    TV correlation = WithinOne((first + second) * TV.Of(0.5));
                    correlation &= TV.Greater(TV.Abs(first), TV.Of(Negligible));
                    Simd.StoreUpTo(above + i, correlation, count - i);
                    Simd.StoreUpTo(below + i, correlation, count - i);
                }
            }
        }

        return new BandOutcome.Passed(Simd.LargestLane(largestDifference));
    }
}
