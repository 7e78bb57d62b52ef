using Toeplitz.MultipleTesting.Thresholds;

namespace Toeplitz;

/// <summary>
/// The distribution of a family's largest |z| under the null, computed or simulated. It calibrates two-sided per-test
/// thresholds and adjusts p-values. Immutable and thread-safe.
/// </summary>
public sealed class NullMaximum
{
    private const int PValuesPerJob = 1 << 14;

    private readonly MaximumLaw _law;

    /// <param name="maxima">The largest |z| of each simulated family. Taken over.</param>
    /// <param name="tests">How many tests a family has.</param>
    internal NullMaximum(double[] maxima, int tests) => _law = new SimulatedLaw(maxima, tests);

    internal NullMaximum(MaximumLaw law) => _law = law;

    /// <summary>The number of families simulated; 0 if the distribution was computed.</summary>
    public int Draws => _law.Draws;

    /// <summary>Whether the distribution was computed, and so has no Monte Carlo error.</summary>
    public bool IsExact => Draws == 0;

    /// <summary>The fewest draws that give a Monte Carlo interval at level α: about 4/α.</summary>
    public static long FewestDraws(double alpha = 0.05) => SimulatedLaw.FewestDraws(EffectiveCount.Level(alpha));

    /// <summary>The per-test p-value threshold that gives a family-wise error rate of α.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A simulation has fewer draws than <see cref="FewestDraws"/> at this α.
    /// </exception>
    public CalibratedThreshold Calibrate(double alpha = 0.05) => _law.Calibrate(EffectiveCount.Level(alpha));

    /// <summary>
    /// The chance that some two-sided p-value is at most <paramref name="threshold"/>, or the share of the simulated
    /// families in which one is.
    /// </summary>
    public double FamilyWiseErrorRate(double threshold)
    {
        Require.That(threshold is >= 0 and <= 1, threshold, "The threshold must be from 0 to 1");
        return _law.ErrorRate(threshold);
    }

    /// <summary>
    /// The single-step max-T adjusted p-value: the error rate of a threshold at this two-sided p-value. It is monotone.
    /// A simulated one is (1 + families that reach it)/(1 + draws), held between p and Bonferroni's bound, and never 0.
    /// </summary>
    public double AdjustPValue(double pValue) => _law.Adjust(EffectiveCount.Probability(pValue));

    /// <summary>
    /// <see cref="AdjustPValue"/> of each, on all cores. NaN stands for a missing value, and stays NaN.
    /// </summary>
    public double[] AdjustPValues(ReadOnlySpan<double> pValues)
    {
        double[] adjusted = pValues.ToArray();
        Workers.ForRanges(adjusted.Length, PValuesPerJob, (start, end) =>
        {
            foreach (ref double value in adjusted.AsSpan(start..end))
            {
                value = double.IsNaN(value) ? value : AdjustPValue(value);
            }
        });
        return adjusted;
    }
}
