using Toeplitz.Cli.Output;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>The counts as tables: two short ones for the text, and a complete one for CSV and .npy.</summary>
internal static class MeffTables
{
    private const int MostChromosomesInText = 40;

    public static ResultTable[] Summaries(MeffFindings found)
    {
        if (found.Methods.Length == 0)
        {
            return [];
        }

        return found.Family.ChromosomeNames is { Length: > 1 } names
            ? [Methods(found), Chromosomes(found, names)]
            : [Methods(found)];
    }

    /// <summary>
    /// A row for each method: first of all tests, then of each chromosome. Thresholds fill the first rows only.
    /// </summary>
    public static ResultTable Complete(MeffFindings found)
    {
        CountMethod[] methods = found.Methods;
        if (methods.Length == 0)
        {
            return ThresholdAlone(found.Counts.Tests, found.Best!.Threshold);
        }

        EffectiveTests[] groups = [found.Counts, .. found.Counts.Chromosomes];
        int rows = groups.Length * methods.Length;
        var cells = new EffectiveCount[rows];
        string[] scopes = new string[rows], keys = new string[rows];
        long[] tests = new long[rows];
        for (int row = 0; row < rows; row++)
        {
            (int group, int method) = Math.DivRem(row, methods.Length);
            cells[row] = groups[group][methods[method]];
            keys[row] = CountNames.Key(methods[method]);
            tests[row] = groups[group].Tests;
            scopes[row] = group == 0 ? "all" : found.Family.ChromosomeNames![group - 1];
        }

        var whole = new WholeFamily(cells[..methods.Length], rows);
        List<Column> columns = found.Family.ChromosomeNames is null ? [] : [new("chromosome", scopes)];
        columns.AddRange(
            [new("method", keys), new("tests", tests) { IsIndex = true }, .. CountColumns(cells, found.Alpha)]);
        columns.AddRange(found.Simulated is { } simulated ? whole.SimulatedColumns(simulated) : []);
        columns.AddRange(found.Computed is { } computed ? whole.ComputedColumns(computed) : []);
        return new ResultTable([.. columns]);
    }

    private static ResultTable ThresholdAlone(int tests, CalibratedThreshold threshold) =>
        ResultTable.OfSingles(new Fields
        {
            { "tests", tests },
            { "calibratedMeff", threshold.ImpliedCount },
            { "calibratedThreshold", threshold.PValue },
            { "calibratedZ", threshold.Z },
            { "calibratedLod", threshold.Lod },
        });

    private static Column[] CountColumns(EffectiveCount[] rows, double alpha) =>
    [
        new("meff", Array.ConvertAll(rows, count => count.Value)),
        new("floored", Array.ConvertAll(rows, count => (long)count.Floored)),
        new("sidak", Array.ConvertAll(rows, count => count.SidakThreshold(alpha))),
        new("bonferroni", Array.ConvertAll(rows, count => count.BonferroniThreshold(alpha))),
    ];

    private static ResultTable Methods(MeffFindings found)
    {
        EffectiveCount[] rows = Array.ConvertAll(found.Methods, method => found.Counts[method]);
        Column[] rates = found.Best is { } best ? [new("error rate", Array.ConvertAll(rows, best.ErrorRate))] : [];
        Column titles = new("method", Array.ConvertAll(found.Methods, CountNames.Title));
        return new ResultTable([titles, .. CountColumns(rows, found.Alpha), .. rates]);
    }

    private static ResultTable Chromosomes(MeffFindings found, string[] names)
    {
        long[] tests = [.. found.Counts.Chromosomes.Select(counts => (long)counts.Tests)];
        Column[] counts = Array.ConvertAll(
            found.Methods, method => new Column(CountNames.Title(method), found.ByChromosome(method)));
        return new ResultTable([new("chromosome", names), new("tests", tests), .. counts])
        {
            TextRows = MostChromosomesInText,
        };
    }

    /// <summary>Columns that only the whole family's rows have.</summary>
    private sealed class WholeFamily(EffectiveCount[] counts, int rows)
    {
        public Column[] SimulatedColumns(Calibration simulated) =>
        [
            Of("familyWiseErrorRate", simulated.ErrorRate),
            Of("simulatedMeff", _ => simulated.Threshold.ImpliedCount),
            Of("simulatedThreshold", _ => simulated.Threshold.PValue),
            Of("simulatedThresholdLow", _ => simulated.Threshold.Low),
            Of("simulatedThresholdHigh", _ => simulated.Threshold.High),
        ];

        // They come unasked and a .npy has no names, so there they would change the shape that scripts rely on.
        public Column[] ComputedColumns(Calibration computed) =>
        [
            Of("calibratedErrorRate", computed.ErrorRate, inNpy: false),
            Of("calibratedMeff", _ => computed.Threshold.ImpliedCount, inNpy: false),
            Of("calibratedThreshold", _ => computed.Threshold.PValue, inNpy: false),
            Of("calibratedZ", _ => computed.Threshold.Z, inNpy: false),
            Of("calibratedLod", _ => computed.Threshold.Lod, inNpy: false),
        ];

        private Column Of(string name, Func<EffectiveCount, double> value, bool inNpy = true)
        {
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++)
            {
                values[row] = row < counts.Length ? value(counts[row]) : double.NaN;
            }

            return new Column(name, values) { HasGaps = true, IsIndex = !inNpy };
        }
    }
}
