namespace Toeplitz.Numerics;

/// <summary>A running sum that carries its own rounding error along.</summary>
internal struct CompensatedSum
{
    private double _sum;
    private double _lost;

    public readonly double Value => double.IsFinite(_sum) ? _sum + _lost : _sum;

    [MethodImpl(Inline)]
    public void Add(double term)
    {
        double total = _sum + term, kept = total - _sum;
        _lost += (_sum - (total - kept)) + (term - kept);
        _sum = total;
    }
}
