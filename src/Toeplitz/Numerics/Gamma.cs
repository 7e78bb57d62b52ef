namespace Toeplitz.Numerics;

/// <summary>The gamma function, and the chi-squared distribution that rests on it.</summary>
internal static class Gamma
{
    /// <summary>
    /// log Γ(x) for x &gt; 0, to about 1e-14 absolutely near 1: Stirling's series, after shifting x up.
    /// </summary>
    public static double Log(double x)
    {
        const double LargeEnough = 16;
        double product = 1;
        for (; x < LargeEnough; x++)
        {
            product *= x;
        }

        double y = 1 / (x * x);
        double series = (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y * (1.0 / 1680 - y / 1188)))) / x;
        return (x - 0.5) * Math.Log(x) - x + 0.5 * Math.Log(2 * Math.PI) + series - Math.Log(product);
    }

    /// <summary>P(χ² &gt; statistic), as the finite sum that whole degrees of freedom allow.</summary>
    public static double ChiSquaredTail(double statistic, int degreesOfFreedom)
    {
        if (statistic <= 0)
        {
            return 1;
        }

        bool odd = int.IsOddInteger(degreesOfFreedom);
        double half = statistic / 2;
        double tail = odd ? Elementary.TwoSidedTail(Math.Sqrt(statistic)) : 0;
        for (double power = odd ? 0.5 : 0; 2 * power < degreesOfFreedom; power++)
        {
            tail += Math.Exp(power * Math.Log(half) - half - Log(power + 1));
        }

        return Math.Min(tail, 1);
    }
}
