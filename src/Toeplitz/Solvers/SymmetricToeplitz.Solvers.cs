using Toeplitz.Eigenvalues;
using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz;

public sealed partial class SymmetricToeplitz
{
    /// <summary>
    /// Solves Σ·x = b for any nonsingular Σ, with a checked backward error of at most 1e-13. Usually O(M log M);
    /// O(M²) for a strongly indefinite or very ill-conditioned matrix. For several right-hand sides use <see cref="Factorize"/>.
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
        RequireKnown(preconditioner);
        var meter = new WorkMeter(progress, cancellationToken);
        var system = new LinearSystem(this);
        return meter.Finish(
            new CheckedSolver(system, new SolveRoutes(system, preconditioner), meter.Part(0.4)).Solve(rightHandSide, meter.Part(0.6)));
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
        RequireKnown(preconditioner);
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(new Factorization(new LinearSystem(this), preconditioner, meter));
    }

    /// <summary>
    /// The determinant: O(M log² M) for a definite matrix, O(M²) if that fails its check, and from the exact eigenvalues otherwise.
    /// </summary>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The matrix is singular to working precision, or needs a method that is past its limit.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public Determinant Determinant(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        var system = new LinearSystem(this);

        // A tridiagonal or circulant row's eigenvalues are cheaper than its predictor, and work at any size.
        Predictor? predictor = ClosedFormSpectrum.Of(this) is null or ExponentialSpectrum ? Predictor.Of(system, meter, forDeterminant: true) : null;
        return meter.Finish(Toeplitz.Determinant.Of(system, predictor, meter));
    }

    /// <summary>The exact log-density of a zero-mean Gaussian vector with this covariance: −½(M·log 2π + log det Σ + xᵀΣ⁻¹x).</summary>
    /// <param name="data">x.</param>
    /// <param name="progress">Told the fraction done of the method being tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The data have the wrong length or are not finite.</exception>
    /// <exception cref="NumericalException">The matrix is not positive definite to working precision.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public double LogLikelihood(ReadOnlySpan<double> data, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.Length(data, Size);
        Require.Numbers(data);
        var meter = new WorkMeter(progress, cancellationToken);
        var system = new LinearSystem(this);
        Predictor predictor = (Row[0] > 0 ? Predictor.Of(system, meter.Part(0.8), forDeterminant: true) : null)
            ?? throw Gaussian.NotPositiveDefinite("The matrix");
        try
        {
            double logDeterminant = Toeplitz.Determinant.Of(system, predictor, meter).LogAbsolute;
            var solver = new CheckedSolver(system, new SolveRoutes(system, Preconditioner.Automatic, predictor), meter.Part(0.1));
            return meter.Finish(Gaussian.LogDensity(Size, logDeterminant, solver.QuadraticForm(data, meter.Part(0.1))));
        }
        catch (NumericalException exception) when (exception.Failure == NumericalFailure.Singular)
        {
            throw Gaussian.NotPositiveDefinite("The matrix is singular to working precision, and so");
        }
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

    private static void RequireKnown(Preconditioner preconditioner) =>
        Require.That(preconditioner is >= Preconditioner.Automatic and <= Preconditioner.Cosine, (int)preconditioner,
            "The preconditioner must be a named one", nameof(preconditioner));
}
