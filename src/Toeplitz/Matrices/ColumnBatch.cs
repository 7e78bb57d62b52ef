namespace Toeplitz.Matrices;

/// <summary>Work on one column. The index counts from 0.</summary>
internal delegate void ColumnJob<T>(int index, ReadOnlySpan<T> source, Span<T> destination);

/// <summary>Columns that lie one after another, each with its place in a destination.</summary>
internal readonly ref struct ColumnBatch<T>
    where T : unmanaged
{
    private const int EntriesWorthThreads = 1 << 14;

    // Threads that take turns with shorter columns spend their time on handing out memory.
    private const int ShortestThreadedColumn = 256;

    private readonly ReadOnlySpan<T> _sources;
    private readonly Span<T> _destinations;

    /// <exception cref="ArgumentException">
    /// The lengths do not fit, or a column's result would overwrite another column.
    /// </exception>
    public ColumnBatch(
        ReadOnlySpan<T> sources, int sourceLength, Span<T> destinations, int destinationLength,
        [CallerArgumentExpression(nameof(sources))] string sourceName = "",
        [CallerArgumentExpression(nameof(destinations))] string destinationName = "")
    {
        if (sources.IsEmpty || sources.Length % sourceLength != 0)
        {
            throw new ArgumentException(
                Invariant($"There are {sources.Length} values where one or more columns of {sourceLength} are needed."),
                sourceName);
        }

        Count = sources.Length / sourceLength;
        Require.Length<T>(destinations, (long)Count * destinationLength, destinationName);
        if (Count > 1 && sources.Overlaps(destinations) && sources != destinations)
        {
            throw new ArgumentException(
                "The destination must be the source itself, or lie apart from it.", destinationName);
        }

        _sources = sources;
        _destinations = destinations;
    }

    public int Count { get; }

    /// <summary>Runs the job for each column, on several threads where that pays.</summary>
    public unsafe void ForEach(ColumnJob<T> job)
    {
        if (Count == 1)
        {
            job(0, _sources, _destinations);
            return;
        }

        int sourceLength = _sources.Length / Count, destinationLength = _destinations.Length / Count;
        long longer = Math.Max(sourceLength, destinationLength);
        fixed (T* pinnedSources = _sources, pinnedDestinations = _destinations)
        {
            T* sources = pinnedSources, destinations = pinnedDestinations;
            Workers.For(
                Count,
                index => job(
                    index,
                    new ReadOnlySpan<T>(sources + (long)index * sourceLength, sourceLength),
                    new Span<T>(destinations + (long)index * destinationLength, destinationLength)),
                worthThreads: longer >= ShortestThreadedColumn && longer * Count >= EntriesWorthThreads);
        }
    }
}
