using Toeplitz.Eigenvalues;
using Toeplitz.Matrices;

namespace Toeplitz;

public sealed partial class SymmetricToeplitz
{
    private const string ApproximateInstead =
        "Ask for a few from either end (--top, --bottom), or for the nearest circulant's approximate spectrum (approx).";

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
        return meter.Finish(Eigenvalues(meter, ApproximateInstead));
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
        return meter.Finish(FullSpectrum.Eigensystem(new ScaledRow(Row), meter));
    }

    /// <summary>
    /// The eigenvalues at the ends of the spectrum, in one list with the largest first, each within 1e-12·‖Σ‖₂. An iteration
    /// on the FFT product finds them and checks their residuals; where it does not converge, the whole spectrum is computed.
    /// </summary>
    /// <param name="largest">How many of the most positive.</param>
    /// <param name="smallest">How many of the most negative. The two counts add up to between 1 and M.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">The iteration did not converge, and the whole spectrum is past its limit.</exception>
    /// <exception cref="SizeLimitException">Both the iteration and the whole spectrum are past their limits.</exception>
    public double[] ExtremeEigenvalues(
        int largest = 0, int smallest = 0, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireCounts(largest, smallest);
        var meter = new WorkMeter(progress, cancellationToken);
        if (ClosedFormSpectrum.Of(this) is ClosedFormSpectrum form)
        {
            return meter.Finish<double[]>(
                [.. form.Eigenvalues(0, largest, meter.Part(0.5)), .. form.Eigenvalues(Size - smallest, smallest, meter.Part(0.5))]);
        }

        if (ExtremeSpectrum.Ends(this, largest, smallest, withVectors: false, meter) is Eigensystem ends)
        {
            return meter.Finish(ends.Values.ToArray());
        }

        double[] all = FullSpectrum.Eigenvalues(new ScaledRow(Row), meter.Restarted());
        return meter.Finish<double[]>([.. all.AsSpan(0, largest), .. all.AsSpan(Size - smallest)]);
    }

    /// <summary>As <see cref="ExtremeEigenvalues"/>, with orthonormal eigenvectors.</summary>
    /// <inheritdoc cref="ExtremeEigenvalues" path="/*[not(self::summary)]"/>
    public Eigensystem ExtremeEigensystem(
        int largest = 0, int smallest = 0, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireCounts(largest, smallest);
        var meter = new WorkMeter(progress, cancellationToken);
        if (ClosedFormSpectrum.Of(this) is ClosedFormSpectrum form)
        {
            return meter.Finish(form.Eigensystem(0, largest, meter.Part(0.5)).Followed(form.Eigensystem(Size - smallest, smallest, meter.Part(0.5))));
        }

        if (ExtremeSpectrum.Ends(this, largest, smallest, withVectors: true, meter) is Eigensystem ends)
        {
            return meter.Finish(ends);
        }

        Eigensystem all = FullSpectrum.Eigensystem(new ScaledRow(Row), meter.Restarted());
        return meter.Finish(all.Slice(0, largest).Followed(all.Slice(Size - smallest, smallest)));
    }

    internal double[] Eigenvalues(WorkMeter meter, string advice)
    {
        if (ClosedFormSpectrum.Of(this) is ClosedFormSpectrum form)
        {
            return form.Eigenvalues(0, Size, meter);
        }

        Limits.Require(Size, Limits.EigenvaluesSize, "all exact eigenvalues", advice);
        return FullSpectrum.Eigenvalues(new ScaledRow(Row), meter);
    }

    private void RequireCounts(int largest, int smallest)
    {
        long count = (long)largest + smallest;
        Require.That(largest >= 0 && smallest >= 0, Math.Min(largest, smallest), "A number of eigenvalues must be at least 0",
            largest < 0 ? nameof(largest) : nameof(smallest));
        Require.That(count >= 1 && count <= Size, count, Invariant($"The number of eigenvalues must be from 1 to the size, {Size}"), nameof(largest));
    }
}
