using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// The prediction error filter a of order M − 1 of a positive definite matrix, with Σ·a = variance·e₁ and a₀ = 1.
/// It determines the inverse, and the way to it gives the determinant.
/// </summary>
internal sealed record Predictor(double[] Filter, double Variance, double LogDeterminant)
{
    // The backward error that the quadratic algorithm reaches; the superfast one must match it, or its result is dropped.
    private const double AcceptedResidual = 32 * Elementary.Epsilon;

    // Measured against extended precision, the superfast determinant errs by less than 1e-3 of its residual times the condition number.
    private const double AcceptedSensitivity = 1e-9;

    // The superfast algorithm costs about as much as the quadratic one does on a band this wide.
    private const int WidestDirectBand = 1500;

    /// <summary>Null if the matrix is not positive definite to working precision.</summary>
    /// <exception cref="NumericalException">The superfast algorithm was too inaccurate, and the quadratic one is past its limit.</exception>
    public static Predictor? Of(SymmetricSystem system, WorkMeter meter, bool forDeterminant = false)
    {
        double[] lags = system.Row.Lags;
        if (!system.MayBeDefinite)
        {
            return null;
        }

        if (lags.Length > 1 && ExponentialRow.Fit(system.Matrix) is { Rate: > 0 } decay)
        {
            double[] filter = new double[lags.Length];
            (filter[0], filter[1]) = (1, -lags[1] / lags[0]);
            double logShare = LogShare(decay.Decay * decay.Decay, decay.InnovationShare);
            return new Predictor(filter, lags[0] * decay.InnovationShare, lags.Length * Math.Log(lags[0]) + (lags.Length - 1) * logShare);
        }

        int band = system.Band;
        if (band > WidestDirectBand && SuperfastSchur.Run(lags, meter) is Predictor fast
            && fast.Residual(system) is <= AcceptedResidual and double residual
            && (!forDeterminant || residual * fast.Condition(system) <= AcceptedSensitivity || !Schur.IsInReach(lags.Length, band)))
        {
            return fast;
        }

        return Schur.Run(lags, band, meter.Restarted());
    }

    /// <summary>From the reflection coefficients κ₁ … of all orders that have one that is not 0.</summary>
    [MethodImpl(Kernel)]
    public static Predictor From(double[] filter, ReadOnlySpan<double> reflections, double firstLag)
    {
        CompensatedSum logShare = default, logDeterminant = default;
        logDeterminant.Add(filter.Length * Math.Log(firstLag));
        for (int k = 0; k < reflections.Length; k++)
        {
            double kappa = reflections[k], term = LogShare(kappa * kappa, (1 - kappa) * (1 + kappa));
            logShare.Add(term);
            logDeterminant.Add((filter.Length - 1 - k) * term);
        }

        return new Predictor(filter, firstLag * Math.Exp(logShare.Value), logDeterminant.Value);
    }

    /// <summary>Roughly an upper bound on the condition number, since the inverse's symbol is |A|²/variance.</summary>
    public double Condition(SymmetricSystem system)
    {
        double sum = 0;
        foreach (double weight in Filter)
        {
            sum += Math.Abs(weight);
        }

        return system.Norm * sum * sum / Variance;
    }

    /// <summary>
    /// Closer bounds for two FFTs. The peak of |A|²/variance bounds the inverse's norm from above. Its
    /// Rayleigh quotients at the Fourier modes bound it from below, and are the same with the weight
    /// (1 − 2k/M) on one of the two filters.
    /// </summary>
    public ConditionBounds BoundCondition(SymmetricSystem system)
    {
        const int ShortestTransform = 256;
        int count = ScaledRow.BandOf(Filter) + 1;
        int length = Recipe.FastLength(Math.Max(count, ShortestTransform)), half = length / 2 + 1;
        using Scratch padded = new(length);
        using Scratch re = new(half);
        using Scratch im = new(half);
        using Scratch weightedRe = new(half);
        using Scratch weightedIm = new(half);
        Span<double> weights = padded.Span[..count];
        Filter.AsSpan(0, count).CopyTo(weights);
        padded.Span[count..].Clear();
        Fft.Real(padded.Span, re.Span, im.Span);
        double slope = 2.0 / Filter.Length;
        for (int k = 0; k < count; k++)
        {
            weights[k] *= 1 - slope * k;
        }

        Fft.Real(padded.Span, weightedRe.Span, weightedIm.Span);
        double lower = Math.Max(1, PeakOfProduct(re.Span, im.Span, weightedRe.Span, weightedIm.Span));
        double upper = PeakOfProduct(re.Span, im.Span, re.Span, im.Span);
        return new ConditionBounds(system.Norm * lower / Variance, system.Norm * upper / Variance);
    }

    /// <summary>The backward error of Σ·a = variance·e₁.</summary>
    public double Residual(SymmetricSystem system)
    {
        using var image = new Scratch(system.Size);
        system.Multiply(Filter, image.Span);
        image.Span[0] -= Variance;
        return Vectors.Norm(image.Span) / (system.Norm * Vectors.Norm(Filter));
    }

    /// <summary>The largest real part of one spectrum times the conjugate of another.</summary>
    [MethodImpl(Kernel)]
    private static double PeakOfProduct(
        ReadOnlySpan<double> re, ReadOnlySpan<double> im, ReadOnlySpan<double> otherRe, ReadOnlySpan<double> otherIm)
    {
        double largest = 0;
        for (int k = 0; k < re.Length; k++)
        {
            largest = double.MaxNative(largest, re[k] * otherRe[k] + im[k] * otherIm[k]);
        }

        return largest;
    }

    /// <summary>log(1 − κ²), from whichever of κ² and 1 − κ² has its digits. Most κ are tiny, and a short series is then enough.</summary>
    private static double LogShare(double square, double share) =>
        square < 1e-6 ? -square * (1 + square * (0.5 + square / 3))
        : square < 0.5 ? Elementary.LogOnePlus(-square)
        : Math.Log(share);
}
