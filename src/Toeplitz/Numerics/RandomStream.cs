namespace Toeplitz.Numerics;

/// <summary>
/// SplitMix64, with normal variates by Marsaglia's polar method. It is our own because a seed must give
/// the same numbers in every runtime, and each numbered stream must be reachable without the others.
/// </summary>
internal struct RandomStream(long seed, long stream)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private ulong state = Mix(Mix((ulong)seed + Increment) + (ulong)stream * Increment);

    /// <summary>Uniform from −1 to 1.</summary>
    [MethodImpl(Inline)]
    public double NextSigned() => ((long)Mix(state += Increment) >> 11) * (1.0 / (1L << 52));

    [MethodImpl(Kernel)]
    public void FillSigned(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = NextSigned();
        }
    }

    [MethodImpl(Kernel)]
    public void FillNormal(Span<double> values)
    {
        for (int i = 0; i < values.Length;)
        {
            double x = NextSigned(), y = NextSigned(), square = x * x + y * y;
            if (square is > 0 and < 1)
            {
                double factor = Math.Sqrt(-2 * Math.Log(square) / square);
                values[i++] = x * factor;
                if (i < values.Length)
                {
                    values[i++] = y * factor;
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
