namespace Toeplitz.Matrices;

internal sealed class Ar1Model(double rho) : CorrelationModel
{
    public double Rho => rho;

    public override string ToString() => Invariant($"ar1:{rho}");

    private protected override double AtPositiveLag(long lag) => Elementary.Power(rho, lag);

    // One power a block and one product an entry: within two ulps, and many times faster than a power each.
    private protected override void Fill(Span<double> values, int firstLag)
    {
        const int Block = 512;
        if (firstLag + values.Length <= 2 * Block)
        {
            base.Fill(values, firstLag);
            return;
        }

        Span<double> steps = stackalloc double[Block];
        base.Fill(steps, 0);
        for (int start = 0; start < values.Length; start += Block)
        {
            Span<double> block = values.Slice(start, Math.Min(Block, values.Length - start));
            if (Correlation(firstLag + start + Block) == 0)
            {
                base.Fill(values[start..], firstLag + start);
                return;
            }

            Vectors.Scale(Correlation(firstLag + start), steps[..block.Length], block);
        }
    }
}

internal sealed class EquicorrelationModel(double rho) : CorrelationModel
{
    public override string ToString() => Invariant($"equi:{rho}");

    private protected override double AtPositiveLag(long lag) => rho;
}

internal sealed class FractionalNoiseModel(double hurst) : CorrelationModel
{
    public override string ToString() => Invariant($"fgn:{hurst}");

    // The second difference of m^2H cancels, so it is summed as m^2H·Σ C(2H, 2j)·m^−2j, whose terms share one sign.
    private protected override double AtPositiveLag(long lag)
    {
        double exponent = 2 * hurst;
        if (lag == 1)
        {
            return Elementary.ExpMinusOne((exponent - 1) * Math.Log(2));
        }

        double inverseSquare = 1 / ((double)lag * lag), term = exponent * (exponent - 1) / 2 * inverseSquare, sum = term;
        for (int order = 2; Math.Abs(term) * inverseSquare > Elementary.Epsilon / 4 * Math.Abs(sum); order += 2)
        {
            term *= (exponent - order) * (exponent - order - 1) / ((order + 1) * (order + 2)) * inverseSquare;
            sum += term;
        }

        return Math.Pow(lag, exponent) * sum;
    }
}

internal sealed class GaussianModel(double lengthScale) : CorrelationModel
{
    public override string ToString() => Invariant($"gauss:{lengthScale}");

    private protected override double AtPositiveLag(long lag) =>
        Math.Exp(-0.5 * (lag / lengthScale) * (lag / lengthScale));
}

internal sealed class SincModel(double bandwidth) : CorrelationModel
{
    public override string ToString() => Invariant($"sinc:{bandwidth}");

    // The whole half-turns are taken out of the exact product, so that long lags keep their phase.
    private protected override double AtPositiveLag(long lag)
    {
        double halfTurns = 2 * bandwidth * lag, whole = Math.Round(halfTurns);
        double sine = double.SinPi(Math.FusedMultiplyAdd(2 * bandwidth, lag, -whole));
        return (double.IsOddInteger(whole) ? -sine : sine) / (Math.PI * halfTurns);
    }

    private protected override void Fill(Span<double> values, int firstLag)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Correlation(firstLag + i);
        }
    }
}

/// <summary>A signal plus white noise that has the given share of the variance.</summary>
internal sealed class NuggetModel(CorrelationModel signal, double share) : CorrelationModel
{
    public CorrelationModel Signal => signal;

    public double Share => share;

    internal override double? InnovationShare => (1 - share) * signal.InnovationShare;

    public override string ToString() => Invariant($"{signal}+nugget:{share}");

    internal override double[] Row(int size)
    {
        double[] row = signal.Row(size);
        foreach (ref double lag in row.AsSpan(1))
        {
            lag = Flush((1 - share) * lag);
        }

        return row;
    }

    private protected override double AtPositiveLag(long lag) => (1 - share) * signal.Correlation(lag);
}
