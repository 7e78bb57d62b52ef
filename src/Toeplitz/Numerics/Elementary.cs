namespace Toeplitz.Numerics;

/// <summary>Scalar functions that keep their relative accuracy near 0; the runtime's own ExpM1 and LogP1 do not.</summary>
internal static class Elementary
{
    /// <summary>The gap between 1 and the next double.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    public static double ExpMinusOne(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    public static double LogOnePlus(double x) => Math.Abs(x) < 0.5 ? 2 * Math.Atanh(x / (2 + x)) : Math.Log(1 + x);

    /// <summary>1 − x^n for |x| ≤ 1.</summary>
    public static double OneMinusPower(double x, long n) =>
        x < 0 && long.IsOddInteger(n) ? 1 + Math.Pow(-x, n) : -ExpMinusOne(n * Math.Log(Math.Abs(x)));

    /// <summary>x^n, with the right sign also where n is too large for a double to be odd.</summary>
    public static double Power(double x, long n) => (x < 0 && long.IsOddInteger(n) ? -1 : 1) * Math.Pow(Math.Abs(x), n);

    /// <summary>P(|Z| &gt; z) for a standard normal Z and z ≥ 0: a series near 0, and Laplace's continued fraction in the tail.</summary>
    public static double TwoSidedTail(double z)
    {
        const int Terms = 160;
        double twiceDensity = Math.Sqrt(2 / Math.PI) * Math.Exp(-z * z / 2), partial = z;
        for (int n = Terms; n >= 1; n--)
        {
            partial = z < 1.5 ? z + partial * z * z / (2 * n + 1) : z + n / partial;
        }

        return z < 1.5 ? 1 - twiceDensity * partial : twiceDensity / partial;
    }

    /// <summary>The power of two that brings a magnitude to between 1 and 2, as far as one exists; 1 for 0.</summary>
    public static double UnitScale(double magnitude) => magnitude == 0 ? 1 : Math.ScaleB(1, Math.Min(1023, -Math.ILogB(magnitude)));
}
