using Toeplitz.Fitting;

namespace Toeplitz;

public sealed partial class SymmetricToeplitz
{
    /// <summary>
    /// The derivative of <see cref="LogLikelihood"/> with respect to each entry of the first row, for about the
    /// cost of the likelihood itself. Its dot product with the row's derivative by a parameter is the
    /// derivative by that parameter.
    /// </summary>
    /// <param name="data">A series of mean zero.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The data have the wrong length or are not finite.</exception>
    /// <exception cref="NumericalException">The matrix is not positive definite to working precision.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public double[] LogLikelihoodGradient(
        ReadOnlySpan<double> data, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.Length(data, Size);
        Require.Numbers(data);
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(new LikelihoodDerivatives(this, meter.Part(0.8)).Gradient(data));
    }

    /// <summary>
    /// The expected information ½·tr(Σ⁻¹·D_i·Σ⁻¹·D_j) of a zero-mean Gaussian series, where D_i is the derivative
    /// of this covariance by parameter i. Its inverse approximates the covariance of the estimates. Each
    /// parameter costs a few FFTs.
    /// </summary>
    /// <param name="rowDerivatives">For each parameter, the derivative of the first row.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A derivative has the wrong length or is not finite.</exception>
    /// <exception cref="NumericalException">The matrix is not positive definite to working precision.</exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public double[,] FisherInformation(
        IReadOnlyList<double[]> rowDerivatives,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rowDerivatives);
        foreach (double[] derivative in rowDerivatives)
        {
            Require.Length<double>(derivative, Size, nameof(rowDerivatives));
            Require.Numbers(derivative, nameof(rowDerivatives));
        }

        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(
            new LikelihoodDerivatives(this, meter.Part(0.6)).Information(rowDerivatives, meter.Part(0.4)));
    }
}
