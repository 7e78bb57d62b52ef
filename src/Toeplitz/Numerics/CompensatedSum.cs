namespace Toeplitz.Numerics;

/// <summary>A running sum that carries its own rounding error along.</summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => double.IsFinite(sum) ? sum + lost : sum;

    [MethodImpl(Inline)]
    public void Add(double term)
    {
        double total = sum + term, kept = total - sum;
        lost += (sum - (total - kept)) + (term - kept);
        sum = total;
    }
}
