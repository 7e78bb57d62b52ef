using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// Levinson's recursion for any matrix whose leading minors are nonsingular, in O(M²) time and O(M) memory. For one
/// leading block after another it finds the forward vector f, which starts with 1, and the backward vector g, which
/// ends with 1, such that A·f = pivot·e₁ and A·g = pivot·e_M. It does not pivot, so its results need a check.
/// </summary>
internal sealed unsafe class Levinson<T>
    where T : unmanaged, INumberBase<T>
{
    private const int StepsBetweenReports = 256;

    private readonly int _size;
    private readonly double[] _forward;
    private readonly double[] _backward;
    private LongProduct<T> _determinant = new();
    private T _pivot;

    public Levinson(Diagonals<T> diagonals, WorkMeter meter)
    {
        _size = diagonals.Rows;
        _forward = LargeArrays.Uninitialized(Scalar<T>.Parts * _size);
        _backward = LargeArrays.Uninitialized(_forward.Length);

        // Each part holds f, g and the lags from M down to −M, each with zeros after it.
        int padded = Simd.RoundUp(_size + Simd.MaxLanes, Simd.MaxLanes), gap = 4 * padded;
        using var memory = Scratch.Zeroed((long)Scalar<T>.Parts * gap);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> lags = memory.Span.Slice(part * gap + 2 * padded + _size - diagonals.Lower, diagonals.Width);
            diagonals.Band(part).CopyTo(lags);
            lags.Reverse();
        }

        var vectors = new Layout(
            memory.Pointer, memory.Pointer + padded + _size - 1, memory.Pointer + 2 * padded + _size, gap);
        IsComplete = Recur(vectors, diagonals, meter);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            memory.Span.Slice(part * gap, _size).CopyTo(Split<T>.Part(_forward.AsSpan(), part));
            memory.Span.Slice(part * gap + padded, _size).CopyTo(Split<T>.Part(_backward.AsSpan(), part));
        }
    }

    /// <summary>
    /// False if a leading minor was singular, or the recursion was still going at <see cref="Limits.FallbackSize"/>.
    /// </summary>
    public bool IsComplete { get; }

    public LongProduct<T> Determinant => _determinant;

    /// <summary>x is f over the pivot, and y is −g moved down by one place.</summary>
    public InverseFormula<T> Inverse()
    {
        using var memory = Scratch.Zeroed(2L * _forward.Length);
        Span<double> x = memory.Span[.._forward.Length], y = memory.Span[_forward.Length..];
        Split<T>.AddMultiple(T.One / _pivot, _forward, x);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Vectors.Scale(-1, Split<T>.Part(_backward.AsSpan(), part)[..^1], Split<T>.Part(y, part)[1..]);
        }

        return InverseFormula<T>.OfSolutions(x, y);
    }

    /// <summary>The larger of the backward errors of f and g.</summary>
    public double BackwardError(ILinearSystem system)
    {
        return Math.Max(ErrorOf(_forward, 0), ErrorOf(_backward, _size - 1));

        double ErrorOf(double[] vector, int pivotRow)
        {
            using var image = new Scratch(vector.Length);
            system.Multiply(vector, image.Span);
            Split<T>.Set(image.Span, pivotRow, Split<T>.Get(image.Span, pivotRow) - _pivot);
            return Vectors.Norm(image.Span) / (system.Norm * Vectors.Norm(vector));
        }
    }

    [MethodImpl(Inline)]
    private static T Flushed(T value) => Scalar<T>.RoughAbs(value) < ScaledRow.Negligible ? T.Zero : value;

    [MethodImpl(Kernel)]
    private bool Recur(Layout vectors, Diagonals<T> diagonals, WorkMeter meter)
    {
        const double SmallestPivot = Elementary.Epsilon, LargestPivot = 1 / (SmallestPivot * SmallestPivot);
        *vectors.Forward = *vectors.BackwardEnd = 1;
        _pivot = diagonals[0];
        (T below, T above) = (diagonals[1], diagonals[-1]);
        for (int order = 1, idleSteps = 0; order <= Limits.FallbackSize; order++)
        {
            if (Scalar<T>.RoughAbs(_pivot) is not (> SmallestPivot and < LargestPivot))
            {
                return false;
            }

            // Once nothing has changed over the width of the band, nothing will.
            if (order == _size || idleSteps > diagonals.Reach)
            {
                _determinant.MultiplyByPower(_pivot, _size - order + 1);
                return true;
            }

            _determinant.Multiply(_pivot);
            (T forwardStep, T backwardStep) = (Flushed(-below / _pivot), Flushed(-above / _pivot));
            idleSteps =
                Scalar<T>.RoughAbs(forwardStep) + Scalar<T>.RoughAbs(backwardStep) < Schur.DiedOut ? idleSteps + 1 : 0;
            _pivot += forwardStep * above;
            (below, above) = Simd.Run<Step, (T, T)>(new Step(vectors, order, forwardStep, backwardStep));
            if (order % StepsBetweenReports == 0)
            {
                meter.Advance(2.0 * StepsBetweenReports * order / _size / _size);
            }
        }

        return false;
    }

    /// <summary>
    /// g grows towards the front, so that the entries which a step combines have the same index. Lags descend.
    /// </summary>
    private readonly struct Layout(double* forward, double* backwardEnd, double* lagZero, nint gap)
    {
        public readonly double* Forward = forward;
        public readonly double* BackwardEnd = backwardEnd;
        public readonly double* LagZero = lagZero;
        public readonly nint Gap = gap;
    }

    /// <summary>Lengthens f and g by one, and returns what the next row makes of f and the previous row of g.</summary>
    private readonly struct Step(Layout vectors, nint order, T forwardStep, T backwardStep) : IKernel<(T, T)>
    {
        [MethodImpl(Kernel)]
        public (T, T) Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            double* forward = vectors.Forward, backward = vectors.BackwardEnd - order;
            double* nextRow = vectors.LagZero - order - 1, previousRow = vectors.LagZero + 1;
            ScalarLanes<T, TV> toForward = ScalarLanes<T, TV>.Of(forwardStep);
            ScalarLanes<T, TV> toBackward = ScalarLanes<T, TV>.Of(backwardStep);
            ScalarLanes<T, TV> below = default, above = default;
            for (nint i = 0, last = order, gap = vectors.Gap; i <= last; i += TV.Count)
            {
                ScalarLanes<T, TV> f = ScalarLanes<T, TV>.Load(forward + i, gap);
                ScalarLanes<T, TV> g = ScalarLanes<T, TV>.Load(backward + i, gap);
                ScalarLanes<T, TV> nextF = f.Plus(toForward, g), nextG = g.Plus(toBackward, f);
                nextF.Store(forward + i, gap);
                nextG.Store(backward + i, gap);
                below = below.Plus(nextF, ScalarLanes<T, TV>.Load(nextRow + i, gap));
                above = above.Plus(nextG, ScalarLanes<T, TV>.Load(previousRow + i, gap));
            }

            return (below.Sum(), above.Sum());
        }
    }
}
