namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// The error rate of independent Markov chains at every threshold, from a few dozen levels that are solved outright.
/// It is kept as a fine table of log hazards ln(−ln(1 − x)), of the threshold and of its error rate. Straight lines
/// between the entries are monotone whatever the rounding, can be inverted, and cost a p-value only a search.
/// </summary>
internal sealed class ComputedLaw : MaximumLaw
{
    // Within exp(−16) of 1, an error rate needs no further panel.
    private const double CertainHazard = 16;

    private const int EntriesPerPanel = 1024;

    // In depths ln(−ln p), from p = 1e-289 to within 5e-5 of 1. The third, p from 3e-8 to 0.057, is
    // all that most runs need.
    private static readonly PanelRange[] Ranges =
    [
        new(6.5, 4.2, 7), new(4.2, 2.85, 8), new(2.85, 1.05, 12), new(1.05, -0.75, 12), new(-0.75, -2.5, 12),
        new(-2.5, -4.25, 12), new(-4.25, -6, 12), new(-6, -8, 12), new(-8, -10, 12),
    ];

    private readonly int _tests;

    // Both ascending.
    private readonly double[] _thresholds;
    private readonly double[] _errorRates;

    /// <param name="chains">Independent of one another.</param>
    /// <param name="least">The least threshold that will be asked about.</param>
    /// <param name="most">The greatest. No answer between the two depends on them.</param>
    /// <param name="meter">Advanced by about 1.</param>
    public ComputedLaw(MarkerGaps[] chains, double least, double most, WorkMeter meter)
    {
        _tests = chains.Sum(chain => chain.Tests);
        List<WorthPanel> panels = Panels(chains, Covering(least, most), meter);
        int entries = panels.Count * EntriesPerPanel + 1;
        (_thresholds, _errorRates) = (new double[entries], new double[entries]);
        for (int i = 0; i < entries; i++)
        {
            int index = Math.Min(i / EntriesPerPanel, panels.Count - 1);
            WorthPanel panel = panels[index];
            double depth = double.Lerp(
                panel.Top, panel.Bottom, (double)(i - index * EntriesPerPanel) / EntriesPerPanel);
            _thresholds[i] = LogHazard(WorthPanel.PValue(depth));
            _errorRates[i] = _thresholds[i] + panel.LogWorth(depth);
        }
    }

    public override int Draws => 0;

    public override double ErrorRate(double threshold)
    {
        double rate = Probability(Follow(_thresholds, _errorRates, LogHazard(threshold)));
        return Math.Clamp(rate, threshold, _tests * threshold);
    }

    public override double Adjust(double pValue) => ErrorRate(pValue);

    public override CalibratedThreshold Calibrate(double alpha)
    {
        double logHazard = Follow(_errorRates, _thresholds, LogHazard(alpha));
        double threshold = Math.Clamp(Probability(logHazard), alpha / _tests, alpha);
        double worth = Math.Clamp(Math.Exp(LogHazard(alpha) - logHazard), 1, _tests);
        return new CalibratedThreshold(threshold, threshold, threshold, NormalTail.Level(threshold), worth);
    }

    private static PanelRange[] Covering(double least, double most)
    {
        double deepest = Math.Clamp(WorthPanel.Depth(least), Ranges[^1].Bottom, Ranges[0].Top);
        double shallowest = Math.Clamp(WorthPanel.Depth(most), Ranges[^1].Bottom, Ranges[0].Top);
        return Array.FindAll(Ranges, range => range.Top >= shallowest && range.Bottom <= deepest);
    }

    private static List<WorthPanel> Panels(MarkerGaps[] chains, PanelRange[] ranges, WorkMeter meter)
    {
        // A long chain is sure to cross by the fourth panel.
        int levels = 1 + ranges.Take(4).Sum(range => range.Degree);
        WorkMeter perGap = meter.Part(1.0 / levels / Math.Max(1, chains.Sum(chain => chain.Times.Length)));
        double finestSpread = chains.Min(chain => chain.FinestSpread);
        List<WorthPanel> panels = [new WorthPanel(ranges[0], above: null, Worth)];
        while (panels.Count < ranges.Length && Hazard(panels[^1]) < CertainHazard)
        {
            panels.Add(new WorthPanel(ranges[panels.Count], panels[^1], Worth));
        }

        return panels;

        double Worth(double pValue) => double.IsInfinity(finestSpread)
            ? chains.Length
            : new LevelCrossing(NormalTail.Level(pValue), finestSpread).Worth(chains, perGap);
    }

    private static double Hazard(WorthPanel panel) =>
        Math.Exp(LogHazard(WorthPanel.PValue(panel.Bottom)) + panel.LogWorth(panel.Bottom));

    private static double LogHazard(double probability) => Math.Log(-Elementary.LogOnePlus(-probability));

    // 1 − exp(−hazard), in a form whose every step is monotone.
    private static double Probability(double logHazard)
    {
        double hazard = Math.Exp(logHazard);
        return hazard < 1e-17 ? hazard : 2 / (1 + 1 / Math.Tanh(hazard / 2));
    }

    /// <summary>
    /// Reads one column of the table at a value of the other. Past its ends the worth stays as it is.
    /// </summary>
    [MethodImpl(Kernel)]
    private static double Follow(double[] from, double[] to, double value)
    {
        if (value <= from[0] || value >= from[^1])
        {
            int end = value <= from[0] ? 0 : from.Length - 1;
            return to[end] + (value - from[end]);
        }

        int low = 0;
        for (int length = from.Length; length > 1; length -= length / 2)
        {
            low += (length / 2) & -Unsafe.BitCast<bool, byte>(from[low + length / 2] <= value);
        }

        double share = (value - from[low]) / (from[low + 1] - from[low]);
        return Math.Min(to[low] + share * (to[low + 1] - to[low]), to[low + 1]);
    }
}
