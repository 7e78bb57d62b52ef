using System.Globalization;
using Toeplitz.Cli.Output;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>The words of the text: the answer first, and what it assumes last.</summary>
internal static class MeffText
{
    public static string Title(MeffFindings found) =>
        $"{(found.Best is null ? "Effective number of tests" : "Significance threshold")} for {found.Family.Source}";

    public static Fields Answer(MeffFindings found)
    {
        if (found.Best is not { Threshold: var threshold } best)
        {
            return [];
        }

        string scope = found.Family.Cross == Cross.F2 ? " (for additive tests; too low for a scan with dominance)" : "";
        var answer = new Fields
        {
            { "threshold", best.Maximum.IsExact ? Digits(threshold.PValue) : WithInterval(threshold), "p-value" },
            { "z", Digits(threshold.Z), "|z|" },
            { "lod", Digits(threshold.Lod) + scope, "LOD" },
            {
                "meff",
                $"{Digits(threshold.ImpliedCount)} independent test{(threshold.ImpliedCount < 1.00005 ? "" : "s")}",
                "Worth"
            },
        };
        if (found is { Computed: not null, Simulated: { } check })
        {
            answer.Add("simulated", WithInterval(check.Threshold), "Simulated p");
        }

        return answer;
    }

    /// <summary>A simulation's answer in a sentence, for output that has no room for it.</summary>
    public static string Finding(Calibration calibration)
    {
        CalibratedThreshold threshold = calibration.Threshold;
        return $"In {Wording.Count(calibration.Maximum.Draws)} simulated families the calibrated "
            + $"threshold is p = {WithInterval(threshold)}, or |z| = {Digits(threshold.Z)}, "
            + $"which implies {Digits(threshold.ImpliedCount)} tests.";
    }

    public static string? Caveat(EffectiveTests counts) => counts.Approximation is not { } approximation ? null
        : $"Li-Ji, Gao and Galwey are approximate ({approximation.Method.Name}): "
            + $"their eigenvalues are off by at most {Prose.Number(approximation.RmsErrorBound)} in root mean square, "
            + "and a large error can move the counts by tens of percent. Cheverud and Chen are exact.";

    public static string NegativeEigenvalues(EffectiveTests counts) =>
        $"The {(counts.Approximation is null ? "matrix" : "approximation")} has "
        + $"{Wording.Count(counts.NegativeEigenvalues, "negative eigenvalue")}, "
        + $"down to {Prose.Number(counts.Eigenvalues[^1])}, so it is not a valid correlation matrix. "
        + "Li-Ji takes their magnitudes, and Galwey counts them as 0.";

    public static string Closing(MeffFindings found, bool adjustsPValues)
    {
        List<string> sentences = found.Best is { } best
            ? Assumptions(found, best, adjustsPValues)
            : ["These counts are heuristics: none guarantees the family-wise error rate.", Advice(found)];
        if (found.Family.AssumesCross)
        {
            sentences.Add("The model is an experimental cross; a population study needs --genotypes or --corr.");
        }

        return string.Join(' ', sentences);
    }

    private static string Advice(MeffFindings found) => found.Family.IsPopulation
        ? "Add --simulate 10000 for the true threshold, from the whole genome's LD. That is the one to use."
        : CalibrationRoutes.Advice(found.Route);

    private static string Basis(MeffFindings found, NullMaximum maximum)
    {
        if (found.Family.IsPopulation)
        {
            return $"The threshold is from {Wording.Count(maximum.Draws)} simulated traits, "
                + "each regressed on every variant. It assumes unrelated samples and a near-Gaussian trait, "
                + "so it does not hold for rare variants in an unbalanced case-control study.";
        }

        string origin = maximum.IsExact ? "is computed" : $"is from {Wording.Count(maximum.Draws)} simulated families,";
        return $"The threshold {origin} for Gaussian statistics and two-sided tests with one degree of freedom.";
    }

    private static List<string> Assumptions(MeffFindings found, Calibration best, bool adjustsPValues)
    {
        List<string> sentences = [Basis(found, best.Maximum)];
        if (found.Family.AssumesCross)
        {
            sentences.Add("An F2 scan with dominance has two, so this LOD is not its threshold.");
        }

        if (adjustsPValues)
        {
            sentences.Add("pFamilyWise is adjusted in the same way.");
        }

        if (found.Methods.Length > 0)
        {
            sentences.Add("The counts are heuristics: the error rate is what each one's Sidak threshold really gives.");
        }

        return sentences;
    }

    private static string WithInterval(CalibratedThreshold threshold) =>
        $"{Digits(threshold.PValue)} (95% Monte Carlo interval {Digits(threshold.Low)} to {Digits(threshold.High)})";

    // A computed threshold's sixth digit is not certain. A large count keeps its whole digits.
    private static string Digits(double value) =>
        value.ToString(value < 1e4 ? "g5" : "N0", CultureInfo.InvariantCulture);
}
