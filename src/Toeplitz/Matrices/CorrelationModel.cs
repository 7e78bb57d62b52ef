using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>A stationary correlation function: the value at every lag, with 1 at lag 0.</summary>
public abstract class CorrelationModel
{
    /// <summary>Smaller values become 0, because arithmetic on subnormal numbers is slow on many processors.</summary>
    private protected const double Negligible = 1e-300;

    private protected CorrelationModel()
    {
    }

    /// <summary>For a model that is driven by innovations, their variance over that of the series.</summary>
    internal virtual double? InnovationShare => null;

    /// <summary>Exponential decay, ρ^m: the AR(1) process and the Kac-Murdock-Szegő matrix.</summary>
    /// <param name="rho">From −1 to 1.</param>
    public static CorrelationModel Ar1(double rho)
    {
        Require.That(Math.Abs(rho) <= 1, rho, "The ar1 correlation must be from -1 to 1");
        return new Ar1Model(rho);
    }

    /// <summary>
    /// The same correlation at every lag but 0. The matrix is positive definite for −1/(M − 1) &lt; ρ &lt; 1.
    /// </summary>
    /// <param name="rho">From −1 to 1.</param>
    public static CorrelationModel Equicorrelation(double rho)
    {
        Require.That(Math.Abs(rho) <= 1, rho, "The equi correlation must be from -1 to 1");
        return new EquicorrelationModel(rho);
    }

    /// <summary>The increments of fractional Brownian motion, accurate at every lag.</summary>
    /// <param name="hurst">The Hurst exponent, strictly between 0 and 1.</param>
    public static CorrelationModel FractionalGaussianNoise(double hurst)
    {
        Require.That(hurst is > 0 and < 1, hurst, "The fgn Hurst exponent must be strictly between 0 and 1");
        return new FractionalNoiseModel(hurst);
    }

    /// <summary>The Matérn family, as a function of x = √(2ν)·m/L.</summary>
    /// <param name="smoothness">
    /// ν; positive. At 0.5 the decay is exponential, and large values approach the Gaussian model.
    /// </param>
    /// <param name="lengthScale">L, in lags; positive.</param>
    public static CorrelationModel Matern(double smoothness, double lengthScale)
    {
        MaternModel.RequireSmoothness(smoothness);
        Require.That(
            lengthScale > 0 && double.IsFinite(lengthScale), lengthScale,
            "The matern length must be positive and finite");
        return new MaternModel(smoothness, lengthScale);
    }

    /// <summary>The squared exponential, exp(−m²/2L²).</summary>
    /// <param name="lengthScale">L, in lags; positive.</param>
    public static CorrelationModel Gaussian(double lengthScale)
    {
        Require.That(
            lengthScale > 0 && double.IsFinite(lengthScale), lengthScale,
            "The gauss length must be positive and finite");
        return new GaussianModel(lengthScale);
    }

    /// <summary>
    /// Band-limited noise, sin(2πWm)/(2πWm): the prolate matrix over 2W, whose eigenvectors are Slepian's tapers.
    /// </summary>
    /// <param name="bandwidth">W, the highest frequency in cycles per step: above 0 and at most 0.5.</param>
    public static CorrelationModel Sinc(double bandwidth)
    {
        Require.That(
            bandwidth is >= Negligible and <= 0.5, bandwidth, "The sinc bandwidth must be above 0 and at most 0.5");
        return new SincModel(bandwidth);
    }

    /// <summary>The process x_t = Σ φ_i·x_{t−i} + e_t + Σ θ_j·e_{t−j}, with the signs of R's arima.</summary>
    /// <param name="ar">φ₁ … φ_p, which must be stationary. It may be empty.</param>
    /// <param name="ma">θ₁ … θ_q. It may be empty.</param>
    public static CorrelationModel Arma(ReadOnlySpan<double> ar, ReadOnlySpan<double> ma = default) =>
        CheckedArma(ar, ma);

    /// <summary>
    /// The process of <see cref="Arma"/>, driven by fractionally integrated noise, which has long memory for d &gt; 0.
    /// </summary>
    /// <param name="d">The order of integration, strictly between −0.5 and 0.5.</param>
    /// <param name="ar">φ₁ … φ_p, which must be stationary. It may be empty.</param>
    /// <param name="ma">θ₁ … θ_q. It may be empty.</param>
    public static CorrelationModel Arfima(
        double d, ReadOnlySpan<double> ar = default, ReadOnlySpan<double> ma = default)
    {
        Require.That(Math.Abs(d) < 0.5, d, "For a stationary arfima model, d must be strictly between -0.5 and 0.5");
        var noise = new FractionalDifferenceModel(d);
        return ar.IsEmpty && ma.IsEmpty ? noise : new ArfimaModel(noise, CheckedArma(ar, ma));
    }

    /// <summary>
    /// Reads the forms that ToString writes: <c>ar1:RHO</c>, <c>equi:RHO</c>, <c>fgn:H</c>, <c>matern:NU,L</c>,
    /// <c>gauss:L</c>, <c>sinc:W</c>, <c>arma:AR/MA</c> (as in <c>arma:0.5,-0.2/0.3</c>) and <c>arfima:D/AR/MA</c>.
    /// Each may end in <c>+nugget:S</c>.
    /// </summary>
    /// <exception cref="FormatException">The text has none of these forms.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of range.</exception>
    public static CorrelationModel Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new ModelText(text).Read();
    }

    /// <summary>This model plus white noise: every correlation but that at lag 0 is multiplied by 1 − share.</summary>
    /// <param name="share">The noise's share of the variance, from 0 to 1.</param>
    public CorrelationModel WithNugget(double share)
    {
        Require.That(share is >= 0 and <= 1, share, "The nugget is a share of the variance, and must be from 0 to 1");
        return this is NuggetModel noisy
            ? new NuggetModel(noisy.Signal, noisy.Share + share * (1 - noisy.Share))
            : new NuggetModel(this, share);
    }

    /// <summary>The correlation at a lag of either sign. Magnitudes below 1e-300 are returned as 0.</summary>
    public double Correlation(long lag) => lag == 0 ? 1 : Flush(AtPositiveLag(Math.Abs(lag)));

    internal virtual double[] Row(int size)
    {
        const int ThreadGrain = 1 << 14;
        double[] row = LargeArrays.Uninitialized(size);
        Workers.ForRanges(size, ThreadGrain, (start, end) => Fill(row.AsSpan(start, end - start), start));
        return row;
    }

    private protected static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private protected abstract double AtPositiveLag(long lag);

    /// <summary>For a model that decays monotonically in magnitude, so that the first 0 ends the work.</summary>
    private protected virtual void Fill(Span<double> values, int firstLag)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if ((values[i] = Correlation(firstLag + i)) == 0)
            {
                values[i..].Clear();
                return;
            }
        }
    }

    private static ArmaModel CheckedArma(ReadOnlySpan<double> ar, ReadOnlySpan<double> ma)
    {
        const double LargestCoefficient = 1e100;
        Limits.Require(Math.Max(ar.Length, ma.Length), Limits.ModelOrder, "a list of AR or MA coefficients");
        foreach (double coefficient in ma)
        {
            Require.That(
                Math.Abs(coefficient) <= LargestCoefficient, coefficient,
                "An MA coefficient must be from -1e100 to 1e100", nameof(ma));
        }

        AutoRegression stationary = AutoRegression.IfStationary(ar.ToArray()) ?? throw new ArgumentOutOfRangeException(
            nameof(ar),
            "The AR coefficients are not stationary, so they define no correlations: every root of 1 - ar1 z - ar2 z^2 "
            + "- ... must lie outside the unit circle. The signs are those of R's arima.");
        return new ArmaModel(stationary, ma.ToArray());
    }
}
