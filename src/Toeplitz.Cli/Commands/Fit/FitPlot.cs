using Toeplitz.Cli.Output.Plots;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Fit;

/// <summary>The series with its forecast, and below it how well the model describes its autocorrelations.</summary>
internal static class FitPlot
{
    // A forecast must have about this share of the width to be seen, so the start of a long series is left out.
    private const int PastPerStep = 30;
    private const int LeastPast = 300;
    private const int FewestLags = 48;
    private const int MostLags = 400;

    public static Plot Of(FitOutcome outcome)
    {
        FittedModel fit = outcome.Fit;
        double[] sample = fit.SampleAutocorrelations(Math.Min(MostLags, Math.Max(2, fit.Series.Length / 3)) + 1);
        int lags = LagsWorthShowing(fit.Model, sample.Length - 1);
        Panel[] panels = [SeriesPanel(outcome), ModelPanel(fit, sample[..(lags + 1)]), ResidualPanel(fit, lags)];
        return new Plot($"{fit.Family} fitted to {outcome.Subject}", panels) { FirstIsWide = true };
    }

    private static Panel SeriesPanel(FitOutcome outcome)
    {
        TimeSeries series = outcome.Series;
        int length = series.Values.Length, steps = outcome.Forecast?.Mean.Length ?? 0;
        int lastObserved = Array.FindLastIndex(series.Values, double.IsFinite);
        int start = steps == 0 ? 0 : Math.Max(0, lastObserved + 1 - Math.Max(LeastPast, PastPerStep * steps));
        List<Line> lines = [Observed(series, start), MeanLine(outcome, start, length + steps - 1)];
        Band[] bands = [];
        if (outcome.Forecast is { } forecast)
        {
            // Starting from the last value gives even one step an area.
            double[] last = lastObserved == length - 1 ? [series.Values[^1]] : [];
            double[] times = [.. Enumerable.Range(length - last.Length, steps + last.Length).Select(series.Time)];
            lines.Add(new Line("forecast", forecast.Mean, times[last.Length..], Pen.BlueDotted));
            double[] lower = [.. last, .. forecast.Lower], upper = [.. last, .. forecast.Upper];
            bands = [new Band($"{forecast.Percent} interval", times, lower, upper)];
        }

        return new Panel(series.TimeName ?? "index", series.Name ?? "value")
        {
            Title = start > 0 ? $"the last {Wording.Count(length - start)} of {Wording.Count(length)} values" : null,
            Lines = [.. lines],
            Bands = bands,
        };
    }

    /// <summary>The line breaks at gaps that are wide enough to see, and bridges the others.</summary>
    private static Line Observed(TimeSeries series, int start)
    {
        int widestBridged = (series.Values.Length - start) / 200, gap = 0;
        List<double> times = [], values = [];
        for (int place = start; place < series.Values.Length; place++)
        {
            gap = double.IsNaN(series.Values[place]) ? gap + 1 : 0;
            if (gap == 0 || gap == widestBridged + 1)
            {
                times.Add(series.Time(place));
                values.Add(series.Values[place]);
            }
        }

        return new Line("observed", [.. values], [.. times], Pen.BlackSolid) { HasGaps = true };
    }

    private static Line MeanLine(FitOutcome outcome, int first, int last)
    {
        FittedModel fit = outcome.Fit;
        double start = fit.Mean.Value, slope = fit.Slope?.Value ?? 0;
        double[] levels = Between(start + slope * first, start + slope * last);
        double[] times = Between(outcome.Series.Time(first), outcome.Series.Time(last));
        return new Line(fit.Slope is null ? "mean" : "trend", levels, times, Pen.RedDotDashed);
    }

    // A line of few points would get a marker on each.
    private static double[] Between(double from, double to)
    {
        const int Pieces = 64;
        return [.. Enumerable.Range(0, Pieces + 1).Select(piece => from + (to - from) * piece / Pieces)];
    }

    private static int LagsWorthShowing(CorrelationModel model, int available)
    {
        const double Visible = 0.2;
        int lasting = Array.FindLastIndex(model.Row(available + 1), correlation => Math.Abs(correlation) > Visible);
        return Math.Min(available, Math.Max(FewestLags, 2 * lasting));
    }

    private static Panel ModelPanel(FittedModel fit, double[] sample)
    {
        double[] lags = Lags(0, sample.Length);
        return new Panel("lag", "autocorrelation")
        {
            Title = "the series",
            Lines =
            [
                new Line("sample", sample, lags, Pen.BlackSolid),
                new Line("fitted", fit.Model.Row(sample.Length), lags, Pen.BlueDotted),
            ],
        };
    }

    private static Panel ResidualPanel(FittedModel fit, int lags)
    {
        double limit = 1.96 / Math.Sqrt(fit.Observations);
        return new Panel("lag", "autocorrelation")
        {
            Title = "the residuals",
            Lines = [new Line("sample", fit.ResidualAutocorrelations(lags + 1)[1..], Lags(1, lags), Pen.BlackSolid)],
            Bands = [new Band("95% for white noise", [1, lags], [-limit, -limit], [limit, limit])],
        };
    }

    private static double[] Lags(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(lag => (double)lag)];
}
