using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// Whittle's approximation, to find where the exact search should start. It compares a smoothed periodogram
/// with what a model expects of it, gaps and smoothing included, so it needs only the model's first lags
/// however long the series is.
/// </summary>
internal sealed class WhittleLikelihood
{
    // Above this correlation at lag 1, the lowest frequencies would leak into all the others and hide them.
    private const double StrongCorrelation = 0.9;
    private const int FewestToWhiten = 500;

    private readonly int _count;
    private readonly int _gridLength;

    // The periodogram is that of x[t] − _whitening·x[t − 1].
    private readonly double _whitening;

    // The lag window times the number of pairs at each lag.
    private readonly double[] _weights;
    private readonly double[] _periodogram;

    public WhittleLikelihood(StandardSeries series, int mostLags)
    {
        int lags = Math.Min(series.Length, mostLags);
        _count = series.Count;
        _gridLength = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)lags);
        double[] products = LaggedProducts.Of(series.Values, series.Values, lags);
        _weights = series.Pairs(lags);
        SampleCorrelations = series.Autocorrelations(products, _weights);
        if (SampleCorrelations[1] > StrongCorrelation && _weights[1] >= Math.Max(FewestToWhiten, 0.5 * _count))
        {
            _whitening = Math.Min(1, SampleCorrelations[1]);
            (products, _weights) = WhitenedProducts(series, lags);
        }

        for (int m = 0; m < lags && lags < series.Length; m++)
        {
            double window = Parzen((double)m / lags);
            products[m] *= window;
            _weights[m] *= window;
        }

        _periodogram = Spectrum(products);
    }

    public double[] SampleCorrelations { get; }

    /// <summary>
    /// The negative log-likelihood up to a constant, at the best variance; infinite where rounding leaves none.
    /// </summary>
    [MethodImpl(Kernel)]
    public double Evaluate(CorrelationModel model)
    {
        const int FactorsPerLogarithm = 8;
        double[] row = model.Row(_weights.Length + 1), products = new double[_weights.Length];
        for (int m = 0; m < products.Length; m++)
        {
            double neighbours = row[Math.Abs(m - 1)] + row[m + 1];
            products[m] = _weights[m] * ((1 + _whitening * _whitening) * row[m] - _whitening * neighbours);
        }

        // Frequency 0 went with the mean.
        double[] expected = Spectrum(products);
        double ratios = 0, logarithms = 0, product = 1;
        for (int k = 1; k < expected.Length; k++)
        {
            if (!(expected[k] > Elementary.Epsilon * _count))
            {
                return double.PositiveInfinity;
            }

            ratios += _periodogram[k] / expected[k];
            product *= expected[k];
            if (k % FactorsPerLogarithm == 0 || k == expected.Length - 1)
            {
                logarithms += Math.Log(product);
                product = 1;
            }
        }

        int frequencies = expected.Length - 1;
        return ratios > 0
            ? 0.5 * _count * (logarithms / frequencies + Math.Log(ratios / frequencies))
            : double.PositiveInfinity;
    }

    /// <summary>A lag window that keeps the spectrum positive and leaks little.</summary>
    private static double Parzen(double x) => x < 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * Math.Pow(1 - x, 3);

    private (double[] Products, double[] Pairs) WhitenedProducts(StandardSeries series, int lags)
    {
        double[] changes = new double[series.Length], mask = new double[series.Length];
        series.WriteColumn(1, mask);
        for (int t = series.Length - 1; t > 0; t--)
        {
            mask[t] *= mask[t - 1];
            changes[t] = mask[t] * (series.Values[t] - _whitening * series.Values[t - 1]);
        }

        mask[0] = 0;
        return (LaggedProducts.Of(changes, changes, lags), LaggedProducts.Of(mask, mask, lags));
    }

    private double[] Spectrum(double[] lags)
    {
        double[] half = new double[_gridLength / 2 + 1];
        lags.CopyTo(half, 0);
        Fft.EvenFromHalf(half, _gridLength, half);
        return half;
    }
}
