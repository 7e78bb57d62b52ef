namespace Toeplitz;

/// <summary>Truncated geometric power sums, and the moments of the geometric distribution on 1, 2, 3, … that give them.</summary>
public static class GeometricSums
{
    private const int LargestPower = 200;

    /// <summary>Σ n^k·p^n for n = 1 … N, to about 1e-14 of the sum of the terms' magnitudes. No term is visited, so N may be huge.</summary>
    /// <param name="power">k, from 0 to 200.</param>
    /// <param name="ratio">p, strictly between −1 and 1.</param>
    /// <param name="terms">N, at least 0.</param>
    /// <exception cref="NumericalException">The sum is too large for a double.</exception>
    public static double PowerSum(int power, double ratio, long terms)
    {
        Check(power, ratio);
        Require.That(terms >= 0, terms, "The number of terms must be at least 0");
        if (terms == 0 || ratio == 0)
        {
            return 0;
        }

        // The closed form takes a tail from the infinite sum, and cancels unless N lies well past the largest term.
        if (-terms * Math.Log(Math.Abs(ratio)) < 2 * (power + 1))
        {
            return Finite(ByDoubling(power, ratio, terms));
        }

        double[] moments = Moments(power, ratio);
        return Finite(ratio / (1 - ratio) * (moments[power] - Shifted(moments, power, terms, Elementary.Power(ratio, terms))));
    }

    /// <summary>g_j = Σ n^j·(1 − p)·p^(n−1) over n ≥ 1, so g₀ = 1 and g₁ = 1/(1 − p). For p &lt; 0 it is the same series.</summary>
    /// <param name="order">j, from 0 to 200.</param>
    /// <param name="ratio">p, strictly between −1 and 1.</param>
    /// <exception cref="NumericalException">The moment is too large for a double.</exception>
    public static double Moment(int order, double ratio)
    {
        Check(order, ratio);
        return Finite(Moments(order, ratio)[order]);
    }

    private static void Check(int power, double ratio, [CallerArgumentExpression(nameof(power))] string name = "")
    {
        Require.That(power is >= 0 and <= LargestPower, power, "The power must be from 0 to the limit of 200", name);
        Require.That(Math.Abs(ratio) < 1, ratio, "The ratio must be strictly between -1 and 1");
    }

    private static double Finite(double value) =>
        double.IsFinite(value) ? value : throw new NumericalException(NumericalFailure.Undefined, "The result is too large for a double.");

    // After a first failure the count starts again, so g_j = 1 + p/(1 − p)·Σ C(j, l)·g_l over l < j.
    private static double[] Moments(int order, double ratio)
    {
        double[] moments = new double[order + 1];
        for (int j = 0; j <= order; j++)
        {
            moments[j] = 1 + Shifted(moments, j, 1, ratio / (1 - ratio));
        }

        return moments;
    }

    /// <summary>weight·Σ C(k, l)·shift^l·sums[k − l]: what power sums become when every n grows by the shift.</summary>
    private static double Shifted(double[] sums, int power, double shift, double weight)
    {
        double total = 0;
        for (int l = 0; l <= power; l++)
        {
            total += weight * sums[power - l];
            weight *= shift * (power - l) / (l + 1);
        }

        return total;
    }

    // One step for each bit of N, each of which only adds terms.
    private static double ByDoubling(int power, double ratio, long terms)
    {
        double[] sums = new double[power + 1];
        long done = 0;
        for (int bit = (int)long.Log2(terms); bit >= 0; bit--)
        {
            double weight = Elementary.Power(ratio, done);
            for (int k = power; k >= 0 && done > 0; k--)
            {
                sums[k] += Shifted(sums, k, done, weight);
            }

            done *= 2;
            if (((terms >> bit) & 1) == 1)
            {
                double term = Elementary.Power(ratio, ++done);
                for (int k = 0; k <= power; k++, term *= done)
                {
                    sums[k] += term;
                }
            }
        }

        return sums[power];
    }
}
