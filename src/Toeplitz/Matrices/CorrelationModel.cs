using System.Globalization;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>A stationary correlation function: the value at every lag, with 1 at lag 0.</summary>
public abstract class CorrelationModel
{
    /// <summary>Smaller values become 0, because arithmetic on subnormal numbers is slow on many processors.</summary>
    private protected const double Negligible = 1e-300;

    private const string Forms = "ar1:RHO, equi:RHO, fgn:H, matern:NU,L or gauss:L";

    private protected CorrelationModel()
    {
    }

    /// <summary>Exponential decay, ρ^m: the AR(1) process and the Kac-Murdock-Szegő matrix.</summary>
    /// <param name="rho">From −1 to 1.</param>
    public static CorrelationModel Ar1(double rho)
    {
        Require.That(Math.Abs(rho) <= 1, rho, "The ar1 correlation must be from -1 to 1");
        return new Ar1Model(rho);
    }

    /// <summary>The same correlation at every lag but 0. The matrix is positive definite for −1/(M − 1) &lt; ρ &lt; 1.</summary>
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
    /// <param name="smoothness">ν: 0.5, 1.5 or 2.5.</param>
    /// <param name="lengthScale">L, in lags; positive.</param>
    public static CorrelationModel Matern(double smoothness, double lengthScale)
    {
        Require.That(smoothness is 0.5 or 1.5 or 2.5, smoothness, "The matern smoothness must be 0.5, 1.5 or 2.5");
        Require.That(lengthScale > 0 && double.IsFinite(lengthScale), lengthScale, "The matern length must be positive and finite");
        return new MaternModel(smoothness, lengthScale);
    }

    /// <summary>The squared exponential, exp(−m²/2L²).</summary>
    /// <param name="lengthScale">L, in lags; positive.</param>
    public static CorrelationModel Gaussian(double lengthScale)
    {
        Require.That(lengthScale > 0 && double.IsFinite(lengthScale), lengthScale, "The gauss length must be positive and finite");
        return new GaussianModel(lengthScale);
    }

    /// <summary>Reads <c>ar1:RHO</c>, <c>equi:RHO</c>, <c>fgn:H</c>, <c>matern:NU,L</c> or <c>gauss:L</c>, the forms that ToString writes.</summary>
    /// <exception cref="FormatException">The text has none of these forms.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of range.</exception>
    public static CorrelationModel Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Replace('−', '-').Split(':', 2, StringSplitOptions.TrimEntries);
        string[] fields = parts.Length == 2 ? parts[1].Split(',') : [];
        return (parts[0].ToLowerInvariant(), fields.Length) switch
        {
            ("ar1", 1) => Ar1(Number(0)),
            ("equi", 1) => Equicorrelation(Number(0)),
            ("fgn", 1) => FractionalGaussianNoise(Number(0)),
            ("matern", 2) => Matern(Number(0), Number(1)),
            ("gauss", 1) => Gaussian(Number(0)),
            _ => throw new FormatException($"'{text}' is not a model. Write {Forms}, with a point as the decimal mark."),
        };

        double Number(int field) => double.TryParse(fields[field], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new FormatException($"'{fields[field]}' in the model '{text}' is not a number.");
    }

    /// <summary>The correlation at a lag of either sign. Magnitudes below 1e-300 are returned as 0.</summary>
    public double Correlation(long lag) => lag == 0 ? 1 : Flush(AtPositiveLag(Math.Abs(lag)));

    internal double[] Row(int size)
    {
        const int ThreadGrain = 1 << 14;
        double[] row = LargeArrays.Uninitialized(size);
        Workers.ForRanges(size, ThreadGrain, (start, end) => Fill(row.AsSpan(start, end - start), start));
        return row;
    }

    private protected static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private protected abstract double AtPositiveLag(long lag);

    /// <summary>Every model decays monotonically in magnitude, so the first 0 ends the work.</summary>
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
}
