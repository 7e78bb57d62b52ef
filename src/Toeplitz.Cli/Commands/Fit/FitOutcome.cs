using Toeplitz.Cli.Output;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Fit;

/// <summary>All that a run of fit found.</summary>
internal sealed class FitOutcome(TimeSeries series, string fileName, ModelRanking ranking)
{
    public TimeSeries Series => series;

    public ModelRanking Ranking => ranking;

    public FittedModel Fit => ranking.Best;

    /// <summary>A few words for titles.</summary>
    public string Subject => series.Name is null ? fileName : $"{series.Name} in {fileName}";

    public string[] Warnings => [.. ranking.LeftOut, .. Fit.Warnings];

    public ForecastBand? Forecast { get; init; }

    public double[]? Residuals { get; init; }
}

/// <summary>A forecast with its intervals at one level.</summary>
internal sealed class ForecastBand
{
    public ForecastBand(Forecast forecast, double level)
    {
        (Mean, StandardError, Level) = (forecast.Mean.ToArray(), forecast.StandardError.ToArray(), level);
        (Lower, Upper) = forecast.Interval(level);
    }

    public double[] Mean { get; }

    public double[] StandardError { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double Level { get; }

    public string Percent => $"{Prose.Number(100 * Level)}%";

    /// <summary>Under their names in CSV and JSON.</summary>
    public Column[] Columns() =>
        [Place("mean", Mean), new("standardError", StandardError), Place("lower", Lower), Place("upper", Upper)];

    private Column Place(string name, double[] values) =>
        new(name, values) { Resolution = step => StandardError[step] / 10 };
}
