using Toeplitz.Fitting.Likelihoods;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// The Ljung-Box test of whether a model's residuals are white noise, which they are if the model is right.
/// </summary>
public sealed class WhitenessTest
{
    // Two years of months, or a day of hours.
    private const int UsualLags = 24;
    private const int FewestDegreesOfFreedom = 3;

    private WhitenessTest(double statistic, int lags, int degreesOfFreedom, int worstLag) =>
        (Statistic, Lags, DegreesOfFreedom, WorstLag) = (statistic, lags, degreesOfFreedom, worstLag);

    /// <summary>Q, a weighted sum of the residuals' squared autocorrelations.</summary>
    public double Statistic { get; }

    /// <summary>The last lag in the sum.</summary>
    public int Lags { get; }

    /// <summary>The lags at which there are pairs of observed values, less the model's estimated parameters.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>
    /// The chance of so large a Q if the model is right. A small value says that correlation is left.
    /// </summary>
    public double PValue => Gamma.ChiSquaredTail(Statistic, DegreesOfFreedom);

    /// <summary>The lag that adds most to Q.</summary>
    internal int WorstLag { get; }

    /// <summary>Null if the series is too short for a test. The innovations are centred in place.</summary>
    internal static WhitenessTest? Of(double[] innovations, StandardSeries series, int parameters)
    {
        int count = series.Count;
        int lags = Math.Max(Math.Min(UsualLags, count / 5), parameters + FewestDegreesOfFreedom);
        if (2 * lags > count)
        {
            return null;
        }

        series.Subtract(innovations, Vectors.Sum(innovations) / count, 0);
        double[] sums = LaggedProducts.Of(innovations, innovations, lags + 1), pairs = series.Pairs(lags + 1);
        double[] terms = new double[lags + 1];
        int degreesOfFreedom = -parameters;
        for (int m = 1; m <= lags; m++)
        {
            if (pairs[m] > 0)
            {
                terms[m] = count * (count + 2.0) * Math.Pow(sums[m] / sums[0], 2) / pairs[m];
                degreesOfFreedom++;
            }
        }

        return degreesOfFreedom > 0 && sums[0] > 0
            ? new WhitenessTest(Vectors.Sum(terms), lags, degreesOfFreedom, Array.IndexOf(terms, Vectors.MaxAbs(terms)))
            : null;
    }
}
