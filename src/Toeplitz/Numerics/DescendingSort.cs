namespace Toeplitz.Numerics;

/// <summary>Sorts finite doubles, largest first. Spectra are often monotone already, which costs one pass.</summary>
internal static unsafe class DescendingSort
{
    // Enough for the shortest lists, and for the rounding noise at a spectrum's flat end.
    private const int FreeMoves = 2048;

    public static void Sort(Span<double> values)
    {
        using var spare = new Scratch(values.Length);
        Sort(values, spare.Span);
    }

    /// <param name="values">Sorted in place.</param>
    /// <param name="spare">At least as long, and overwritten.</param>
    public static void Sort(Span<double> values, Span<double> spare)
    {
        fixed (double* data = values, other = spare[..values.Length])
        {
            Simd.Run(new SortKernel(data, other, values.Length));
        }
    }

    /// <summary>How many of the sorted values exceed the bound. O(log n).</summary>
    public static int CountAbove(ReadOnlySpan<double> sorted, double bound)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            (low, high) = sorted[middle] > bound ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The indices of the values from largest to smallest; equal values keep their order.</summary>
    public static int[] Order(double[] values)
    {
        int[] order = Indices.UpTo(values.Length);
        Array.Sort(order, (i, j) => values[i] == values[j] ? i - j : values[j].CompareTo(values[i]));
        return order;
    }

    // A short list is judged by its ends. A long one is worth a look in between, since turning
    // it round is a whole pass.
    private static bool Rises(ReadOnlySpan<double> values)
    {
        const int Steps = 8;
        if (values.Length < FreeMoves)
        {
            return values.Length > 1 && values[0] < values[^1];
        }

        int step = (values.Length - 1) / Steps;
        int falls = 0;
        for (int i = 0; i < Steps; i++)
        {
            falls += values[i * step] > values[(i + 1) * step] ? 1 : 0;
        }

        return falls <= 1 && values[0] < values[^1];
    }

    private readonly struct SortKernel(double* data, double* other, int count) : IKernel
    {
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            var values = new Span<double>(data, count);
            if (Rises(values))
            {
                values.Reverse();
            }

            if (InsertionSort<TV>.Try(data, count, FreeMoves))
            {
                return;
            }

            if (count < DistributionSort<TV>.SmallestCount || !DistributionSort<TV>.Try(data, other, count))
            {
                VectorQuicksort<TV>.Sort(data, other, data, count);
            }
        }
    }
}
