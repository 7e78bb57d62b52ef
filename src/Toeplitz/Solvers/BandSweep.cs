using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// Where things lie in one row of a banded factorisation L·D·U with unit triangles. Imaginary parts follow at
/// <see cref="Length"/>. A symmetric factorisation has one run of entries for both triangles.
/// </summary>
/// <param name="LowerCount">The entries of L below the pivot, padded.</param>
/// <param name="UpperCount">The entries of U right of the pivot, padded.</param>
/// <param name="IsSymmetric">If not, rows may have been exchanged.</param>
internal readonly record struct BandRow(int LowerCount, int UpperCount, bool IsSymmetric)
{
    /// <summary>
    /// How many rows down the pivot was found; in a symmetric factorisation, the reflection coefficient.
    /// </summary>
    public const int Note = 0;

    public const int InversePivot = 1;

    public const int Lower = 2;

    /// <summary>
    /// Shorter runs are done a number at a time, since a register would wait on the stores before it.
    /// </summary>
    public const int ShortestForLanes = 8;

    public int Upper => IsSymmetric ? Lower : Lower + LowerCount;

    public int Length => Upper + UpperCount;

    public static BandRow Symmetric(int band) => new(Padded(band), Padded(band), IsSymmetric: true);

    /// <summary>A run's length with the zeros that fill its last register.</summary>
    public static int Padded(int count) =>
        count < ShortestForLanes ? Math.Max(1, count) : Simd.RoundUp(count, Simd.MaxLanes);
}

/// <summary>
/// Forward or back substitution with a block of factor rows. The vector is followed by room for a row.
/// </summary>
internal readonly unsafe struct BandSweep<T>(
    BandRow layout, double* rows, nint stride, nint count, double* x, nint gap, bool isForward) : IKernel
    where T : unmanaged, INumberBase<T>
{
    public void Run<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        if (isForward)
        {
            Forward<TV>(layout, rows, stride, count, x, gap);
        }
        else
        {
            Backward<TV>(layout, rows, stride, count, x, gap);
        }
    }

    // Solves with L and D. In a short run the next unknown stays in a register, as each step waits for it.
    [MethodImpl(Kernel)]
    private static void Forward<TV>(BandRow layout, double* row, nint stride, nint count, double* x, nint gap)
        where TV : unmanaged, ILanes<TV>
    {
        nint rowGap = layout.Length, length = layout.LowerCount;
        bool mayExchange = !layout.IsSymmetric;
        T value = Scalar<T>.Load(x, gap);
        for (double* end = x + count; x < end; x++, row += stride)
        {
            if (mayExchange && row[BandRow.Note] != 0)
            {
                double* other = x + (nint)row[BandRow.Note];
                T exchanged = Scalar<T>.Load(other, gap);
                Scalar<T>.Store(other, gap, value);
                value = exchanged;
            }

            Scalar<T>.Store(x, gap, value * Scalar<T>.Load(row + BandRow.InversePivot, rowGap));
            double* lower = row + BandRow.Lower, rest = x + 1;
            if (length < BandRow.ShortestForLanes)
            {
                for (nint j = 1; j < length; j++)
                {
                    Scalar<T>.Store(
                        rest + j, gap, Scalar<T>.Load(rest + j, gap) - Scalar<T>.Load(lower + j, rowGap) * value);
                }

                value = Scalar<T>.Load(rest, gap) - Scalar<T>.Load(lower, rowGap) * value;
                continue;
            }

            var factor = ScalarLanes<T, TV>.Of(-value);
            for (nint j = 0; j < length; j += TV.Count)
            {
                var known = ScalarLanes<T, TV>.Load(rest + j, gap);
                known.Plus(factor, ScalarLanes<T, TV>.Load(lower + j, rowGap)).Store(rest + j, gap);
            }

            value = Scalar<T>.Load(rest, gap);
        }

        Scalar<T>.Store(x, gap, value);
    }

    // Solves with U. Each sum starts from its far end, which does not wait for the step before.
    [MethodImpl(Kernel)]
    private static void Backward<TV>(BandRow layout, double* rows, nint stride, nint count, double* x, nint gap)
        where TV : unmanaged, ILanes<TV>
    {
        nint rowGap = layout.Length, length = layout.UpperCount;
        nint near = Math.Min(length, BandRow.ShortestForLanes);
        double* upper = rows + (count - 1) * stride + layout.Upper;
        T value = Scalar<T>.Load(x + count, gap);
        for (double* rest = x + count; rest > x; rest--, upper -= stride)
        {
            T sum = Scalar<T>.Load(rest - 1, gap);
            if (length > near)
            {
                ScalarLanes<T, TV> far = default;
                for (nint j = length - TV.Count; j >= near; j -= TV.Count)
                {
                    far = far.Plus(ScalarLanes<T, TV>.Load(upper + j, rowGap), ScalarLanes<T, TV>.Load(rest + j, gap));
                }

                sum -= far.Sum();
            }

            for (nint j = near - 1; j > 0; j--)
            {
                sum -= Scalar<T>.Load(upper + j, rowGap) * Scalar<T>.Load(rest + j, gap);
            }

            value = sum - Scalar<T>.Load(upper, rowGap) * value;
            Scalar<T>.Store(rest - 1, gap, value);
        }
    }
}
