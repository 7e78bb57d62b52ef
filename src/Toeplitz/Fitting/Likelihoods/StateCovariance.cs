using Toeplitz.Matrices;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// The half of the Kalman filter that does not look at the values: the covariance P of the error in the
/// predicted state. The state of an ARMA model moves by s[i] ← φ_{i+1}·s[0] + s[i + 1] + θ_i·e, and s[0]
/// plus the nugget is observed.
/// </summary>
internal sealed class StateCovariance
{
    private const double SettledChange = 4 * Elementary.Epsilon;

    private readonly double _nugget;
    private readonly double[] _loadings;
    private readonly double[] _firstRow;
    private readonly double[] _weights;

    // The upper triangle, by rows, with a border of zeros.
    private readonly double[] _entries;
    private readonly int _stride;

    /// <param name="model">The signal.</param>
    /// <param name="nugget">The share of the variance, which is 1, that is white noise.</param>
    public StateCovariance(ArmaModel model, double nugget)
    {
        Size = Math.Max(model.Ar.Order, model.Ma.Length + 1);
        (_nugget, _stride) = (nugget, Size + 1);
        Ar = new double[Size];
        model.Ar.Coefficients.CopyTo(Ar, 0);
        Gain = new double[Size];
        _firstRow = new double[_stride];
        _weights = new double[_stride];
        _entries = new double[_stride * _stride];
        _loadings = new double[Size];
        double share = (1 - nugget) / model.Autocovariances[0].Value;
        for (int i = 0; i < Size; i++)
        {
            _loadings[i] = Math.Sqrt(share) * model.MaWeight(i);
        }

        LeastVariance = share + nugget;
        StartStationary(model, share);
    }

    public int Size { get; }

    /// <summary>φ, padded to the size of the state.</summary>
    public double[] Ar { get; }

    /// <summary>How the last step's prediction error enters the next state; 0 after a missing value.</summary>
    public double[] Gain { get; }

    /// <summary>Of the last step's prediction error.</summary>
    public double Variance { get; private set; }

    /// <summary>No prediction error has a smaller variance.</summary>
    public double LeastVariance { get; }

    /// <summary>
    /// Moves past one value. True if that changed nothing, so that more of the same kind need no step.
    /// </summary>
    [MethodImpl(Kernel)]
    public bool Step(bool observed)
    {
        double[] entries = _entries, row = _firstRow, weights = _weights, ar = Ar, loadings = _loadings;
        Variance = entries[0] + _nugget;
        double precision = observed ? 1 / Variance : 0, kept = observed ? _nugget * precision : 1;
        for (int j = 0; j < ar.Length; j++)
        {
            row[j] = entries[j];
            weights[j] = entries[j] * precision;
        }

        double change = 0;
        for (int i = 0; i < ar.Length; i++)
        {
            Gain[i] = ar[i] * weights[0] + weights[i + 1];
            double throughFirst = kept * (ar[i] * row[0] + row[i + 1]);
            double throughNext = kept * ar[i] - weights[i + 1];
            for (int j = i, place = i * _stride + i; j < ar.Length; j++, place++)
            {
                double carried = entries[place + _stride + 1] + throughNext * row[j + 1];
                double entry = carried + (throughFirst * ar[j] + loadings[i] * loadings[j]);
                change += Math.Abs(entry - entries[place]);
                entries[place] = entry;
            }
        }

        return change <= SettledChange * ar.Length * Variance;
    }

    // P = T·P·Tᵀ + R·Rᵀ gives each entry from the next one down its diagonal, once the first row is known.
    private void StartStationary(ArmaModel model, double share)
    {
        var first = new Extended[_stride];
        for (int j = 0; j < Size; j++)
        {
            for (int k = j; k < Size; k++)
            {
                Extended throughAr = k < model.Ar.Order ? model.Autocovariances[k + 1 - j] * Ar[k] : 0;
                first[j] += throughAr + model.Response[k - j] * model.MaWeight(k);
            }
        }

        for (int offset = 0; offset < Size; offset++)
        {
            Extended entry = 0;
            for (int j = Size - 1, i = j - offset; i >= 0; i--, j--)
            {
                entry += (first[0] * Ar[i] + first[i + 1]) * Ar[j] + first[j + 1] * Ar[i];
                entry += (Extended)model.MaWeight(i) * model.MaWeight(j);
                _entries[i * _stride + j] = entry.Value * share;
            }
        }
    }
}
