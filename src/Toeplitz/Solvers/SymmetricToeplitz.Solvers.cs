using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz;

public sealed partial class SymmetricToeplitz
{
    /// <summary>
    /// Solves Σ·x = b for any nonsingular Σ, with a checked backward error of at most 1e-13. Usually O(M log M);
    /// O(M²) for a strongly indefinite or very ill-conditioned matrix. For several right-hand sides use
    /// <see cref="SolveInto"/>.
    /// </summary>
    /// <param name="rightHandSide">b.</param>
    /// <param name="preconditioner">For the iteration.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The right-hand side has the wrong length or is not finite.</exception>
    /// <exception cref="NumericalException">The matrix is singular to working precision, or no method within reach converged.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Solution Solve(
        ReadOnlySpan<double> rightHandSide, Preconditioner preconditioner = Preconditioner.Automatic, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Require.Length(rightHandSide, Size);
        Require.Numbers(rightHandSide);
        double[] values = LargeArrays.Uninitialized(Size);
        SolveReport report = SolveInto(rightHandSide, values, preconditioner, progress, cancellationToken);
        return new Solution(new Solution<double>(values, report));
    }

    /// <summary>
    /// As <see cref="Solve"/> for one or more right-hand sides, with one preparation for all of them.
    /// </summary>
    /// <param name="rightHandSides">The vectors b, one after another.</param>
    /// <param name="solutions">Takes an x for each. It may be the right-hand sides' own memory.</param>
    /// <param name="preconditioner">For the iteration.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The lengths do not fit, or a value is not finite.</exception>
    /// <exception cref="NumericalException">
    /// The matrix is singular to working precision, or no method within reach converged.
    /// </exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public SolveReport SolveInto(
        ReadOnlySpan<double> rightHandSides, Span<double> solutions,
        Preconditioner preconditioner = Preconditioner.Automatic,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var batch = new ColumnBatch<double>(rightHandSides, Size, solutions, Size);
        Require.Numbers(rightHandSides);
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(CheckedSolver<double>.SolveAll(RoutesWith(preconditioner), batch, meter));
    }

    /// <summary>Prepares for many right-hand sides, at the cost of two solves.</summary>
    /// <param name="preconditioner">For the iteration.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The matrix is singular to working precision, or no method within reach converged.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Factorization Factorize(
        Preconditioner preconditioner = Preconditioner.Automatic, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        var factorization = new Factorization<double>(RoutesWith(preconditioner), reversesSolution: false, meter);
        return meter.Finish(new Factorization(factorization));
    }

    /// <summary>
    /// The determinant: O(M·b) for a definite band, O(M log² M) for another definite matrix, O(M²) if that fails its
    /// check, and from the exact eigenvalues otherwise.
    /// </summary>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The matrix is singular to working precision, or needs a method that is past its limit.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Determinant Determinant(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(new Determinant(SymmetricDeterminant.Of(new SymmetricSystem(this), meter)));
    }

    /// <summary>The exact log-density of a zero-mean Gaussian vector with this covariance: −½(M·log 2π + log det Σ + xᵀΣ⁻¹x).</summary>
    /// <param name="data">x.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The data have the wrong length or are not finite.</exception>
    /// <exception cref="NumericalException">The matrix is not positive definite to working precision.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public double LogLikelihood(
        ReadOnlySpan<double> data, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Likelihood(data, progress, cancellationToken).LogLikelihood;

    /// <summary>
    /// <see cref="LogLikelihood"/>, with the condition number that says how many of its digits can be trusted.
    /// </summary>
    /// <inheritdoc cref="LogLikelihood"/>
    public Likelihood Likelihood(
        ReadOnlySpan<double> data, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.Length(data, Size);
        Require.Numbers(data);
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(Toeplitz.Likelihood.Of(new SymmetricSystem(this), data, meter));
    }

    /// <summary>The predictors of orders up to M − 1, in O(M²). For a lower order p, take the leading submatrix of size p + 1 first.</summary>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The matrix is not positive definite.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.FallbackSize"/>.</exception>
    public LinearPrediction DurbinLevinson(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Limits.Require(Size, Limits.FallbackSize, "the Durbin-Levinson recursion", "Take a leading submatrix.");
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(new LinearPrediction(new ScaledRow(Row), meter));
    }

    /// <summary>Prepares exact draws from the zero-mean Gaussian distribution with this covariance, which may be singular.</summary>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The matrix has a negative eigenvalue beyond rounding.</exception>
    /// <exception cref="SizeLimitException">
    /// The size is above <see cref="Limits.SolveSize"/>, or no circulant embedding exists and the other methods are past their limits.
    /// </exception>
    public GaussianSampler Sampler(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(Sampler(meter));
    }

    internal GaussianSampler Sampler(WorkMeter meter)
    {
        Limits.Require(Size, Limits.SolveSize, "simulation");
        return EmbeddingSampler.TryCreate(this, meter) ?? DurbinSampler.TryCreate(this, meter) ?? FactorSampler.Of(this, meter.Restarted());
    }

    private SolveRoutes<double> RoutesWith(Preconditioner preconditioner)
    {
        Require.That(preconditioner is >= Preconditioner.Automatic and <= Preconditioner.Cosine, (int)preconditioner,
            "The preconditioner must be a named one", nameof(preconditioner));
        return new SolveRoutes<double>(new SymmetricSystem(this), preconditioner);
    }
}
