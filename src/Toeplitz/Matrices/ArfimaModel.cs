namespace Toeplitz.Matrices;

/// <summary>
/// An ARMA filter applied to fractional noise. The noise's correlations pass through the moving average, then through
/// the autoregression from far lags down and from lag 0 up; both directions are stable. A row costs O(M·(p + q)).
/// </summary>
internal sealed class ArfimaModel(FractionalDifferenceModel noise, ArmaModel filter) : CorrelationModel
{
    // From this lag on the quadrature's integrand is confined to t near 1.
    private const int ShortestTail = 64;

    private double[] _knownLags = [];
    private long _transientLength;
    private double _variance;

    internal override double? InnovationShare => noise.InnovationShare / Variance;

    private AutoRegression Ar => filter.Ar;

    private int MaOrder => filter.Ma.Length;

    // In units of the noise's variance.
    private double Variance => _variance > 0 ? _variance : _variance = Autocovariances(1)[0].Value;

    public override string ToString() => $"{noise}/{filter.Lists}";

    internal override double[] Row(int size)
    {
        if (noise.D == 0)
        {
            return filter.Row(size);
        }

        Extended[] lags = Autocovariances(size);
        Extended scale = 1 / lags[0];
        double[] row = LargeArrays.Uninitialized(size);
        for (int m = 0; m < size; m++)
        {
            row[m] = Flush((lags[m] * scale).Value);
        }

        return row;
    }

    private protected override double AtPositiveLag(long lag)
    {
        if (noise.D == 0)
        {
            return filter.Correlation(lag);
        }

        if (lag >= TransientLength())
        {
            Extended[] gain = Means(lag - MaOrder, 1, t => MaGain(t) / (Ar.Polynomial(t) * Ar.Polynomial(1 / t)));
            return noise.Correlation(lag - MaOrder) * gain[0].Value / Variance;
        }

        double[] known = _knownLags;
        if (lag >= known.Length)
        {
            Limits.Require(
                lag + 1, Limits.Size, "one lag of an arfima model whose autoregression has not died out by then");
            _knownLags = known = Row((int)Math.Min(2 * lag, Limits.Size));
        }

        return known[lag];
    }

    [MethodImpl(Kernel)]
    private Extended[] Autocovariances(int size)
    {
        const int BytesPerLag = 40;
        int count = Math.Max(size, Ar.Order + MaOrder + ShortestTail);
        Limits.RequireMemory((double)BytesPerLag * count, "the row of an arfima model");
        Extended[] driving = noise.ByRecurrence(count + MaOrder + 1);
        Extended[] maCovariances = MaCovariances();

        // The downward pass runs over the lags in reverse, and starts from its own exact values past the last.
        var lags = new Extended[Ar.Order + count];
        Extended[] tail = Means(count - MaOrder, Ar.Order, t => MaGain(t) / Ar.Polynomial(t));
        for (int i = 0; i < Ar.Order; i++)
        {
            lags[Ar.Order - 1 - i] = driving[count - MaOrder] * tail[i];
        }

        for (int m = count - 1, place = Ar.Order; m >= 0; m--, place++)
        {
            Extended averaged = maCovariances[0] * driving[m];
            for (int j = 1; j <= MaOrder; j++)
            {
                averaged += maCovariances[j] * (driving[m + j] + driving[Math.Abs(m - j)]);
            }

            lags[place] = averaged + Ar.Predict(lags.AsSpan(0, place));
        }

        lags.AsSpan().Reverse();
        Ar.FirstLags(lags).CopyTo(lags, 0);
        for (int m = Ar.Order + 1; m < size; m++)
        {
            lags[m] += Ar.Predict(lags.AsSpan(0, m));
        }

        return lags;
    }

    private Extended[] MaCovariances()
    {
        var covariances = new Extended[MaOrder + 1];
        for (int lag = 0; lag <= MaOrder; lag++)
        {
            for (int j = lag; j <= MaOrder; j++)
            {
                covariances[lag] += (Extended)filter.MaWeight(j) * filter.MaWeight(j - lag);
            }
        }

        return covariances;
    }

    /// <summary>t^q·θ(t)·θ(1/t).</summary>
    private Extended MaGain(Extended t)
    {
        Extended forward = 0, backward = 0;
        for (int j = 0; j <= MaOrder; j++)
        {
            forward = forward * t + filter.MaWeight(MaOrder - j);
            backward = backward * t + filter.MaWeight(j);
        }

        return forward * backward;
    }

    /// <summary>
    /// The means of t^i·gain(t), i &lt; count, for t from Beta(lag + d, 1 − 2d). The noise's correlation at
    /// lag + k is its value at the lag times the mean of t^k, so this sums a filter's endless tail. The trapezoid
    /// rule runs over log(−log t).
    /// </summary>
    private Extended[] Means(long lag, int count, Func<Extended, Extended> gain)
    {
        const double Step = 0.2, LargestExponent = 60, Unresolved = 1e-18;
        var sums = new Extended[count];
        if (count == 0)
        {
            return sums;
        }

        double steepness = Ar.Order * Ar.Order * Vectors.MaxAbs(Ar.Coefficients) / Ar.Polynomial(1).Value;
        double smallest = Unresolved / Math.Max(lag, steepness);
        Extended total = 0;
        for (int node = 0; ; node++)
        {
            double s = LargestExponent / lag * Math.Exp(-Step * node);
            double gap = -Elementary.ExpMinusOne(-s);
            double weight = s * Math.Exp(-s * (lag + noise.D)) * Math.Pow(gap, -2 * noise.D);
            if (s < smallest)
            {
                // From here on t is 1, and the weights are a geometric series.
                weight /= -Elementary.ExpMinusOne(-Step * (1 - 2 * noise.D));
            }

            Extended t = 1 - (Extended)gap, term = gain(t) * weight;
            total += weight;
            for (int i = 0; i < count; i++, term *= t)
            {
                sums[i] += term;
            }

            if (s < smallest)
            {
                return Array.ConvertAll(sums, sum => sum / total);
            }
        }
    }

    /// <summary>A lag by which the autoregression's own memory is far below rounding.</summary>
    private long TransientLength()
    {
        const double DiedOut = 1e-60;
        if (_transientLength == 0)
        {
            long length = 4L * (Ar.Order + MaOrder + ShortestTail);
            while (length < long.MaxValue / 2
                && Array.Exists(Ar.Leap(length), weight => Math.Abs(weight.Value) > DiedOut))
            {
                length *= 2;
            }

            _transientLength = length;
        }

        return _transientLength;
    }
}
