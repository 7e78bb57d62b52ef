using Toeplitz.Cli.Output;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Fit;

/// <summary>The tables of a fit.</summary>
internal sealed class FitTables(FitOutcome outcome)
{
    private const int TextRows = 24;

    public Column ForecastTimes => field ??= Times(Series.Values.Length, outcome.Forecast!.Mean.Length);

    private TimeSeries Series => outcome.Series;

    /// <summary>What CSV and .npy hold: the most detailed thing that was asked for.</summary>
    public ResultTable Main()
    {
        if (outcome.Residuals is { } residuals)
        {
            return History(residuals);
        }

        return outcome.Forecast is { } forecast ? Forecasts(forecast) : Coefficients();
    }

    public ResultTable[] Summary()
    {
        List<ResultTable> tables = [Coefficients()];
        if (outcome.Ranking.Candidates.Count > 1)
        {
            Column[] shown = Array.FindAll(Candidates().Columns, column => column.Name != "model");
            tables.Add(new ResultTable(shown) { Title = "Families, best first", TextRows = int.MaxValue });
        }

        if (outcome is { Forecast: { } forecast, Residuals: not null })
        {
            tables.Add(Forecasts(forecast));
        }

        return [.. tables];
    }

    public ResultTable Candidates()
    {
        ModelRanking.Candidate[] all = [.. outcome.Ranking.Candidates];
        return new ResultTable(
            new Column("family", Array.ConvertAll(all, candidate => candidate.Family.ToString())),
            new Column("parameterCount", Array.ConvertAll(all, candidate => (long)candidate.ParameterCount)),
            new Column("logLikelihood", Array.ConvertAll(all, candidate => candidate.LogLikelihood))
            {
                Resolution = _ => 0.01,
            },
            new Column("aic", Array.ConvertAll(all, candidate => candidate.Aic)) { Resolution = _ => 0.01 },
            new Column("deltaAic", Array.ConvertAll(all, candidate => Math.Max(0, candidate.Aic - all[0].Aic))),
            new Column("model", Array.ConvertAll(all, candidate => $"{candidate.Model}")));
    }

    private ResultTable Coefficients()
    {
        Estimate[] all = [.. outcome.Fit.Coefficients, outcome.Fit.Variance];
        double[] values = Array.ConvertAll(all, estimate => estimate.Value);
        double[] errors = Array.ConvertAll(all, estimate => estimate.StandardError ?? double.NaN);
        return new ResultTable(
            new Column("parameter", Array.ConvertAll(all, estimate => estimate.Name)),
            new Column("estimate", values) { Resolution = row => all[row].StandardError / 10 ?? 0 },
            new Column("standardError", errors) { HasGaps = true })
        {
            Title = "Estimates",
            TextRows = int.MaxValue,
        };
    }

    private ResultTable Forecasts(ForecastBand forecast) => new([ForecastTimes, .. forecast.Columns()])
    {
        Title = $"Forecast, with {forecast.Percent} intervals",
        TextRows = TextRows,
    };

    /// <summary>A row for each value with its residual, then one for each step of the forecast.</summary>
    private ResultTable History(double[] residuals)
    {
        int past = residuals.Length, rows = past + (outcome.Forecast?.Mean.Length ?? 0);
        List<Column> columns = [Times(0, rows), Padded("value", Series.Values, 0), Padded("residual", residuals, 0)];
        foreach (Column column in outcome.Forecast?.Columns() ?? [])
        {
            columns.Add(Padded(column.Name, column.Numbers!, past));
        }

        return new ResultTable([.. columns]) { Title = "Residuals" };

        Column Padded(string name, double[] values, int start)
        {
            double[] padded = new double[rows];
            Array.Fill(padded, double.NaN);
            values.CopyTo(padded, start);
            return new Column(name, padded) { HasGaps = true };
        }
    }

    /// <summary>The file's own times, or else positions from 1.</summary>
    private Column Times(int start, int count)
    {
        IEnumerable<int> places = Enumerable.Range(start, count);
        return Series.TimeLabel(0) is null
            ? new Column("index", places.Select(place => place + 1L).ToArray()) { IsIndex = true }
            : new Column("time", places.Select(place => Series.TimeLabel(place)!).ToArray());
    }
}
