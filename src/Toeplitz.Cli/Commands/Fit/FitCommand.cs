using System.CommandLine;
using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands.Fit;

/// <summary>Fits models to a series, and forecasts from the best.</summary>
internal sealed class FitCommand : ToolCommand
{
    private const double UsualLevel = 0.95;

    private readonly Option<string[]> _family;
    private readonly Option<bool> _nugget;
    private readonly Option<bool> _trend;
    private readonly TextOption _model;
    private readonly TextOption _forecast;
    private readonly TextOption _level;
    private readonly Option<bool> _residuals;

    public FitCommand()
        : base("fit", "Fit a model to a series by exact likelihood, and forecast.", plots: true)
    {
        AddFileArgument("The series, with or without a column of times. Values may be missing. - is standard input.");
        _family = AddRepeated(
            "--family",
            "F",
            "arma:P,Q, arfima, arfima:P,Q, fgn, matern, matern:NU or gauss. "
            + "Several are ranked by AIC. The default is a usual few.");
        _nugget = AddFlag("--nugget", "Add white noise to every family. For one alone, write it as in fgn+nugget.");
        _trend = AddFlag("--trend", "Fit a straight line in time in place of a constant mean.");
        _model = AddOption(
            "--model", "MODEL",
            "Take the correlations from this model, as an earlier fit printed it, and do not search.");
        _forecast = AddOption("--forecast", "H", "Forecast the next H values.");
        _level = AddOption(
            "--level", "P", "With --forecast: the probability within the intervals. The default is 0.95.");
        _residuals = AddFlag("--residuals", "List the errors of predicting each value from the earlier ones.");
    }

    public override string Usage => "FILE [options]";

    public override string[] Examples =>
    [
        "toeplitz fit your-series.csv",
        "toeplitz fit your-series.csv --family arma:2,1 --trend --forecast 12 --plot fit.svg",
        "toeplitz fit your-series.csv --family fgn --family arfima:1,0 --format json",
    ];

    public override Report Run(Invocation run)
    {
        string path = run.File
            ?? throw new UsageException("fit needs a FILE that holds the series, as in: toeplitz fit your-series.csv");
        ModelFamily[] named = NamedFamilies(run);
        int? steps = (int?)run.Integer(_forecast, least: 1, most: Limits.ForecastSteps);
        double level = Level(run);
        TimeSeries series = SeriesReader.ReadWithGaps(path, run.Column, Limits.SolveSize, run.Input);
        IReadOnlyList<ModelFamily> families = named.Length > 0
            ? named
            : ModelFamily.Usual(series.Values.Count(double.IsFinite), run.Has(_nugget));

        ModelRanking ranking = ModelFamily.Rank(
            series.Values, families, run.Has(_trend), run.StartProgress(), run.Cancellation);
        var outcome = new FitOutcome(series, MatrixOptions.Name(path), ranking)
        {
            Forecast = steps is null
                ? null
                : new ForecastBand(ranking.Best.Forecast(steps.Value, run.Cancellation), level),
            Residuals = run.Has(_residuals) ? ranking.Best.Residuals() : null,
        };
        foreach (string warning in outcome.Warnings)
        {
            run.Warn(warning);
        }

        return FitReport.Of(outcome);
    }

    private ModelFamily[] NamedFamilies(Invocation run)
    {
        ModelFamily[] families = Array.ConvertAll(run.All(_family), ModelFamily.Parse);
        if (run.Text(_model) is not { } model)
        {
            return run.Has(_nugget) ? Array.ConvertAll(families, family => family.WithNugget()) : families;
        }

        if (families.Length > 0 || run.Has(_nugget))
        {
            throw new UsageException(
                "--model fixes the correlations, so it cannot go with --family or --nugget, which estimate them.");
        }

        try
        {
            return [ModelFamily.Fixed(CorrelationModel.Parse(model))];
        }
        catch (ArgumentException) when (NamesFamily(model))
        {
            throw new UsageException(
                $"--model takes a model with its coefficients, and {Wording.Quote(model)} is a family. "
                + "To estimate them, give it with --family.");
        }
    }

    private static bool NamesFamily(string text)
    {
        try
        {
            ModelFamily.Parse(text);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private double Level(Invocation run)
    {
        if (!run.Has(_forecast))
        {
            run.Refuse("applies only with --forecast", _level);
        }

        double level = run.Number(_level) ?? UsualLevel;
        return level is > 0 and < 1
            ? level
            : throw new UsageException(
                $"--level is a probability strictly between 0 and 1, as in 0.95, but it is {Prose.Number(level)}.");
    }
}
