using System.Globalization;
using Toeplitz.Cli.Output.Plots;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>
/// The error rate against the threshold, where that is known, and then the chromosomes' counts or the spectrum.
/// </summary>
internal static class MeffPlot
{
    private const int CurvePoints = 200;

    // How far the curve reaches past the outermost marks, as a factor.
    private const double Overhang = 5;

    public static bool HasPanels(MeffFindings found) => found.Best is not null || CountsPanels(found).Length > 0;

    public static Plot Of(MeffFindings found, string title) =>
        new(title, found.Best is { } best ? [ErrorRates(found, best), .. CountsPanels(found)] : CountsPanels(found));

    private static Panel[] CountsPanels(MeffFindings found)
    {
        EffectiveTests counts = found.Counts;
        if (found.Family.ChromosomeNames is { } names && found.Methods.Length > 0)
        {
            return [ChromosomeCounts(found, names)];
        }

        var spectrum = new Line(counts.Approximation?.Method.Name ?? "exact", counts.Eigenvalues.ToArray());
        return spectrum.Y.Length == 0 ? [] : Plot.OfSpectra("", spectrum).Panels;
    }

    private static Panel ChromosomeCounts(MeffFindings found, string[] names)
    {
        Bars[] bars = Array.ConvertAll(
            found.Methods, method => new Bars(CountNames.Title(method), found.ByChromosome(method)));

        // On a dense map Cheverud's count would flatten all the others.
        bool oneTowers = bars.Max(counts => counts.Heights.Max()) > 100 * bars.Min(counts => counts.Heights.Max());
        return new Panel("chromosome", "effective number of tests")
        {
            Title = found.Family.Model,
            YScale = oneTowers ? AxisScale.Logarithmic : AxisScale.Linear,
            Categories = names,
            Bars = bars,
        };
    }

    private static Panel ErrorRates(MeffFindings found, Calibration best)
    {
        NullMaximum maximum = best.Maximum;
        double calibrated = best.Threshold.PValue;
        double[] marks = Array.ConvertAll(found.Methods, method => found.Counts[method].SidakThreshold(found.Alpha));
        double[] thresholds = Spread(
            marks.Append(calibrated).Min() / Overhang, Math.Min(1, marks.Append(calibrated).Max() * Overhang));
        double[] rates = maximum.AdjustPValues(thresholds);

        // Each count is a stem from the axis up to the curve.
        List<Line> lines = [new("error rate", rates, thresholds, Pen.BlackSolid)];
        for (int i = 0; i < marks.Length; i++)
        {
            double rate = maximum.AdjustPValue(marks[i]);
            lines.Add(
                new Line(Label(CountNames.Title(found.Methods[i]), rate), [rates[0], rate], [marks[i], marks[i]]));
        }

        lines.Add(new Line(
            Label("calibrated", found.Alpha), [found.Alpha, found.Alpha], [thresholds[0], calibrated], Pen.BlackSolid));
        return new Panel("threshold for each p-value", "family-wise error rate")
        {
            Title = maximum.IsExact
                ? "the error rate of each count"
                : $"error rates in {Wording.Count(maximum.Draws)} simulated families",
            XScale = AxisScale.Logarithmic,
            YScale = AxisScale.Logarithmic,
            Lines = [.. lines],
        };
    }

    private static string Label(string name, double rate) =>
        $"{name}: {rate.ToString("g2", CultureInfo.InvariantCulture)}";

    /// <summary>Evenly on a log scale.</summary>
    private static double[] Spread(double least, double most)
    {
        double low = Math.Log(Math.Max(least, double.Epsilon)), high = Math.Log(Math.Max(most, double.Epsilon));
        double[] values = new double[CurvePoints];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Math.Min(1, Math.Exp(double.Lerp(low, high, i / (CurvePoints - 1.0))));
        }

        return values;
    }
}
