using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// Writes K, the entries of Σ⁻¹ whose row and column are both missing places. Each is a sum down its diagonal
/// from the last whole row that is known, and a new whole row is taken by FFT when the sums since the last have
/// cost as much as that does.
/// </summary>
internal sealed class InverseAtGaps
{
    // What a whole row costs for each of its entries, in terms of a dot product.
    private const double TermsPerEntry = 250;
    private const double TermsWorthThreads = 1e5;

    private readonly ToeplitzInverse _inverse;
    private readonly CholeskyFactor _matrix;
    private readonly WorkMeter _meter;
    private readonly int _order;

    // 0, then the filter from its last weight down to a[1].
    private readonly double[] _backward;

    private InverseAtGaps(ToeplitzInverse inverse, CholeskyFactor matrix, WorkMeter meter)
    {
        (_inverse, _matrix, _meter) = (inverse, matrix, meter);
        _order = ScaledRow.BandOf(inverse.Filter);
        _backward = LargeArrays.CopyOf(inverse.Filter);
        _backward[0] = 0;
        _backward.AsSpan(1).Reverse();
    }

    public static void Write(ToeplitzInverse inverse, int[] missing, CholeskyFactor matrix, WorkMeter meter)
    {
        // Σ⁻¹ is symmetric about its antidiagonal too, so no sum needs to pass the middle.
        var writer = new InverseAtGaps(inverse, matrix, meter);
        int[] mirrored = Array.ConvertAll(missing, place => inverse.Size - 1 - place);
        Array.Reverse(mirrored);
        writer.WriteUpToAntidiagonal(missing, isMirrored: false);
        writer.WriteUpToAntidiagonal(mirrored, isMirrored: true);
    }

    private void WriteUpToAntidiagonal(int[] places, bool isMirrored)
    {
        int size = _inverse.Size, knownPlace = -1, end = places.Length;
        using Scratch unit = Scratch.Zeroed(size), knownRow = Scratch.Zeroed(size + 1);
        double spent = 0;
        for (int row = 0; row < places.Length && 2 * places[row] < size; row++)
        {
            _meter.Advance(0);
            while (places[row] + places[end - 1] >= size)
            {
                end--;
            }

            double terms = Terms(places.AsSpan(row..end), knownPlace);
            spent += terms;
            if (spent > TermsPerEntry * size)
            {
                (knownPlace, spent, terms) = (places[row], 0, 0);
                unit.Span[knownPlace] = 1;
                _inverse.Apply(unit.Span, knownRow.Span[..size]);
                unit.Span[knownPlace] = 0;
            }

            Workers.ForRanges(
                end - row, 1, (from, to) => WriteEntries(row, row + from, row + to), terms > TermsWorthThreads);
        }

        void WriteEntries(int row, int from, int to)
        {
            for (int column = from; column < to; column++)
            {
                int offset = places[column] - places[row];
                double known = knownPlace < 0 ? 0 : knownRow.Span[knownPlace + offset];
                (int i, int j) = isMirrored ? (places.Length - 1 - column, places.Length - 1 - row) : (row, column);
                _matrix.Row(i)[j] = known + SumDownDiagonal(knownPlace + 1, places[row] + 1, offset);
            }
        }
    }

    private double Terms(ReadOnlySpan<int> places, int knownPlace)
    {
        double terms = 0;
        foreach (int place in places)
        {
            terms += 2.0 * Math.Clamp(_order - (place - places[0]) - knownPlace, 0, places[0] - knownPlace);
        }

        return terms;
    }

    // A filter that has died out before the end leaves most terms 0.
    [MethodImpl(Kernel)]
    private unsafe double SumDownDiagonal(int start, int end, int offset)
    {
        int forwardEnd = Math.Min(end, _order + 1 - offset), backwardStart = Math.Max(start, _inverse.Size - _order);
        fixed (double* a = _inverse.Filter, b = _backward)
        {
            double forward = Simd.Run<ShiftedDot, double>(new(a + start, offset, forwardEnd - start));
            double backward = Simd.Run<ShiftedDot, double>(new(b + backwardStart, offset, end - backwardStart));
            return (forward - backward) / _inverse.Variance;
        }
    }

    /// <summary>
    /// Σ x[t]·x[t + offset] for t below a count that may be negative, in four sums that do not wait for each other.
    /// </summary>
    private readonly unsafe struct ShiftedDot(double* values, nint offset, nint count) : IKernel<double>
    {
        [MethodImpl(Inline)]
        public double Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            TV first = default, second = default, third = default, fourth = default;
            double* x = values, y = values + offset;
            nint left = count, width = TV.Count;
            for (; left >= 4 * width; left -= 4 * width, x += 4 * width, y += 4 * width)
            {
                first = TV.AddProduct(first, TV.Load(x), TV.Load(y));
                second = TV.AddProduct(second, TV.Load(x + width), TV.Load(y + width));
                third = TV.AddProduct(third, TV.Load(x + 2 * width), TV.Load(y + 2 * width));
                fourth = TV.AddProduct(fourth, TV.Load(x + 3 * width), TV.Load(y + 3 * width));
            }

            for (; left > 0; left -= width, x += width, y += width)
            {
                first = TV.AddProduct(first, Simd.LoadUpTo<TV>(x, left), Simd.LoadUpTo<TV>(y, left));
            }

            return TV.Sum((first + second) + (third + fourth));
        }
    }
}
