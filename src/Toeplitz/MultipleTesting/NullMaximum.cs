namespace Toeplitz;

/// <summary>The simulated distribution of a family's largest |z| under the null, which calibrates two-sided per-test thresholds.</summary>
public sealed class NullMaximum
{
    // The chance on each side of the Monte Carlo interval.
    private const double Outside = 0.025;

    // Largest first.
    private readonly double[] _maxima;

    internal NullMaximum(double[] maxima)
    {
        DescendingSort.Sort(maxima);
        _maxima = maxima;
    }

    /// <summary>The number of families simulated.</summary>
    public int Draws => _maxima.Length;

    /// <summary>The fewest draws that give a Monte Carlo interval at level α: about 4/α.</summary>
    public static long FewestDraws(double alpha = 0.05) =>
        (long)Math.Ceiling(Math.Log(Outside) / Math.Max(Elementary.LogOnePlus(-EffectiveCount.Level(alpha)), Math.Log(alpha)));

    /// <summary>The per-test p-value threshold that gives a family-wise error rate of α.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer draws than <see cref="FewestDraws"/> at this α.</exception>
    public CalibratedThreshold Calibrate(double alpha = 0.05)
    {
        long fewest = FewestDraws(alpha);
        if (Draws < fewest)
        {
            throw new ArgumentOutOfRangeException(
                nameof(alpha), Invariant($"There are too few draws for level {alpha}: {Draws}, where at least {fewest} are needed."));
        }

        // The number of draws beyond the true threshold is binomial, so two order statistics enclose it whatever the distribution.
        double logMiss = Elementary.LogOnePlus(-alpha);
        int lowRank = 1, rank = 0;
        for (double logMass = Draws * logMiss, below = Math.Exp(logMass); below < 1 - Outside && rank < Draws - 1; below += Math.Exp(logMass))
        {
            lowRank = below <= Outside ? rank + 1 : lowRank;
            logMass += Math.Log(alpha * (Draws - rank) / ++rank) - logMiss;
        }

        double z = _maxima[Math.Clamp((int)(alpha * (Draws + 1)), 1, Draws) - 1], threshold = Elementary.TwoSidedTail(z);
        return new CalibratedThreshold(
            threshold, Elementary.TwoSidedTail(_maxima[lowRank - 1]), Elementary.TwoSidedTail(_maxima[rank]), z,
            logMiss / Elementary.LogOnePlus(-threshold));
    }

    /// <summary>The share of simulated families in which some two-sided p-value is at most <paramref name="threshold"/>.</summary>
    public double FamilyWiseErrorRate(double threshold)
    {
        Require.That(threshold is >= 0 and <= 1, threshold, "The threshold must be from 0 to 1");
        int low = 0, high = Draws;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Elementary.TwoSidedTail(_maxima[middle]) <= threshold ? (middle + 1, high) : (low, middle);
        }

        return (double)low / Draws;
    }
}

/// <summary>A per-test threshold that simulation found for a family-wise level.</summary>
public sealed class CalibratedThreshold
{
    internal CalibratedThreshold(double pValue, double low, double high, double z, double impliedCount) =>
        (PValue, Low, High, Z, ImpliedCount) = (pValue, low, high, z, impliedCount);

    /// <summary>The threshold for two-sided p-values.</summary>
    public double PValue { get; }

    /// <summary>The lower end of a 95% Monte Carlo interval for <see cref="PValue"/>.</summary>
    public double Low { get; }

    /// <summary>The upper end of that interval.</summary>
    public double High { get; }

    /// <summary>The same threshold for |z|.</summary>
    public double Z { get; }

    /// <summary>The number of independent tests whose Šidák threshold this is.</summary>
    public double ImpliedCount { get; }
}
