using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>The log-density of a Gaussian series, and how far it can be trusted.</summary>
public sealed class Likelihood
{
    internal Likelihood(double logLikelihood, double condition) =>
        (LogLikelihood, Condition) = (logLikelihood, condition);

    /// <summary>−½(M·log 2π + log det Σ + xᵀΣ⁻¹x).</summary>
    public double LogLikelihood { get; }

    /// <summary>An estimate of the condition number of Σ in the 2-norm, usually within a factor of 10.</summary>
    public double Condition { get; }

    /// <summary>A sentence for the user if fewer than about six digits can be trusted; otherwise null.</summary>
    public string? Warning => Conditioning.Warning(Condition, "log-likelihood");

    internal static Likelihood Of(SymmetricSystem system, ReadOnlySpan<double> data, WorkMeter meter)
    {
        if (system.Unit < 0 || Predictor.Of(system, meter.Part(0.8), forDeterminant: true) is not Predictor predictor)
        {
            throw Gaussian.NotPositiveDefinite("The matrix");
        }

        try
        {
            Determinant<double> determinant = SymmetricDeterminant.OfDefinite(system, predictor, meter);
            var routes = new SolveRoutes<double>(system, predictor);

            // A closed form gives its determinant at any condition number, but the quadratic form needs a solve.
            CheckedSolver<double> solver = determinant.IsExact && determinant.Condition >= Conditioning.DoubtfulFrom
                ? new CheckedSolver<double>(routes, meter.Part(0.1))
                : new CheckedSolver<double>(routes, determinant.Condition);
            double form = solver.QuadraticForm(data, meter.Part(0.1));
            return new Likelihood(Gaussian.LogDensity(system.Size, determinant.LogAbsolute, form), solver.Condition);
        }
        catch (NumericalException exception) when (exception.Failure == NumericalFailure.Singular)
        {
            throw Gaussian.NotPositiveDefinite("The matrix is singular to working precision, and so");
        }
    }
}
