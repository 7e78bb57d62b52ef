namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// Gaussian values rounded to whole numbers, by inverting their distribution. The first 16 bits of a uniform number
/// nearly always settle the value, so a table gives it; only the others draw more bits.
/// </summary>
internal sealed class RoundedNormal
{
    private const int Bits = 16;
    private const int Strata = 1 << Bits;

    // In standard deviations. Beyond it the chance is below what a double near 1 resolves.
    private const double Reach = 8;

    private readonly int _largest;

    // The chance of each value or a smaller one, from the smallest up.
    private readonly double[] _cumulative;

    // Twice the least value in each stratum, plus 1 if it holds others too.
    private readonly short[] _leastOfStratum = new short[Strata];

    /// <param name="deviation">Before rounding; from 100 to 2,000.</param>
    public RoundedNormal(double deviation)
    {
        _largest = (int)(Reach * deviation);
        _cumulative = new double[2 * _largest + 1];
        _cumulative[^1] = 1;
        double beyond = 0;
        for (int k = _largest; k > 0; k--)
        {
            // Simpson's rule over the values that round to k.
            beyond += (Density((k - 0.5) / deviation) + 4 * Density(k / deviation) + Density((k + 0.5) / deviation))
                / (6 * deviation);
            _cumulative[_largest - k] = beyond;
            _cumulative[_largest + k - 1] = 1 - beyond;
        }

        for (int stratum = 0, index = 0; stratum < Strata; stratum++)
        {
            while (_cumulative[index] * Strata <= stratum)
            {
                index++;
            }

            _leastOfStratum[stratum] =
                (short)(2 * (index - _largest) + (_cumulative[index] * Strata < stratum + 1 ? 1 : 0));
        }
    }

    [MethodImpl(JitKernel)]
    public void Fill(RandomStream random, Span<short> values)
    {
        ReadOnlySpan<short> table = _leastOfStratum.AsSpan(0, Strata);

        // Three strata come from each random number. The 1 above them shows when they are used up.
        ulong bits = 1;
        foreach (ref short value in values)
        {
            if (bits == 1)
            {
                long fresh = double.ConvertToIntegerNative<long>(random.NextSigned() * (1L << 52));
                bits = ((ulong)fresh & ((1UL << (3 * Bits)) - 1)) | (1UL << (3 * Bits));
            }

            int stratum = (ushort)bits, entry = table[stratum];
            bits >>= Bits;
            value = (short)(
                (entry & 1) == 0 ? entry >> 1 : Search(entry >> 1, (stratum + (random.NextSigned() + 1) / 2) / Strata));
        }
    }

    private static double Density(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);

    [MethodImpl(Inline)]
    private int Search(int value, double uniform)
    {
        while (_cumulative[value + _largest] < uniform)
        {
            value++;
        }

        return value;
    }
}
