namespace Toeplitz.LinearAlgebra;

/// <summary>
/// The lower triangle of a symmetric matrix in square tiles, each in one run of memory, so that a tile can be fetched
/// ahead. The tiles on the diagonal are whole. Rows and columns of zeros fill the first tiles up.
/// </summary>
internal sealed unsafe class TiledTriangle : IDisposable
{
    public const int TileSize = 48;
    public const int TileLength = TileSize * TileSize;

    private readonly Scratch _memory;

    /// <summary>The indices are reversed, which keeps the eigenvalues.</summary>
    public TiledTriangle(SymmetricEntries entries)
    {
        Tiles = (entries.Size + TileSize - 1) / TileSize;
        Padding = Tiles * TileSize - entries.Size;
        _memory = new Scratch((long)Tiles * (Tiles + 1) / 2 * TileLength);
        Workers.For(Tiles, job => Load(entries, Tiles - 1 - job));
    }

    /// <summary>Along each side.</summary>
    public int Tiles { get; }

    /// <summary>The rows of zeros that come first.</summary>
    public int Padding { get; }

    /// <summary>A tile on or below the diagonal.</summary>
    public Block this[int row, int column] =>
        new(_memory.Pointer + ((long)row * (row + 1) / 2 + column) * TileLength, TileSize);

    /// <summary>An entry on or below the diagonal, counted without the padding.</summary>
    public double Entry(int row, int column)
    {
        (int tileRow, int rowInTile) = Math.DivRem(row + Padding, TileSize);
        (int tileColumn, int columnInTile) = Math.DivRem(column + Padding, TileSize);
        return this[tileRow, tileColumn][rowInTile][columnInTile];
    }

    public void Dispose() => _memory.Dispose();

    // Rows arrive from the diagonal rightwards, so reversing them gives rows of the lower triangle.
    private void Load(SymmetricEntries entries, int tileRow)
    {
        using var line = Scratch.Zeroed((tileRow + 1) * TileSize);
        for (int i = 0; i < TileSize; i++)
        {
            int length = tileRow * TileSize + i + 1 - Padding;
            if (length > 0)
            {
                Span<double> values = line.Span.Slice(Padding, length);
                entries.Row(entries.Size - length, entries.Size - length, values);
                values.Reverse();
            }

            for (int column = 0; column <= tileRow; column++)
            {
                line.Span.Slice(column * TileSize, TileSize).CopyTo(this[tileRow, column].Row(i, TileSize));
            }
        }

        this[tileRow, tileRow].MirrorLowerTriangle(TileSize);
    }
}
