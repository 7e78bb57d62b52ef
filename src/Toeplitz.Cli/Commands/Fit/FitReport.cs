using Toeplitz.Cli.Output;
using Toeplitz.Fitting;

namespace Toeplitz.Cli.Commands.Fit;

/// <summary>Describes a fit: its JSON, and the head of its text.</summary>
internal static class FitReport
{
    private const string AboutTrend =
        " The mean is the level of the trend at the first value, and the slope is per step.";

    public static Report Of(FitOutcome outcome)
    {
        var tables = new FitTables(outcome);
        return new Report($"Exact maximum likelihood fit to {outcome.Subject}")
        {
            Fields = AllFields(outcome, tables),
            Explanation = Whiteness(outcome.Fit.Whiteness) + (outcome.Fit.Slope is null ? "" : AboutTrend),
            SummaryTables = tables.Summary(),
            Table = tables.Main(),
            SummaryIsEnough = outcome.Forecast is null && outcome.Residuals is null,
            Plot = () => FitPlot.Of(outcome),
        };
    }

    private static Fields AllFields(FitOutcome outcome, FitTables tables)
    {
        FittedModel fit = outcome.Fit;
        int missing = outcome.Series.Values.Length - fit.Observations;
        var fields = new Fields
        {
            { "family", fit.Family.ToString(), fit.Family.FixedModel is null ? "Family" : null },
            { "model", fit.Model.ToString(), "Model" },
            { "observations", fit.Observations, "Observations" },
            { "missing", missing, missing > 0 ? "Missing" : null },
            { "parameters", ByGroup(fit, estimate => estimate.Value) },
            { "standardErrors", ByGroup(fit, estimate => estimate.StandardError) },
        };
        foreach (Estimate? estimate in new[] { fit.Mean, fit.Slope, fit.Variance })
        {
            if (estimate is not null)
            {
                fields.Add(estimate.Name, estimate.Value);
                fields.Add($"{estimate.Name}StandardError", estimate.StandardError);
            }
        }

        if (fit.InnovationVariance is { } innovationVariance)
        {
            fields.Add("innovationVariance", innovationVariance, "Innovation variance");
        }

        fields.AddFixed("logLikelihood", fit.LogLikelihood, "Log-likelihood");
        fields.Add("parameterCount", fit.ParameterCount);
        fields.AddFixed("aic", fit.Aic, "AIC");
        fields.AddFixed("bic", fit.Bic, "BIC");
        fields.Add("coefficients", Coefficients(fit));
        fields.Add("whiteness", fit.Whiteness is { } test ? WhitenessFields(test) : null);
        fields.Add("warnings", outcome.Warnings);
        fields.Add("candidates", tables.Candidates());
        if (outcome.Forecast is { } forecast)
        {
            fields.Add("forecast", ForecastFields(forecast, tables.ForecastTimes));
        }

        if (outcome.Residuals is { } residuals)
        {
            fields.Add("residuals", new NumbersWithGaps(residuals));
        }

        return fields;
    }

    /// <summary>A list for the AR and for the MA coefficients, and a number for each other parameter.</summary>
    private static Fields ByGroup(FittedModel fit, Func<Estimate, double?> figure)
    {
        var fields = new Fields();
        foreach (Parameter first in Array.FindAll(fit.Parameters, parameter => parameter.Lag <= 1))
        {
            Parameter[] group = Array.FindAll(fit.Parameters, parameter => parameter.Kind == first.Kind);
            double[] figures = Array.ConvertAll(group, parameter => figure(fit[parameter.Name]) ?? double.NaN);
            fields.Add(first.Group, first.Lag == 0 ? figure(fit[first.Name]) : new NumbersWithGaps(figures));
        }

        return fields;
    }

    private static Fields Coefficients(FittedModel fit)
    {
        Estimate[] estimates = [.. fit.Coefficients];
        var covariance = new NumbersWithGaps[estimates.Length];
        for (int i = 0; i < estimates.Length; i++)
        {
            covariance[i] = new NumbersWithGaps(new double[estimates.Length]);
            for (int j = 0; j < estimates.Length; j++)
            {
                covariance[i].Values[j] = fit.Covariance(i, j) ?? double.NaN;
            }
        }

        return new Fields
        {
            { "names", Array.ConvertAll(estimates, estimate => estimate.Name) },
            { "estimates", Array.ConvertAll(estimates, estimate => estimate.Value) },
            { "covariance", covariance },
        };
    }

    private static Fields WhitenessFields(WhitenessTest test) => new()
    {
        { "statistic", test.Statistic },
        { "lags", test.Lags },
        { "degreesOfFreedom", test.DegreesOfFreedom },
        { "pValue", test.PValue },
    };

    private static Fields ForecastFields(ForecastBand forecast, Column times)
    {
        var fields = new Fields();
        foreach (Column column in forecast.Columns())
        {
            fields.Add(column.Name, column.Numbers);
        }

        fields.Add("level", forecast.Level);
        if (times.Texts is not null)
        {
            fields.Add("time", times.Texts);
        }

        return fields;
    }

    private static string Whiteness(WhitenessTest? test)
    {
        const double SmallestShown = 1e-15, Significant = 0.05;
        if (test is null)
        {
            return "There are too few neighbouring values to test whether the residuals are white noise.";
        }

        string p = test.PValue < SmallestShown
            ? "p-value below 1e-15"
            : $"p-value {Wording.Rounded(test.PValue).ToLowerInvariant()}";
        string verdict = test.PValue < Significant ? "Correlation is left in them." : "They look like white noise.";
        return $"Ljung-Box test of the residuals to lag {test.Lags}: "
            + $"Q is {Prose.Number(Math.Round(test.Statistic, 2))} on {test.DegreesOfFreedom} "
            + $"degrees of freedom, {p}. {verdict}";
    }
}
