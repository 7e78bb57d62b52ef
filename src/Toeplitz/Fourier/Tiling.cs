namespace Toeplitz.Fourier;

/// <summary>
/// Covers lines 1 to lines/2 of a grid with tiles that are two registers wide. Where they do not come out even,
/// the last tile steps back and overlaps its neighbour, so no load or store needs a mask.
/// </summary>
internal readonly unsafe struct Tiling<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly nint _lastStart;
    private readonly int _abutting;

    /// <param name="lines">At least four registers' width.</param>
    /// <param name="lineLength">The elements in a tile.</param>
    public Tiling(int lines, int lineLength)
    {
        _lastStart = lines / 2 + 1 - Width;
        _abutting = lines / 2 / Width;
        Count = (lines / 2 + Width - 1) / Width;
        Stride = lineLength | 1;
        Group = Math.Min(_abutting, GridTuning.TilesAtOnce(lineLength, sizeof(ComplexLanes<TV>)));
    }

    public int Count { get; }

    /// <summary>From one tile to the next. Odd, so that the tiles do not compete for the same cache sets.</summary>
    public nint Stride { get; }

    /// <summary>The most tiles that are copied together.</summary>
    public int Group { get; }

    private static int Width => 2 * TV.Count;

    /// <summary>A tile's first line.</summary>
    [MethodImpl(Inline)]
    public nint Start(nint tile) => Math.Min(1 + tile * Width, _lastStart);

    /// <summary>How many tiles from <paramref name="start"/> to copy together: they must lie side by side.</summary>
    [MethodImpl(Inline)]
    public nint RunLength(nint start, nint end) => Math.Max(1, Math.Min(Group, Math.Min(end, _abutting) - start));

    /// <summary>
    /// Shares out ranges of tiles. Two that overlap go to one thread, so the later one's rounding always stands.
    /// </summary>
    public void ForRanges(Action<int, int> job)
    {
        (int abutting, int count) = (_abutting, Count);
        Workers.ForRanges(abutting, Group, (start, end) => job(start, end == abutting ? count : end));
    }
}
