namespace Toeplitz.Numerics;

/// <summary>
/// Sorts a short range in linear time if its values are spread about evenly, as they are between two close pivots.
/// Each value goes to the bucket that its size predicts, and swaps of neighbours mend the few that share one.
/// </summary>
internal static unsafe class BucketSort<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The values, their copies and the buckets then fit a first-level cache.</summary>
    public const int LargestCount = 1024;

    // There are as many buckets as values. This many passes sort all but one bucket in ten thousand.
    private const int SwapPasses = 6;
    private const int MovesPerValue = 4;

    /// <summary>
    /// Writes the values, at least a register of them, to <paramref name="result"/>, largest first. If they crowd into
    /// a few buckets, it writes nothing and returns false.
    /// </summary>
    [MethodImpl(Kernel)]
    public static bool Try(double* values, double* result, int count)
    {
        EvenBins<TV> buckets = BucketsOver(values, count);
        if (!buckets.AreUsable)
        {
            return false;
        }

        double* sorted = stackalloc double[LargestCount];
        Deal(values, count, buckets, sorted);
        for (int pass = 0; pass < SwapPasses; pass++)
        {
            SwapNeighbours(sorted + pass % 2, count - pass % 2);
        }

        if (!InsertionSort<TV>.Try(sorted, count, freeMoves: MovesPerValue * count))
        {
            return false;
        }

        new Span<double>(sorted, count).CopyTo(new Span<double>(result, count));
        return true;
    }

    [MethodImpl(Inline)]
    private static EvenBins<TV> BucketsOver(double* values, int count)
    {
        TV largest = TV.Load(values + count - TV.Count);
        TV negatedLeast = -largest;
        for (nint i = 0; i < count - TV.Count; i += TV.Count)
        {
            TV value = TV.Load(values + i);
            largest = TV.Max(largest, value);
            negatedLeast = TV.Max(negatedLeast, -value);
        }

        return new EvenBins<TV>(Simd.LargestLane(largest), -Simd.LargestLane(negatedLeast), count);
    }

    [MethodImpl(Kernel)]
    private static void Deal(double* values, int count, in EvenBins<TV> buckets, double* dealt)
    {
        int* places = stackalloc int[LargestCount];
        new Span<int>(places, count).Clear();
        buckets.Tally(values, count, places);
        int place = 0;
        for (nint bucket = 0; bucket < count; bucket++)
        {
            int size = places[bucket];
            places[bucket] = place;
            place += size;
        }

        buckets.Deal(values, count, places, dealt);
    }

    [MethodImpl(Inline)]
    private static void SwapNeighbours(double* values, nint count)
    {
        for (nint i = 0; i + TV.Count <= count; i += TV.Count)
        {
            TV.Store(values + i, TV.SortPairs(TV.Load(values + i)));
        }
    }
}
