namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>The largest |z| of each of many simulated families.</summary>
internal sealed class SimulatedLaw : MaximumLaw
{
    // The chance on each side of the Monte Carlo interval.
    private const double Outside = 0.025;
    private const double SmallestNormal = 2.2250738585072014e-308;

    private readonly int _tests;

    // Largest first.
    private readonly double[] _maxima;

    // The maxima's p-values, or 0 where no search has come yet. Threads that race write the same value.
    private readonly double[] _pValues;

    /// <param name="maxima">Taken over, and sorted.</param>
    /// <param name="tests">How many tests a family has, for Bonferroni's bound.</param>
    public SimulatedLaw(double[] maxima, int tests)
    {
        DescendingSort.Sort(maxima);
        (_maxima, _pValues, _tests) = (maxima, new double[maxima.Length], tests);
    }

    public override int Draws => _maxima.Length;

    public static long FewestDraws(double alpha) =>
        (long)Math.Ceiling(Math.Log(Outside) / Math.Max(Elementary.LogOnePlus(-alpha), Math.Log(alpha)));

    public override double ErrorRate(double threshold) => (double)Reaching(threshold) / Draws;

    // The observed family counts as one more draw. The truth lies between p and Bonferroni's bound, which so takes
    // over where the draws are too few. A p of 0 is one that underflowed.
    public override double Adjust(double pValue)
    {
        double share = (Reaching(pValue) + 1.0) / (Draws + 1.0);
        return Math.Max(Math.Clamp(share, pValue, _tests * pValue), SmallestNormal);
    }

    public override CalibratedThreshold Calibrate(double alpha)
    {
        long fewest = FewestDraws(alpha);
        if (Draws < fewest)
        {
            throw new ArgumentOutOfRangeException(
                nameof(alpha),
                Invariant($"There are too few draws for level {alpha}: {Draws}, where at least {fewest} are needed."));
        }

        int rank = Math.Clamp((int)(alpha * (Draws + 1)), 1, Draws) - 1;
        (int low, int high) = EnclosingRanks(alpha);
        double worth = Elementary.LogOnePlus(-alpha) / Elementary.LogOnePlus(-PValue(rank));
        return new CalibratedThreshold(PValue(rank), PValue(low), PValue(high), _maxima[rank], worth);
    }

    // The number of draws beyond the true threshold is binomial, so two order statistics enclose it
    // whatever the distribution.
    private (int Low, int High) EnclosingRanks(double alpha)
    {
        double logMiss = Elementary.LogOnePlus(-alpha);
        double logMass = Draws * logMiss;
        double below = Math.Exp(logMass);
        int low = 0, rank = 0;
        while (below < 1 - Outside && rank < Draws - 1)
        {
            low = below <= Outside ? rank : low;
            logMass += Math.Log(alpha * (Draws - rank) / (rank + 1)) - logMiss;
            below += Math.Exp(logMass);
            rank++;
        }

        return (low, rank);
    }

    /// <summary>The number of families with a p-value at or below the threshold.</summary>
    private int Reaching(double threshold)
    {
        int low = 0, high = Draws;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = PValue(middle) <= threshold ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double PValue(int rank)
    {
        if (_pValues[rank] == 0)
        {
            _pValues[rank] = Elementary.TwoSidedTail(_maxima[rank]);
        }

        return _pValues[rank];
    }
}
