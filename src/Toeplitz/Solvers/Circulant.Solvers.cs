using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz;

public sealed partial class Circulant
{
    private StrongBox<(double Least, double Largest)>? _range;

    /// <summary>
    /// M·ε times the largest eigenvalue's magnitude: the usual tolerance below which a rank leaves eigenvalues out.
    /// </summary>
    public double RankTolerance => Size * Elementary.Epsilon * Magnitudes.Largest;

    private (double Least, double Largest) Magnitudes => (_range ??= new(Spectrum.Range())).Value;

    private double SingularTolerance => Magnitudes.Largest / Conditioning.SingularFrom;

    /// <summary>The x with C·x = b, in O(M log M).</summary>
    /// <exception cref="ArgumentException">The right-hand side has the wrong length or is not finite.</exception>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public Complex[] Solve(ReadOnlySpan<Complex> rightHandSide)
    {
        Require.Length(rightHandSide, Size);
        Complex[] solution = LargeArrays.Uninitialized<Complex>(Size);
        SolveInto(rightHandSide, solution, SingularTolerance);
        return solution;
    }

    /// <summary>The x with C·x = b for a real matrix and vector.</summary>
    /// <exception cref="ArgumentException">The right-hand side has the wrong length or is not finite.</exception>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public double[] Solve(ReadOnlySpan<double> rightHandSide)
    {
        Require.Length(rightHandSide, Size);
        double[] solution = LargeArrays.Uninitialized(Size);
        SolveInto(rightHandSide, solution, SingularTolerance);
        return solution;
    }

    /// <summary>Solves C·x = b for right-hand sides that lie one after another.</summary>
    /// <param name="rightHandSides">One or more vectors b.</param>
    /// <param name="solutions">Takes an x for each. It may be the right-hand sides' own memory.</param>
    /// <param name="tolerance">
    /// An eigenvalue of at most this magnitude counts as 0. See <see cref="RankTolerance"/>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The lengths do not fit, a value is not finite, or the tolerance is negative.
    /// </exception>
    /// <exception cref="NumericalException">An eigenvalue counts as 0, or x is out of a double's range.</exception>
    public void SolveInto(ReadOnlySpan<Complex> rightHandSides, Span<Complex> solutions, double tolerance)
    {
        RequireNonsingular(tolerance);
        LeastSquaresInto(rightHandSides, solutions, tolerance);
    }

    /// <inheritdoc cref="SolveInto(ReadOnlySpan{Complex}, Span{Complex}, double)"/>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    public void SolveInto(ReadOnlySpan<double> rightHandSides, Span<double> solutions, double tolerance)
    {
        RequireNonsingular(tolerance);
        LeastSquaresInto(rightHandSides, solutions, tolerance);
    }

    /// <summary>
    /// Finds the shortest x that minimises ‖C·x − b‖, for right-hand sides that lie one after another.
    /// </summary>
    /// <param name="rightHandSides">One or more vectors b.</param>
    /// <param name="solutions">Takes an x for each. It may be the right-hand sides' own memory.</param>
    /// <param name="tolerance">
    /// An eigenvalue of at most this magnitude counts as 0. See <see cref="RankTolerance"/>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The lengths do not fit, a value is not finite, or the tolerance is negative.
    /// </exception>
    /// <exception cref="NumericalException">x is out of a double's range.</exception>
    public void LeastSquaresInto(ReadOnlySpan<Complex> rightHandSides, Span<Complex> solutions, double tolerance)
    {
        FourierMultiplier.Operation inverse = PseudoInverse(tolerance);
        ForEachSide(
            rightHandSides, solutions, tolerance, (_, side, solution) => Spectrum.Apply(inverse, side, solution));
    }

    /// <inheritdoc cref="LeastSquaresInto(ReadOnlySpan{Complex}, Span{Complex}, double)"/>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    public void LeastSquaresInto(ReadOnlySpan<double> rightHandSides, Span<double> solutions, double tolerance)
    {
        RequireReal();
        FourierMultiplier.Operation inverse = PseudoInverse(tolerance);
        ForEachSide(
            rightHandSides, solutions, tolerance, (_, side, solution) => Spectrum.Apply(inverse, side, solution));
    }

    /// <summary>The inverse, which is a circulant too, and real if this one is.</summary>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public Circulant Inverse()
    {
        RequireNonsingular(SingularTolerance);
        var inverse = FourierMultiplier.Of(_column, Size);
        for (int k = 0; k < inverse.Count; k++)
        {
            inverse[k] = 1 / inverse[k];
        }

        double[] column = inverse.Column();
        if (!(Vectors.MaxAbs(column) <= Require.LargestMagnitude))
        {
            throw new NumericalException(
                NumericalFailure.Undefined, "The inverse has entries beyond 1e290; rescale the matrix.");
        }

        return new Circulant(column, Size);
    }

    private void ForEachSide<T>(ReadOnlySpan<T> rightHandSides, Span<T> solutions, double tolerance, ColumnJob<T> solve)
        where T : unmanaged, INumberBase<T>
    {
        var batch = new ColumnBatch<T>(rightHandSides, Size, solutions, Size);
        if (ShortCirculants.Suit(Size, batch.Count)
            && ShortCirculants.SolveLeading(Size, Column<T>(), rightHandSides, solutions, tolerance) == batch.Count)
        {
            return;
        }

        Scalar<T>.RequireNumbers(rightHandSides);
        batch.ForEach(solve);
        if (!double.IsFinite(Scalar<T>.LargestPart(solutions)))
        {
            throw Scaling.OutOfRange();
        }
    }

    private ReadOnlySpan<T> Column<T>()
        where T : unmanaged, INumberBase<T> =>
        Scalar<T>.IsComplex ? MemoryMarshal.Cast<Complex, T>(FirstColumn) : MemoryMarshal.Cast<double, T>(_column);

    private FourierMultiplier.Operation PseudoInverse(double tolerance)
    {
        Require.That(tolerance >= 0, tolerance, "The tolerance must be at least 0");
        return FourierMultiplier.Operation.PseudoInverse(tolerance, Magnitudes.Largest);
    }

    private void RequireNonsingular(double tolerance)
    {
        if (Magnitudes.Least <= tolerance)
        {
            double[] magnitudes = Spectrum.Magnitudes();
            int frequency = Array.IndexOf(magnitudes, Vectors.Least(magnitudes));
            throw new NumericalException(
                NumericalFailure.Singular,
                Invariant($"The circulant is singular: its eigenvalue at frequency {frequency} ")
                + Invariant($"is within {tolerance:G3} of 0."));
        }
    }
}
