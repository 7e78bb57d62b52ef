using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// Gaussian elimination with partial pivoting within a band, for any matrix, in O(M·b²). The state is the window of
/// rows that can hold the next pivot, from the pivot's column on; each step moves it down and to the right by one.
/// </summary>
internal sealed unsafe class BandedLu<T> : BandedFactor<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly int _lower;
    private readonly double[] _freshRow;
    private LongProduct<T> _determinant = new();

    /// <exception cref="NumericalException">The matrix is singular.</exception>
    public BandedLu(Diagonals<T> diagonals, WorkMeter meter)
        : base(diagonals.Rows, LayoutOf(diagonals), Scalar<T>.Parts * diagonals.Lower * diagonals.Width)
    {
        _lower = diagonals.Lower;
        _freshRow = new double[Scalar<T>.Parts * WindowGap];
        double[] window = new double[(_lower + 1) * _freshRow.Length];
        for (int i = 0; i <= _lower; i++)
        {
            for (int j = 0; j <= i + diagonals.Upper; j++)
            {
                Split<T>.Set(window.AsSpan(i * _freshRow.Length, _freshRow.Length), j, diagonals[i - j]);
            }
        }

        window.AsSpan(_lower * _freshRow.Length).CopyTo(_freshRow);
        Factorize(window, meter);
        if (!IsComplete)
        {
            throw Conditioning.Singular();
        }
    }

    public LongProduct<T> Determinant => _determinant;

    // A row of the window holds the pivot's column and U's entries.
    private int WindowGap => Layout.UpperCount + 1;

    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        Attempt attempt = base.Solve(rightHandSide, solution, enough, meter);

        // The inverse of a band can grow exponentially with M while every pivot is of a fair size.
        return double.IsFinite(Vectors.MaxAbs(solution)) ? attempt : throw Conditioning.Singular();
    }

    protected override bool Eliminate(double[] state, int first, int count, double* rows)
    {
        new Span<double>(rows, count * RowDoubles).Clear();
        fixed (double* window = state)
        {
            return Simd.Run<EliminationSteps, bool>(new(this, window, first, count, rows));
        }
    }

    [MethodImpl(Kernel)]
    protected override bool Review(double[] state, int first, int count, double* rows)
    {
        T pivot = T.One;
        for (double* row = rows; row < rows + count * RowDoubles; row += RowDoubles)
        {
            pivot = T.One / Scalar<T>.Load(row + BandRow.InversePivot, Layout.Length);
            _determinant.Multiply(row[BandRow.Note] == 0 ? pivot : -pivot);
        }

        if (first + count == Size || !HasSettled(rows, count))
        {
            return false;
        }

        _determinant.MultiplyByPower(pivot, Size - first - count);
        return true;
    }

    private static BandRow LayoutOf(Diagonals<T> diagonals) =>
        new(BandRow.Padded(diagonals.Lower), BandRow.Padded(diagonals.Width - 1), IsSymmetric: false);

    // If all the rows that make up a row of the matrix agree to rounding, with no exchange, they
    // factorise every later row too.
    private bool HasSettled(double* rows, int count)
    {
        const double Rounding = 2 * Elementary.Epsilon;
        double* last = rows + (count - 1) * RowDoubles;
        for (int back = 1; back <= Layout.UpperCount + 1; back++)
        {
            for (int i = 0; i < RowDoubles; i++)
            {
                if (!(Math.Abs(last[i] - last[i - back * RowDoubles]) <= Rounding * Math.Max(1, Math.Abs(last[i]))))
                {
                    return false;
                }
            }
        }

        return last[BandRow.Note] == 0;
    }

    private readonly struct EliminationSteps(BandedLu<T> factor, double* window, int first, int count, double* rows)
        : IKernel<bool>
    {
        // A column of the remaining matrix that is this small proves the whole matrix singular.
        private const double SmallestPivot = 1e-3 / Conditioning.SingularFrom;

        [MethodImpl(Kernel)]
        public bool Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            int stride = factor._freshRow.Length, gap = factor.WindowGap, rowGap = factor.Layout.Length;
            double* row = rows;
            for (int k = first; k < first + count; k++, row += factor.RowDoubles)
            {
                int below = Math.Min(factor._lower, factor.Size - 1 - k), pivotRow = FindPivot(below, stride, gap);
                double* source = window + pivotRow * stride, upper = row + factor.Layout.Upper;
                T pivot = Scalar<T>.Load(source, gap);
                if (!(Scalar<T>.RoughAbs(pivot) > SmallestPivot))
                {
                    return false;
                }

                T inverse = T.One / pivot;
                row[BandRow.Note] = pivotRow;
                Scalar<T>.Store(row + BandRow.InversePivot, rowGap, inverse);
                for (int j = 0; j < factor.Layout.UpperCount; j++)
                {
                    Scalar<T>.Store(upper + j, rowGap, Flushed(Scalar<T>.Load(source + 1 + j, gap) * inverse));
                }

                new Span<double>(window, stride).CopyTo(new Span<double>(source, stride));
                for (int i = 1; i <= below; i++)
                {
                    T leading = Flushed(Scalar<T>.Load(window + i * stride, gap));
                    Scalar<T>.Store(row + BandRow.Lower + i - 1, rowGap, leading * inverse);
                    MoveUp<TV>(window + i * stride, window + (i - 1) * stride, gap, -leading, upper, factor.Layout);
                }

                factor._freshRow.CopyTo(new Span<double>(window + factor._lower * stride, stride));
            }

            return true;
        }

        // Entries that decay from step to step would otherwise end as subnormal numbers, which are slow.
        [MethodImpl(Inline)]
        private static T Flushed(T value) => Scalar<T>.RoughAbs(value) < ScaledRow.Negligible ? T.Zero : value;

        /// <summary>Writes a row plus a multiple of U's row, without its first column.</summary>
        [MethodImpl(Inline)]
        private static void MoveUp<TV>(
            double* source, double* destination, nint gap, T multiple, double* upper, BandRow layout)
            where TV : unmanaged, ILanes<TV>
        {
            nint length = layout.UpperCount, rowGap = layout.Length;
            Scalar<T>.Store(destination + length, gap, T.Zero);
            if (length < BandRow.ShortestForLanes)
            {
                for (nint j = 0; j < length; j++)
                {
                    T entry = Scalar<T>.Load(source + 1 + j, gap);
                    Scalar<T>.Store(destination + j, gap, entry + multiple * Scalar<T>.Load(upper + j, rowGap));
                }

                return;
            }

            var multiples = ScalarLanes<T, TV>.Of(multiple);
            for (nint j = 0; j < length; j += TV.Count)
            {
                var entries = ScalarLanes<T, TV>.Load(source + 1 + j, gap);
                entries.Plus(multiples, ScalarLanes<T, TV>.Load(upper + j, rowGap)).Store(destination + j, gap);
            }
        }

        [MethodImpl(Inline)]
        private int FindPivot(int below, int stride, int gap)
        {
            int best = 0;
            double largest = 0;
            for (int i = 0; i <= below; i++)
            {
                double magnitude = Scalar<T>.RoughAbs(Scalar<T>.Load(window + i * stride, gap));
                if (magnitude > largest)
                {
                    (best, largest) = (i, magnitude);
                }
            }

            return best;
        }
    }
}
