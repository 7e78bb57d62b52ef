namespace Toeplitz.Numerics;

/// <summary>
/// Deals a long list into cells of equal width in one pass, which does the work of ten levels of a quicksort and lets
/// all threads start at once. Each cell is then sorted alone.
/// </summary>
internal static unsafe class DistributionSort<TV>
    where TV : unmanaged, ILanes<TV>
{
    public const int SmallestCount = 1 << 17;

    private const int ValuesPerCell = 448;
    private const int MostCells = 2048;
    private const int ChunksPerThread = 2;

    private const int SampleCount = 256;

    // With more of the sample than this in one cell, pivots share the work out better.
    private const int MostSamplesInCell = SampleCount / 8;

    /// <summary>
    /// Sorts in place, largest first, unless the values crowd together. Then it leaves them and returns false.
    /// </summary>
    public static bool Try(double* values, double* spare, int count)
    {
        double* sample = stackalloc double[2 * SampleCount];
        VectorQuicksort<TV>.SortSample(values, count, sample, SampleCount);

        // Without the sample's ends, so that an outlier does not crowd the rest into one cell.
        var cells = new EvenBins<TV>(sample[1], sample[SampleCount - 2], Math.Min(MostCells, count / ValuesPerCell));
        if (!cells.AreUsable || Tally(sample, SampleCount, cells).Max() > MostSamplesInCell)
        {
            return false;
        }

        int[] ends = Deal(values, count, cells, spare);
        Workers.ForRanges(cells.Count, 1, (first, last) =>
        {
            for (int cell = first; cell < last; cell++)
            {
                int start = cell == 0 ? 0 : ends[cell - 1];
                VectorQuicksort<TV>.Sort(spare + start, values + start, values + start, ends[cell] - start);
            }
        });
        return true;
    }

    /// <summary>Copies the values into the order of their cells, and returns where each cell ends.</summary>
    private static int[] Deal(double* values, int count, EvenBins<TV> cells, double* dealt)
    {
        int chunks = ChunksPerThread * Workers.Available;
        int[][] places = new int[chunks][];
        Workers.For(chunks, chunk => places[chunk] = Tally(values + Start(chunk), Length(chunk), cells));
        CountsToPlaces(places);
        Workers.For(chunks, chunk =>
        {
            fixed (int* next = places[chunk])
            {
                cells.Deal(values + Start(chunk), Length(chunk), next, dealt);
            }
        });
        return places[^1];

        int Start(long chunk) => (int)(chunk * count / chunks);

        int Length(int chunk) => Start(chunk + 1) - Start(chunk);
    }

    private static int[] Tally(double* values, int length, EvenBins<TV> cells)
    {
        int[] counts = new int[cells.Count];
        fixed (int* first = counts)
        {
            cells.Tally(values, length, first);
        }

        return counts;
    }

    [MethodImpl(Kernel)]
    private static void CountsToPlaces(int[][] chunks)
    {
        int place = 0;
        for (int cell = 0; cell < chunks[0].Length; cell++)
        {
            foreach (int[] chunk in chunks)
            {
                int count = chunk[cell];
                chunk[cell] = place;
                place += count;
            }
        }
    }
}
