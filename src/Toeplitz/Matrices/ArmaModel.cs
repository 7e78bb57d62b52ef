namespace Toeplitz.Matrices;

/// <summary>
/// x_t = Σ φ_i·x_{t−i} + e_t + Σ θ_j·e_{t−j}. Past lag q the autocovariances follow the autoregression alone.
/// </summary>
internal sealed class ArmaModel : CorrelationModel
{
    // The lags of a row that are worked out between two looks at whether it has died out.
    private const int Stretch = 256;

    // Lags 0 to max(p, q), for innovations of variance 1.
    private readonly Extended[] _autocovariances;

    /// <param name="ar">φ.</param>
    /// <param name="ma">θ₁ … θ_q.</param>
    public ArmaModel(AutoRegression ar, double[] ma)
    {
        (Ar, Ma) = (ar, ma);
        int last = Math.Max(ar.Order, ma.Length);
        Response = new Extended[last + 1];
        for (int j = 0; j <= last; j++)
        {
            Response[j] = ar.Predict(Response.AsSpan(0, j)) + MaWeight(j);
        }

        _autocovariances = new Extended[last + 1];
        for (int m = 0; m <= ma.Length; m++)
        {
            for (int j = m; j <= ma.Length; j++)
            {
                _autocovariances[m] += Response[j - m] * MaWeight(j);
            }
        }

        ar.FirstLags(_autocovariances).CopyTo(_autocovariances, 0);
        for (int m = ar.Order + 1; m <= last; m++)
        {
            _autocovariances[m] += ar.Predict(_autocovariances.AsSpan(0, m));
        }
    }

    public AutoRegression Ar { get; }

    public double[] Ma { get; }

    /// <summary>ψ₀ … ψ at max(p, q): the weight in x_t of each earlier innovation.</summary>
    public Extended[] Response { get; }

    /// <summary>Lags 0 to max(p, q), for innovations of variance 1.</summary>
    public ReadOnlySpan<Extended> Autocovariances => _autocovariances;

    /// <summary>The coefficients as the model's text has them.</summary>
    public string Lists => Ma.Length == 0 ? List(Ar.Coefficients) : $"{List(Ar.Coefficients)}/{List(Ma)}";

    internal override double? InnovationShare => 1 / _autocovariances[0].Value;

    /// <summary>θ_j, with θ₀ = 1 and 0 past q.</summary>
    public double MaWeight(int j) => j == 0 ? 1 : j <= Ma.Length ? Ma[j - 1] : 0;

    public override string ToString() => Lists.Length == 0 ? "arma:0" : $"arma:{Lists}";

    [MethodImpl(Kernel)]
    internal override double[] Row(int size)
    {
        double[] row = new double[size];
        int known = _autocovariances.Length;
        var window = new Extended[known + Stretch];
        for (int m = 0; m < Math.Min(known, size); m++)
        {
            window[m] = _autocovariances[m] / _autocovariances[0];
            row[m] = Flush(window[m].Value);
        }

        for (int start = known;
            start < size && row.AsSpan(start - Ar.Order, Ar.Order).ContainsAnyExcept(0);
            start += Stretch)
        {
            for (int i = 0; i < Math.Min(Stretch, size - start); i++)
            {
                Extended next = Ar.Predict(window.AsSpan(0, known + i));
                row[start + i] = Flush(next.Value);
                window[known + i] = row[start + i] == 0 ? 0 : next;
            }

            Array.Copy(window, Stretch, window, 0, known);
        }

        return row;
    }

    private protected override double AtPositiveLag(long lag)
    {
        if (lag < _autocovariances.Length)
        {
            return (_autocovariances[lag] / _autocovariances[0]).Value;
        }

        int first = _autocovariances.Length - Ar.Order;
        Extended[] weights = Ar.Leap(lag - first);
        Extended sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * _autocovariances[first + i];
        }

        return (sum / _autocovariances[0]).Value;
    }

    private static string List(double[] values) =>
        string.Join(',', Array.ConvertAll(values, value => Invariant($"{value}")));
}
