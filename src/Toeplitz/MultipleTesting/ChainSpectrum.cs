namespace Toeplitz.MultipleTesting;

/// <summary>
/// A Markov chain's spectrum as brackets, each holding a known number of eigenvalues, which are split only as far as a count needs.
/// </summary>
internal sealed class ChainSpectrum(MarkovChain chain, int tests) : BlockSpectrum
{
    // Each sweep of the chain takes this many points at no extra cost.
    private const int FreePoints = 64;

    // Largest first. The trace, which is the number of tests, bounds every eigenvalue.
    private List<Bracket> _brackets = [new(0, tests + 1 - EffectiveCount.IntegerGuard, 0, chain.Kept.Length)];

    private int Tests => tests;

    /// <summary>Gao's count for the union of the spectra. It is known once the brackets' upper ends and their lower ends give the same.</summary>
    public static int Gao(ChainSpectrum[] spectra, double share, WorkMeter meter)
    {
        double goal = 0;
        foreach (ChainSpectrum spectrum in spectra)
        {
            goal += share * spectrum.Tests * ListedSpectrum.StrictlyMore;
        }

        while (true)
        {
            List<Bracket> all = [];
            Array.ForEach(spectra, spectrum => all.AddRange(spectrum._brackets));
            (int fewest, _) = Needed(all, bracket => bracket.High, goal);
            (int most, double cutoff) = Needed(all, bracket => bracket.Low, goal);
            List<Bracket> open = all.FindAll(bracket => bracket.High > cutoff && bracket.High - bracket.Low > 1e-13 * Math.Max(bracket.High, 1e-6));
            if (fewest == most || open.Count == 0)
            {
                return most;
            }

            // The brackets with more than their share of the uncertainty are split.
            double mean = 0;
            open.ForEach(bracket => mean += bracket.Uncertainty / open.Count);
            open.ForEach(bracket => bracket.Marked = bracket.Uncertainty >= mean / 2);
            Workers.For(spectra.Length, i => spectra[i].SplitMarked((bracket, fraction) => double.Lerp(bracket.Low, bracket.High, fraction), meter));
        }
    }

    /// <summary>The trace less one for each pair of an eigenvalue and an integer from 2 up to it.</summary>
    public override double LiJi(WorkMeter meter)
    {
        do
        {
            _brackets.ForEach(bracket => bracket.Marked = LevelAbove(bracket) < Math.Round(bracket.High));
        }
        while (SplitMarked(AtLevel, meter));

        double count = tests;
        _brackets.ForEach(bracket => count -= bracket.Count * (LevelAbove(bracket) - 2));
        return count;

        static double LevelAbove(Bracket bracket) => Math.Max(2, Math.Round(bracket.Low) + 1);

        // Evenly in the logarithm, since the eigenvalues thin out quickly.
        static double AtLevel(Bracket bracket, double fraction)
        {
            double lowest = LevelAbove(bracket), end = Math.Round(bracket.High) - 0.5;
            return Math.Max(lowest, Math.Floor(lowest * Math.Pow(end / lowest, fraction))) - EffectiveCount.IntegerGuard;
        }
    }

    /// <summary>
    /// Σ√λ = (2/π)·∫ Σ λ/(1 + t²λ) dt. In log t each term is a hyperbolic secant, so the trapezoid rule errs
    /// by exp(−π²/step), and beyond the spectrum both tails are geometric series.
    /// </summary>
    public override (double Roots, double Sum) PositiveSums(WorkMeter meter)
    {
        const double Step = 0.3, Margin = 10, Negligible = 1e-24;
        double smallest = Math.Max(Negligible, Vectors.Least(chain.Fresh) / 4), first = -Math.Log(tests) / 2 - Margin;
        double[] points = new double[(int)((Margin - Math.Log(smallest) / 2 - first) / Step) + 1];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = Math.Exp(2 * (first + i * Step));
        }

        chain.ResolventTrace(points, meter);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] *= Math.Exp(first + i * Step);
        }

        return (2 / Math.PI * Step * (Vectors.Sum(points) + (points[0] + points[^1]) / Elementary.ExpMinusOne(Step)), tests);
    }

    /// <summary>How many eigenvalues pass the goal if each has the given value, and the last one's value.</summary>
    private static (int Count, double Last) Needed(List<Bracket> brackets, Func<Bracket, double> value, double goal)
    {
        brackets.Sort((a, b) => value(b).CompareTo(value(a)));
        int count = 0;
        foreach (Bracket bracket in brackets)
        {
            if (bracket.Count * value(bracket) > goal)
            {
                return (count + (int)(goal / value(bracket)) + 1, value(bracket));
            }

            (goal, count) = (goal - bracket.Count * value(bracket), count + bracket.Count);
        }

        return (count, 0);
    }

    /// <summary>Cuts each marked bracket at points given for fractions of it, and drops the empty parts; false if none is marked.</summary>
    private bool SplitMarked(Func<Bracket, double, double> pointAt, WorkMeter meter)
    {
        List<Bracket> marked = _brackets.FindAll(bracket => bracket.Marked), next = [];
        int cuts = Math.Max(1, FreePoints / Math.Max(1, marked.Count)), used = 0;
        double[] points = new double[marked.Count * cuts];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = pointAt(marked[i / cuts], (cuts - i % cuts) / (cuts + 1.0));
        }

        double[] counts = [.. points];
        chain.CountAbove(counts, meter);
        foreach (Bracket bracket in _brackets)
        {
            (double high, int above, int total) = (bracket.High, bracket.Above, bracket.Above + bracket.Count);
            for (int cut = 0; bracket.Marked && cut < cuts; cut++, used++)
            {
                // Clamped, because rounding could make the counts disagree right at an eigenvalue.
                int reached = Math.Clamp((int)counts[used], above, total);
                next.Add(new Bracket(points[used], high, above, reached - above));
                (high, above) = (points[used], reached);
            }

            next.Add(new Bracket(bracket.Low, high, above, total - above));
        }

        _brackets = next.FindAll(bracket => bracket.Count > 0);
        return marked.Count > 0;
    }

    /// <summary>Count eigenvalues lie between Low and High, and Above more are higher.</summary>
    private sealed record Bracket(double Low, double High, int Above, int Count)
    {
        public double Uncertainty => Count * (High - Low);

        public bool Marked { get; set; }
    }
}
