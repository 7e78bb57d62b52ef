namespace Toeplitz;

/// <summary>The per-test threshold that gives a family-wise level.</summary>
public sealed class CalibratedThreshold
{
    internal CalibratedThreshold(double pValue, double low, double high, double z, double impliedCount) =>
        (PValue, Low, High, Z, ImpliedCount) = (pValue, low, high, z, impliedCount);

    /// <summary>The threshold for two-sided p-values.</summary>
    public double PValue { get; }

    /// <summary>
    /// The lower end of a 95% Monte Carlo interval for <see cref="PValue"/>, or that itself if it was computed.
    /// </summary>
    public double Low { get; }

    /// <summary>The upper end of that interval.</summary>
    public double High { get; }

    /// <summary>The same threshold for |z|.</summary>
    public double Z { get; }

    /// <summary>
    /// The same threshold as a LOD score, z²/(2 ln 10), for a test with one degree of freedom. An F2 scan with
    /// dominance has two, and needs a higher one.
    /// </summary>
    public double Lod => Z * Z / (2 * Math.Log(10));

    /// <summary>The number of independent tests whose Šidák threshold this is.</summary>
    public double ImpliedCount { get; }
}
