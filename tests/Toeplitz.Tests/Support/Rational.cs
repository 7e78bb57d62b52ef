using System.Numerics;

namespace Toeplitz.Tests.Support;

/// <summary>Exact arithmetic on fractions, which are left unreduced.</summary>
internal readonly record struct Rational(BigInteger Top, BigInteger Bottom)
{
    public static implicit operator Rational(double value)
    {
        if (double.IsInteger(value))
        {
            return new(new BigInteger(value), 1);
        }

        int shift = 52 - Math.ILogB(value);
        return new(new BigInteger(Math.ScaleB(value, shift)), BigInteger.One << shift);
    }

    public static Rational operator +(Rational a, Rational b)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(a.Bottom, b.Bottom);
        return new(a.Top * (b.Bottom / common) + b.Top * (a.Bottom / common), a.Bottom / common * b.Bottom);
    }

    public static Rational operator -(Rational a, Rational b) => a + new Rational(-b.Top, b.Bottom);

    public static Rational operator *(Rational a, Rational b) => new(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Rational operator /(Rational a, Rational b) => new(a.Top * b.Bottom * b.Top.Sign, a.Bottom * BigInteger.Abs(b.Top));

    public Rational Pow(int exponent) => new(BigInteger.Pow(Top, exponent), BigInteger.Pow(Bottom, exponent));

    public double ToDouble()
    {
        int shift = (int)(Bottom.GetBitLength() - Top.GetBitLength()) + 70;
        return Math.ScaleB((double)(shift >= 0 ? (Top << shift) / Bottom : Top / (Bottom << -shift)), -shift);
    }
}
