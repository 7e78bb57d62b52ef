namespace Toeplitz.Numerics;

/// <summary>
/// Bins of equal width, numbered from the top down, and the two passes of a counting sort into them. Values beyond
/// either end go to the bin at that end.
/// </summary>
internal readonly unsafe struct EvenBins<TV>(double top, double bottom, int count)
    where TV : unmanaged, ILanes<TV>
{
    // Adding this rounds a small number to a whole one, and leaves it in the low bits.
    private const double Rounder = 1L << 52;

    private const int ValuesAtOnce = 256;

    private readonly double _binsPerUnit = (count - 1) / (top - bottom);

    public int Count => count;

    /// <summary>False where the range is empty, or too narrow or wide to divide.</summary>
    public bool AreUsable => double.IsNormal(_binsPerUnit);

    /// <summary>Adds one to the count of each value's bin.</summary>
    [MethodImpl(Kernel)]
    public void Tally(double* values, nint length, int* counts)
    {
        long* bins = stackalloc long[ValuesAtOnce];
        for (; length > 0; length -= ValuesAtOnce, values += ValuesAtOnce)
        {
            nint part = Math.Min(ValuesAtOnce, length);
            Locate(values, part, bins);
            for (nint i = 0; i < part; i++)
            {
                counts[(uint)bins[i]]++;
            }
        }
    }

    /// <summary>
    /// Copies each value to its bin's next place in <paramref name="dealt"/>, and moves that place on.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Deal(double* values, nint length, int* places, double* dealt)
    {
        long* bins = stackalloc long[ValuesAtOnce];
        for (; length > 0; length -= ValuesAtOnce, values += ValuesAtOnce)
        {
            nint part = Math.Min(ValuesAtOnce, length);
            Locate(values, part, bins);

            // In a loop of their own, the copies do not hold up the counters, and their lines have time to arrive.
            for (nint i = 0; i < part; i++)
            {
                nint place = places[(uint)bins[i]]++;
                Simd.Prefetch(dealt + place);
                bins[i] = place;
            }

            for (nint i = 0; i < part; i++)
            {
                dealt[bins[i]] = values[i];
            }
        }
    }

    // Leaves each value's bin in the low half of a word.
    [MethodImpl(Inline)]
    private void Locate(double* values, nint length, long* bins)
    {
        TV highest = TV.Of(top);
        TV lowest = TV.Of(bottom);
        TV scale = TV.Of(_binsPerUnit);
        TV rounder = TV.Of(Rounder);
        for (nint i = 0; i < length; i += TV.Count)
        {
            TV value = TV.Max(Simd.LoadUpTo<TV>(values + i, length - i), lowest);
            TV depth = TV.Max(highest - value, default);
            TV.Store((double*)bins + i, TV.AddProduct(rounder, depth, scale));
        }
    }
}
