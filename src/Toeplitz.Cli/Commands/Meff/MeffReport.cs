using Toeplitz.Cli.Output;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Puts the findings together as a report, and names their JSON keys.</summary>
internal static class MeffReport
{
    public static Report Of(MeffFindings found, PValueTable? pValues)
    {
        Fields fields = Json(found);
        ResultTable? adjusted = pValues is null
            ? null
            : AdjustedPValues.Table(pValues, found.AdjustingCount, found.Best?.Maximum);
        if (adjusted is not null)
        {
            fields.Add("adjustedBy", found.Choice.Adjusting, "pSidak and pBonferroni by");
            fields.Add("pvalues", adjusted);
        }

        string title = MeffText.Title(found);
        return new Report(title)
        {
            Answer = MeffText.Answer(found),
            Caveat = MeffText.Caveat(found.Counts),
            Fields = fields,
            Table = adjusted ?? MeffTables.Complete(found),
            SummaryTables = MeffTables.Summaries(found),
            SummaryIsEnough = adjusted is null,
            Closing = MeffText.Closing(found, adjustsPValues: adjusted is not null),
            Plot = () => MeffPlot.Of(found, title),
        };
    }

    private static Fields Json(MeffFindings found)
    {
        EffectiveTests counts = found.Counts;
        bool knowsSpectrum = !counts.Eigenvalues.IsEmpty || found.Family.ChromosomeNames is not null;
        var fields = new Fields
        {
            { "tests", counts.Tests, "Tests" },
            { "model", found.Family.Model, "Model" },
            { "alpha", found.Alpha, "Family-wise level" },
            { "meff", found.ByMethod(counts, count => count.Value) },
            { "floored", found.ByMethod(counts, count => count.Floored) },
            { "sidak", found.ByMethod(counts, count => count.SidakThreshold(found.Alpha)) },
            { "bonferroni", found.ByMethod(counts, count => count.BonferroniThreshold(found.Alpha)) },
            { "negativeEigenvalues", knowsSpectrum ? counts.NegativeEigenvalues : null },
        };
        foreach (Field fact in found.Family.Facts)
        {
            fields.Add(fact.Key, fact.Value, fact.Label);
        }

        if (counts.Approximation is { } used)
        {
            fields.Add("approximation", used.Method.Name);
            fields.Add("rmsErrorBound", used.RmsErrorBound);
        }

        if (found.Computed is { } computed)
        {
            fields.Add(
                "calibrated", WithLevel(new Fields { { "threshold", computed.Threshold.PValue } }, found, computed));
        }

        if (found.Family.ChromosomeNames is { } names)
        {
            fields.Add("chromosomes", Chromosomes(found, names));
        }

        if (found.Simulated is { } simulated)
        {
            fields.Add("simulation", Simulation(found, simulated));
        }

        return fields;
    }

    private static Fields Simulation(MeffFindings found, Calibration simulated)
    {
        var fields = new Fields
        {
            { "draws", simulated.Maximum.Draws },
            { "seed", found.Seed },
            { "threshold", simulated.Threshold.PValue },
            { "thresholdLow", simulated.Threshold.Low },
            { "thresholdHigh", simulated.Threshold.High },
        };
        return WithLevel(fields, found, simulated);
    }

    /// <summary>Adds the keys that a computed and a simulated threshold share.</summary>
    private static Fields WithLevel(Fields fields, MeffFindings found, Calibration calibration)
    {
        fields.Add("z", calibration.Threshold.Z);
        fields.Add("lod", calibration.Threshold.Lod);
        fields.Add("meff", calibration.Threshold.ImpliedCount);
        fields.Add("familyWiseErrorRate", found.ByMethod(found.Counts, count => calibration.ErrorRate(count)));
        return fields;
    }

    private static Fields[] Chromosomes(MeffFindings found, string[] names)
    {
        var chromosomes = new Fields[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            EffectiveTests counts = found.Counts.Chromosomes[i];
            chromosomes[i] = new Fields
            {
                { "name", names[i] },
                { "tests", counts.Tests },
                { "meff", found.ByMethod(counts, count => count.Value) },
            };
        }

        return chromosomes;
    }
}
