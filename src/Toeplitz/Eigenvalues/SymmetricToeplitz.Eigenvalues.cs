using Toeplitz.Eigenvalues;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>One end of a spectrum, in the algebraic order.</summary>
public enum SpectrumEnd
{
    /// <summary>The most positive eigenvalues.</summary>
    Largest,

    /// <summary>The most negative eigenvalues, or for a positive definite matrix those nearest 0.</summary>
    Smallest,
}

public sealed partial class SymmetricToeplitz
{
    private const string ApproximateInstead = "Ask for a few extreme eigenvalues, or for the nearest circulant's approximate spectrum (approx).";

    /// <summary>
    /// All eigenvalues, largest first, each within 1e-12·‖Σ‖₂. O(r·M²) time and O(r·M) memory, where r is at most about 60.
    /// Exponential, tridiagonal and circulant rows have closed forms, which work at any size.
    /// </summary>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SizeLimitException">The row has no closed form, and the size is above <see cref="Limits.EigenvaluesSize"/>.</exception>
    public double[] Eigenvalues(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(Eigenvalues(meter));
    }

    /// <summary>
    /// All eigenvalues with orthonormal eigenvectors, each of which is symmetric or skew-symmetric unless the row is circulant.
    /// O(M³) time and O(M²) memory, except for the closed forms.
    /// </summary>
    /// <inheritdoc cref="Eigenvalues(IProgress{double}, CancellationToken)" path="/param"/>
    /// <exception cref="SizeLimitException">The row has no closed form, and the size is above <see cref="Limits.EigenvectorsSize"/>.</exception>
    public Eigensystem Eigensystem(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        if (ClosedFormSpectrum.Of(this) is ClosedFormSpectrum form)
        {
            return meter.Finish(form.Eigensystem(0, Size, meter));
        }

        Limits.Require(Size, Limits.EigenvectorsSize, "all eigenvectors", ApproximateInstead);
        return meter.Finish(FullSpectrum.Eigensystem(new ScaledRow(row), meter));
    }

    /// <summary>
    /// The eigenvalues at one end of the spectrum, largest first, each within 1e-12·‖Σ‖₂. An iteration on the FFT
    /// product finds them and checks their residuals; where it does not converge, the whole spectrum is computed.
    /// </summary>
    /// <param name="end">Which end.</param>
    /// <param name="count">How many, from 1 to M.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The iteration did not converge, and the whole spectrum is past its limit.</exception>
    /// <exception cref="SizeLimitException">Both the iteration and the whole spectrum are past their limits.</exception>
    public double[] ExtremeEigenvalues(SpectrumEnd end, int count, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        int first = FirstRank(end, count);
        return meter.Finish(ClosedFormSpectrum.Of(this)?.Eigenvalues(first, count, meter)
            ?? Iterate(end, count, Limits.EigenvaluesSize, meter)?.Values.ToArray()
            ?? FullSpectrum.Eigenvalues(new ScaledRow(row), meter.Restarted())[first..(first + count)]);
    }

    /// <summary>As <see cref="ExtremeEigenvalues"/>, with orthonormal eigenvectors.</summary>
    /// <inheritdoc cref="ExtremeEigenvalues" path="/*[not(self::summary)]"/>
    public Eigensystem ExtremeEigensystem(SpectrumEnd end, int count, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        int first = FirstRank(end, count);
        return meter.Finish(ClosedFormSpectrum.Of(this)?.Eigensystem(first, count, meter)
            ?? Iterate(end, count, Limits.EigenvectorsSize, meter)
            ?? FullSpectrum.Eigensystem(new ScaledRow(row), meter.Restarted()).Slice(first, count));
    }

    internal double[] Eigenvalues(WorkMeter meter)
    {
        if (ClosedFormSpectrum.Of(this) is ClosedFormSpectrum form)
        {
            return form.Eigenvalues(0, Size, meter);
        }

        Limits.Require(Size, Limits.EigenvaluesSize, "all exact eigenvalues", ApproximateInstead);
        return FullSpectrum.Eigenvalues(new ScaledRow(row), meter);
    }

    private int FirstRank(SpectrumEnd end, int count)
    {
        Require.That(end is SpectrumEnd.Largest or SpectrumEnd.Smallest, (int)end, "The end must be Largest or Smallest", nameof(end));
        Require.That(count >= 1 && count <= Size, count, Invariant($"The number of eigenvalues must be from 1 to the size, {Size}"));
        return end == SpectrumEnd.Largest ? 0 : Size - count;
    }

    /// <summary>Null means that the whole spectrum is the way, and is within <paramref name="fullLimit"/>.</summary>
    private Eigensystem? Iterate(SpectrumEnd end, int count, int fullLimit, WorkMeter meter)
    {
        const int LeastSizePerPair = 200, ProductsPerPair = 150;
        bool fullInReach = Size <= fullLimit;
        if (Size < LeastSizePerPair * (count + 4L) || Size * (count + 4L) > Limits.ExtremeEigenvalueEntries)
        {
            Limits.Require(Size, fullLimit, Invariant($"{count} eigenvalues"), "Ask for fewer, or for the nearest circulant's approximate spectrum (approx).");
            return null;
        }

        // The whole spectrum costs about as much as M/8 products with their orthogonalisation; the iteration gets no more.
        int products = ProductsPerPair * (count + 4);
        products = fullInReach ? Math.Min(products, Math.Max(Size / 8, 20 * (count + 4))) : products;
        Eigensystem? found = ExtremeSpectrum.Find(new ScaledRow(row), count, end == SpectrumEnd.Largest, products, meter);
        return found is not null || fullInReach ? found : throw new NumericalException(
            NumericalFailure.NotConverged,
            Invariant($"The iteration did not converge, as happens in a tight cluster, and the size {Size:N0} is past the limit of {fullLimit:N0} for the full method."));
    }
}
