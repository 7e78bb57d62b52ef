using Toeplitz.Cli.Output;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>The largest |z| under the null, computed or simulated, and its threshold at the run's level.</summary>
internal sealed class Calibration(NullMaximum maximum, double alpha)
{
    public NullMaximum Maximum => maximum;

    public CalibratedThreshold Threshold { get; } = maximum.Calibrate(alpha);

    /// <summary>What the count's Šidák threshold really gives.</summary>
    public double ErrorRate(EffectiveCount count) => maximum.FamilyWiseErrorRate(count.SidakThreshold(alpha));
}

/// <summary>All that one run found. The JSON, the text, the tables and the plot are each laid out from this.</summary>
internal sealed record MeffFindings(
    TestOrigin Family, EffectiveTests Counts, MethodChoice Choice, double Alpha, CalibrationRoute Route)
{
    public Calibration? Computed { get; init; }

    public Calibration? Simulated { get; init; }

    /// <summary>Of the simulation.</summary>
    public long Seed { get; init; }

    /// <summary>The one that the text leads with, the plot shows and the p-values are adjusted by.</summary>
    public Calibration? Best => Computed ?? Simulated;

    public CountMethod[] Methods => Choice.Counts;

    /// <summary>The count for pSidak and pBonferroni.</summary>
    public EffectiveCount AdjustingCount => Choice.Adjusting == MethodChoice.Calibrated
        ? new EffectiveCount(Best!.Threshold.ImpliedCount)
        : Counts[Array.Find(Methods, method => CountNames.Key(method) == Choice.Adjusting)];

    public Fields ByMethod(EffectiveTests tests, Func<EffectiveCount, object> value) =>
        Fields.Of(Array.ConvertAll(Methods, CountNames.Key), i => value(tests[Methods[i]]));

    public double[] ByChromosome(CountMethod method) => [.. Counts.Chromosomes.Select(tests => tests[method].Value)];
}
