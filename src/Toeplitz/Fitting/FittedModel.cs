using Toeplitz.Fitting;
using Toeplitz.Fitting.Likelihoods;

namespace Toeplitz;

/// <summary>
/// A series as mean + slope·t + noise, for t = 0, 1, …, where the noise is Gaussian with a fitted variance and
/// correlation model. It keeps a copy of the series, and is immutable and thread-safe.
/// </summary>
public sealed class FittedModel
{
    private readonly Maximum _maximum;
    private readonly Uncertainty _uncertainty;
    private readonly Innovations _innovations;

    internal FittedModel(Maximum maximum, WorkMeter meter)
    {
        _maximum = maximum;
        _uncertainty = new Uncertainty(maximum);
        Coefficients = Array.AsReadOnly(_uncertainty.Coefficients);
        _innovations = maximum.Likelihood.Whiten(Model, Centred(), meter);
        Whiteness = WhitenessTest.Of(LargeArrays.CopyOf(_innovations.Values), Series, maximum.Space.Dimension);
        Warnings = new Doubts(maximum, Coefficients, Whiteness).All().AsReadOnly();
    }

    /// <summary>The family that was searched.</summary>
    public ModelFamily Family => _maximum.Family;

    /// <summary>The correlations at the estimates.</summary>
    public CorrelationModel Model => _maximum.Model;

    /// <summary>The number of values that are not missing.</summary>
    public int Observations => Series.Count;

    /// <summary>The model's estimated parameters, then the mean, then the slope if there is a trend.</summary>
    public IReadOnlyList<Estimate> Coefficients { get; }

    /// <summary>The mean; with a trend, its level at the first place of the series.</summary>
    public Estimate Mean => Coefficients[_maximum.Space.Dimension];

    /// <summary>The trend's change in one step; null if none was fitted.</summary>
    public Estimate? Slope => Series.HasTrend ? Coefficients[^1] : null;

    /// <summary>The variance of the series about its mean or trend.</summary>
    public Estimate Variance => _uncertainty.Variance;

    /// <summary>
    /// The variance of the noise e that drives an ARMA or ARFIMA model, which R calls sigma²; null for other models.
    /// </summary>
    public double? InnovationVariance => Variance.Value * Model.InnovationShare;

    /// <summary>The exact log-likelihood of the observed values, constants included.</summary>
    public double LogLikelihood => _maximum.LogLikelihood;

    /// <summary>The coefficients and the variance.</summary>
    public int ParameterCount => _maximum.ParameterCount;

    /// <summary>Akaike's criterion, 2·(parameters − log-likelihood). Lower is better.</summary>
    public double Aic => _maximum.Aic;

    /// <summary>The Bayesian criterion, which charges log n for a parameter where Akaike's charges 2.</summary>
    public double Bic => ParameterCount * Math.Log(Observations) - 2 * LogLikelihood;

    /// <summary>The test of the residuals; null if the series is too short for one.</summary>
    public WhitenessTest? Whiteness { get; }

    /// <summary>Reasons to doubt the fit, each with what to try. Show them to whoever reads the estimates.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal StandardSeries Series => _maximum.Series;

    internal Parameter[] Parameters => _maximum.Space.Parameters;

    /// <summary>The coefficient of this name, such as "ar1" or "hurst".</summary>
    /// <exception cref="KeyNotFoundException">No such coefficient was estimated.</exception>
    public Estimate this[string name] => Array.Find(_uncertainty.Coefficients, estimate => estimate.Name == name)
        ?? throw new KeyNotFoundException(
            $"The fit has no coefficient '{name}'. It has {Wording.List(Coefficients.Select(c => c.Name))}.");

    /// <summary>
    /// The covariance of two of the <see cref="Coefficients"/>, by position; null if either has no standard error.
    /// </summary>
    public double? Covariance(int i, int j)
    {
        Require.Index(i, Coefficients.Count);
        Require.Index(j, Coefficients.Count);
        return _uncertainty.Covariance(i, j);
    }

    /// <summary>
    /// For each place of the series, the error of predicting its value from the earlier ones, or NaN if it is missing.
    /// As in R, errors at the start and after gaps are scaled down to the variance of the others.
    /// </summary>
    public double[] Residuals()
    {
        double[] residuals = new double[Series.GivenLength];
        Array.Fill(residuals, double.NaN);
        Vectors.Scale(
            Series.Scale * Math.Sqrt(_innovations.SettledShare), _innovations.Values, residuals.AsSpan(Series.Start));
        foreach (int place in Series.Missing)
        {
            residuals[Series.Start + place] = double.NaN;
        }

        return residuals;
    }

    /// <summary>The exact conditional mean and standard deviation of the values after the end of the series.</summary>
    /// <param name="steps">How many, from 1 to <see cref="Limits.ForecastSteps"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Forecast Forecast(int steps, CancellationToken cancellationToken = default)
    {
        Require.That(steps >= 1, steps, "A forecast needs at least 1 step");
        Limits.Require(steps, Limits.ForecastSteps, "the steps of a forecast");
        int missingAtEnd = Series.GivenLength - Series.Start - Series.Length;
        var meter = new WorkMeter(null, cancellationToken);
        Predictions predictions = _maximum.Likelihood.Predict(Model, Centred(), missingAtEnd + steps, meter);
        Profile profile = _maximum.Profile;
        double[] mean = predictions.Means[missingAtEnd..], error = predictions.Variances[missingAtEnd..];
        for (int step = 0; step < steps; step++)
        {
            double time = Series.Time(Series.Length + missingAtEnd + step);
            double standard = profile.Level + profile.Rise * time + mean[step];
            mean[step] = Series.Level + (Series.Rise * time + Series.Scale * standard);
            error[step] = Math.Sqrt(Variance.Value * Math.Max(error[step], 0));
        }

        return new Forecast(mean, error);
    }

    /// <summary>The family, the estimates and the log-likelihood, on one line.</summary>
    public override string ToString() =>
        Invariant($"{Family}: {string.Join(", ", Coefficients)}, {Variance}; log-likelihood {LogLikelihood:F3}");

    /// <summary>Of the series about its least-squares mean or trend.</summary>
    internal double[] SampleAutocorrelations(int lags) => Series.Autocorrelations(Series.Values, lags);

    internal double[] ResidualAutocorrelations(int lags) => Series.Autocorrelations(_innovations.Values, lags);

    private double[] Centred() => Series.Less(_maximum.Profile.Level, _maximum.Profile.Rise);
}
