using System.Numerics;

namespace Toeplitz.Numerics;

/// <summary>
/// Quicksort that partitions a register at a time, back and forth between two buffers, until buckets can finish.
/// </summary>
internal static unsafe class VectorQuicksort<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int ThreadedCount = 1 << 15;

    // For each comparison mask, the permutation that moves the set lanes to the front.
    private static readonly PinnedTable Permutations = MakePermutations();

    private static int LeafCount => 4 * TV.Count;

    /// <summary>The result, largest first, takes the place of either the values or the spare room.</summary>
    public static void Sort(double* values, double* spare, double* result, int count) =>
        Sort(values, spare, result, count, depth: 3 * BitOperations.Log2((uint)count), (int*)Permutations.Pointer);

    /// <summary>
    /// Sorts evenly spaced values into the front of <paramref name="sample"/>, which has room for twice as many.
    /// </summary>
    public static void SortSample(double* values, nint count, double* sample, int sampleCount)
    {
        for (nint i = 0; i < sampleCount; i++)
        {
            sample[i] = values[i * (count / sampleCount)];
        }

        Sort(sample, sample + sampleCount, sample, sampleCount);
    }

    [MethodImpl(Kernel)]
    private static void Sort(double* data, double* spare, double* result, int count, int depth, int* permutations)
    {
        if (count <= LeafCount)
        {
            SortByRank(data, result, count);
            return;
        }

        if (count <= BucketSort<TV>.LargestCount && BucketSort<TV>.Try(data, result, count))
        {
            return;
        }

        if (depth == 0)
        {
            SortWithoutPivots(new Span<double>(data, count), new Span<double>(result, count));
            return;
        }

        double pivot = Pivot(data, count);
        int above = Partition(data, spare, count, pivot, permutations);
        if (above == 0)
        {
            // The pivot is the maximum, so its copies are finished.
            above = Partition(data, spare, count, Math.BitDecrement(pivot), permutations);
            new Span<double>(result, above).Fill(pivot);
        }
        else if (count >= ThreadedCount && Workers.Available > 1)
        {
            SortBothSides(spare, data, result, above, count, depth - 1, permutations);
            return;
        }
        else
        {
            Sort(spare, data, result, above, depth - 1, permutations);
        }

        Sort(spare + above, data + above, result + above, count - above, depth - 1, permutations);
    }

    private static void SortBothSides(double* data, double* spare, double* result, int above, int count, int depth, int* permutations) =>
        Workers.For(2,
            side => Sort(data + side * above, spare + side * above, result + side * above, side == 0 ? above : count - above, depth, permutations));

    private static void SortWithoutPivots(Span<double> data, Span<double> result)
    {
        data.CopyTo(result);
        result.Sort();
        result.Reverse();
    }

    [MethodImpl(Inline)]
    private static double Median(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    [MethodImpl(Kernel)]
    private static double Pivot(double* data, nint count)
    {
        // The first split decides how evenly two threads are loaded, so large ranges get a large sample.
        const int LargeSample = 255;
        if (count >= ThreadedCount)
        {
            double* sample = stackalloc double[2 * LargeSample];
            SortSample(data, count, sample, LargeSample);
            return sample[LargeSample / 2];
        }

        nint step = count / 9;
        double* x = data + step / 2;
        return Median(
            Median(x[0], x[3 * step], x[6 * step]), Median(x[step], x[4 * step], x[7 * step]), Median(x[2 * step], x[5 * step], x[8 * step]));
    }

    // Each register is stored whole at both ends of the gap. The gap stays a multiple of the width, so no finished value is hit.
    [MethodImpl(Kernel)]
    private static int Partition(double* source, double* destination, nint count, double pivot, int* permutations)
    {
        double* low = destination, high = destination + count, end = source + count;
        for (double* head = source + (count & (TV.Count - 1)); source < head; source++)
        {
            double value = *source;
            nint above = value > pivot ? 1 : 0;
            *low = high[-1] = value;
            low += above;
            high += above - 1;
        }

        for (TV threshold = TV.Of(pivot); source < end; source += TV.Count)
        {
            TV values = TV.Load(source);
            uint mask = TV.Signs(TV.Greater(values, threshold));
            values = TV.Permute(values, permutations + mask * (nuint)(2 * TV.Count));
            TV.Store(low, values);
            TV.Store(high - TV.Count, values);
            nint above = BitOperations.PopCount(mask);
            low += above;
            high += above - TV.Count;
        }

        return (int)(low - destination);
    }

    // A value's place is the number of larger ones. Ties share a place and leave gaps, which the last loop fills.
    [MethodImpl(Kernel)]
    private static void SortByRank(double* data, double* result, nint count)
    {
        double* ranks = stackalloc double[8 * Simd.MaxLanes], placed = ranks + LeafCount;
        TV v0 = TV.LoadFirst(data, count), v1 = TV.LoadFirst(data + TV.Count, count - TV.Count);
        TV v2 = TV.LoadFirst(data + 2 * TV.Count, count - 2 * TV.Count), v3 = TV.LoadFirst(data + 3 * TV.Count, count - 3 * TV.Count);
        TV r0 = default, r1 = default, r2 = default, r3 = default, one = TV.Of(1);
        for (nint i = 0; i < count; i++)
        {
            TV value = TV.Of(data[i]);
            r0 = TV.Select(TV.Greater(value, v0), r0 + one, r0);
            r1 = TV.Select(TV.Greater(value, v1), r1 + one, r1);
            r2 = TV.Select(TV.Greater(value, v2), r2 + one, r2);
            r3 = TV.Select(TV.Greater(value, v3), r3 + one, r3);
        }

        (((TV*)ranks)[0], ((TV*)ranks)[1], ((TV*)ranks)[2], ((TV*)ranks)[3]) = (r0, r1, r2, r3);
        ((TV*)placed)[0] = ((TV*)placed)[1] = ((TV*)placed)[2] = ((TV*)placed)[3] = TV.Of(double.PositiveInfinity);
        for (nint i = 0; i < count; i++)
        {
            placed[(int)ranks[i]] = data[i];
        }

        double previous = double.PositiveInfinity;
        for (nint i = 0; i < count; i++)
        {
            result[i] = previous = double.MinNative(previous, placed[i]);
        }
    }

    private static PinnedTable MakePermutations()
    {
        var table = new PinnedTable(TV.Count << TV.Count);
        int* entry = (int*)table.Pointer;
        for (int mask = 0; mask < 1 << TV.Count; mask++)
        {
            for (int pass = 0; pass < 2 * TV.Count; pass++)
            {
                int lane = pass % TV.Count;
                if (((mask >> lane) & 1) != pass / TV.Count)
                {
                    *entry++ = 2 * lane;
                    *entry++ = 2 * lane + 1;
                }
            }
        }

        return table;
    }
}
