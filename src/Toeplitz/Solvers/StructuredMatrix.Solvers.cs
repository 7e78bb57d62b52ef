using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz;

public abstract partial class StructuredMatrix<T>
{
    /// <summary>
    /// Solves A·x = b for any nonsingular A, with a checked backward error of at most 1e-13. It takes O(M log M) where
    /// the diagonals decay, and O(M²) at worst. A zero diagonal or a singular leading minor is no obstacle.
    /// </summary>
    /// <param name="rightHandSide">b.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or b has the wrong length or is not finite.
    /// </exception>
    /// <exception cref="NumericalException">
    /// The matrix is singular to working precision, or no method within reach converged.
    /// </exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Solution<T> Solve(
        ReadOnlySpan<T> rightHandSide, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Require.Length(rightHandSide, Rows);
        T[] values = LargeArrays.Uninitialized<T>(Columns);
        return new Solution<T>(values, SolveInto(rightHandSide, values, progress, cancellationToken));
    }

    /// <summary>
    /// As <see cref="Solve"/> for one or more right-hand sides, with one preparation for all of them.
    /// </summary>
    /// <param name="rightHandSides">The vectors b, one after another.</param>
    /// <param name="solutions">Takes an x for each. It may be the right-hand sides' own memory.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, the lengths do not fit, or a value is not finite.
    /// </exception>
    /// <exception cref="NumericalException">
    /// The matrix is singular to working precision, or no method within reach converged.
    /// </exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public SolveReport SolveInto(
        ReadOnlySpan<T> rightHandSides, Span<T> solutions, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequireSquare("A solve");
        var batch = new ColumnBatch<T>(rightHandSides, Rows, solutions, Columns);
        Scalar<T>.RequireNumbers(rightHandSides);
        var meter = new WorkMeter(progress, cancellationToken);
        SolveReport report = CheckedSolver<T>.SolveAll(new SolveRoutes<T>(LinearSystem<T>.Of(Diagonals)), batch, meter);
        RestoreOrder(solutions);
        return meter.Finish(report);
    }

    /// <summary>Prepares for right-hand sides that come one at a time, at the cost of about two solves.</summary>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NumericalException">
    /// The matrix is singular to working precision, or no method within reach converged.
    /// </exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Factorization<T> Factorize(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireSquare("A factorisation");
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(
            new Factorization<T>(new SolveRoutes<T>(LinearSystem<T>.Of(Diagonals)), ReversesColumns, meter));
    }

    /// <summary>
    /// The determinant: O(M²) at worst, and less for a triangular, banded, or real symmetric definite matrix.
    /// </summary>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NumericalException">
    /// The matrix is singular to working precision, or no method within reach converged.
    /// </exception>
    /// <exception cref="SizeLimitException">
    /// The size is above <see cref="Limits.SolveSize"/>, or above
    /// <see cref="Limits.FallbackSize"/> where O(M²) is needed.
    /// </exception>
    public Determinant<T> Determinant(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireSquare("A determinant");
        var meter = new WorkMeter(progress, cancellationToken);
        Determinant<T> determinant = GeneralDeterminant.Of(Diagonals, meter);
        bool hasOddExchanges = ReversesColumns && Columns / 2 % 2 == 1;
        return meter.Finish(hasOddExchanges ? determinant.Negated() : determinant);
    }

    /// <summary>
    /// The x that minimises ‖A·x − b‖² + damping²·‖x‖², for any shape and rank; if there are several, the shortest.
    /// With the columns of A shifted copies of a filter, this is deconvolution, and the damping holds the noise down.
    /// </summary>
    /// <param name="rightHandSide">b, with a value for each row.</param>
    /// <param name="damping">At least 0.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// b has the wrong length or is not finite, or the damping is negative or not finite.
    /// </exception>
    /// <exception cref="NumericalException">The iteration did not converge; more damping mends that.</exception>
    /// <exception cref="SizeLimitException">A side is longer than <see cref="Limits.SolveSize"/>.</exception>
    public Solution<T> LeastSquares(
        ReadOnlySpan<T> rightHandSide, double damping = 0, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Require.Length(rightHandSide, Rows);
        T[] values = LargeArrays.Uninitialized<T>(Columns);
        return new Solution<T>(values, LeastSquaresInto(rightHandSide, values, damping, progress, cancellationToken));
    }

    /// <summary>
    /// As <see cref="LeastSquares"/> for one or more right-hand sides, with one preparation for all of them.
    /// </summary>
    /// <param name="rightHandSides">The vectors b, one after another.</param>
    /// <param name="solutions">Takes an x for each.</param>
    /// <param name="damping">At least 0.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The lengths do not fit, a value is not finite, or the damping is negative.
    /// </exception>
    /// <exception cref="NumericalException">The iteration did not converge; more damping mends that.</exception>
    /// <exception cref="SizeLimitException">A side is longer than <see cref="Limits.SolveSize"/>.</exception>
    public SolveReport LeastSquaresInto(
        ReadOnlySpan<T> rightHandSides, Span<T> solutions, double damping = 0, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var batch = new ColumnBatch<T>(rightHandSides, Rows, solutions, Columns);
        Scalar<T>.RequireNumbers(rightHandSides);
        Require.That(damping >= 0 && double.IsFinite(damping), damping, "The damping must be finite and at least 0");
        Limits.Require(Math.Max(Rows, Columns), Limits.SolveSize, "least squares");
        var meter = new WorkMeter(progress, cancellationToken);
        SolveReport report = LeastSquaresSolver<T>.SolveAll(Diagonals, damping, batch, meter);
        RestoreOrder(solutions);
        return meter.Finish(report);
    }

    private void RequireSquare(string what)
    {
        if (Rows != Columns)
        {
            throw new ArgumentException(
                Invariant($"{what} needs a square matrix, but this one has {Rows} rows and {Columns} columns. ")
                + "Least squares takes any shape.");
        }
    }
}
