namespace Toeplitz.Numerics;

/// <summary>
/// About 32 digits, as the unevaluated sum of two doubles. It is for recurrences that would lose digits step by step.
/// </summary>
internal readonly struct Extended(double high, double low)
{
    /// <summary>The nearest double.</summary>
    public readonly double Value = high;

    private readonly double _rest = low;

    public static implicit operator Extended(double value) => new(value, 0);

    public static Extended operator -(Extended a) => new(-a.Value, -a._rest);

    [MethodImpl(Inline)]
    public static Extended operator +(Extended a, Extended b)
    {
        double sum = a.Value + b.Value;
        double kept = sum - a.Value;
        double lost = (a.Value - (sum - kept)) + (b.Value - kept);
        return Renormalized(sum, lost + (a._rest + b._rest));
    }

    [MethodImpl(Inline)]
    public static Extended operator -(Extended a, Extended b) => a + -b;

    [MethodImpl(Inline)]
    public static Extended operator *(Extended a, Extended b)
    {
        double product = a.Value * b.Value;
        double lost = Math.FusedMultiplyAdd(a.Value, b.Value, -product);
        return Renormalized(product, lost + (a.Value * b._rest + a._rest * b.Value));
    }

    [MethodImpl(Inline)]
    public static Extended operator /(Extended a, Extended b)
    {
        double quotient = a.Value / b.Value;
        return Renormalized(quotient, (a - b * quotient).Value / b.Value);
    }

    [MethodImpl(Inline)]
    private static Extended Renormalized(double large, double small)
    {
        double sum = large + small;
        return new Extended(sum, small - (sum - large));
    }
}
