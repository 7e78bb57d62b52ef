namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// Conditional means and variances of the values after the last observed one, for a model of variance 1.
/// </summary>
internal sealed record Predictions(double[] Means, double[] Variances);

/// <summary>
/// Each value's error of prediction from the earlier ones, divided by its standard deviation; 0 in the missing places.
/// </summary>
/// <param name="Values">They are independent, and have the series' variance, if the model is right.</param>
/// <param name="SettledShare">
/// The variance of the error once the past is long, as a share of the series' variance.
/// </param>
internal sealed record Innovations(double[] Values, double SettledShare);

/// <summary>
/// A way to compute the exact Gaussian likelihood of one series' observed values, and what else follows from a model.
/// </summary>
/// <remarks>A meter is only asked about cancellation. A centred series has 0 in the missing places.</remarks>
internal abstract class ExactLikelihood(StandardSeries series)
{
    public StandardSeries Series => series;

    /// <summary>
    /// Roughly the nanoseconds that one evaluation takes, which decides how widely a search can afford to look.
    /// </summary>
    public abstract double Cost { get; }

    /// <summary>Whether evaluations need so little memory that several may run at once.</summary>
    public abstract bool IsLight { get; }

    /// <summary>The cheapest way for models that are not ARMA.</summary>
    /// <exception cref="SizeLimitException">Too many values are missing.</exception>
    public static ExactLikelihood ForAnyModel(StandardSeries series)
    {
        int missing = series.Missing.Length;
        if (Math.Min(missing, series.Count) > Limits.MissingValues)
        {
            throw new SizeLimitException(
                $"The series has {Wording.Count(missing, "missing value")}, "
                + $"past the limit of {Wording.Count(Limits.MissingValues)} for every family but arma. "
                + "Fit an arma family, which takes any number, or a part of the series.");
        }

        return series.Count <= missing ? new DenseLikelihood(series) : new ToeplitzLikelihood(series);
    }

    /// <summary>Null where the model is too near singular.</summary>
    public abstract Profile? Evaluate(CorrelationModel model, WorkMeter meter);

    /// <summary>For a model that <see cref="Evaluate"/> accepts.</summary>
    public abstract Predictions Predict(CorrelationModel model, double[] centred, int steps, WorkMeter meter);

    /// <summary>For a model that <see cref="Evaluate"/> accepts.</summary>
    public abstract Innovations Whiten(CorrelationModel model, double[] centred, WorkMeter meter);
}
