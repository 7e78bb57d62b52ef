namespace Toeplitz.Tests.Support;

/// <summary>About 32 digits, as the unevaluated sum of two doubles.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    private static readonly DoubleDouble Pi = new(Math.PI, 1.2246467991473532e-16);

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        double sum = a.High + b.High, kept = sum - a.High;
        return Normalize(sum, (a.High - (sum - kept)) + (b.High - kept) + a.Low + b.Low);
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        return Normalize(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + a.High * b.Low + a.Low * b.High);
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        return Normalize(quotient, (a - b * quotient).High / b.High);
    }

    /// <summary>The cosine and sine of 2π·k/n, by Taylor series.</summary>
    public static (DoubleDouble Cos, DoubleDouble Sin) Turn(long k, long n)
    {
        k %= n;
        DoubleDouble angle = Pi * 2 * (double)(2 * k > n ? k - n : k) / n, term = 1, cos = 0, sin = 0;
        for (int order = 0; order < 50; order += 2)
        {
            cos += term;
            term = term * angle / (order + 1);
            sin += term;
            term = -term * angle / (order + 2);
        }

        return (cos, sin);
    }

    private static DoubleDouble Normalize(double high, double low) => new(high + low, low - (high + low - high));
}
