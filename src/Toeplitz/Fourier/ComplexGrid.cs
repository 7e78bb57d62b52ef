using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The column step of the four-step FFT, which views the input as a row-major grid: transform a tile of
/// columns, twiddle it, and transpose it so that each tile of rows lies ready for <see cref="RowFft"/>.
/// </summary>
internal sealed unsafe class ComplexGrid<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly TileFft<TV> columnFft;
    private readonly GridTwiddles<TV> twiddles;
    private readonly PinnedTable? rowTwists;
    private readonly int columnTiles;
    private readonly int group;

    /// <param name="recipe">The grid's shape.</param>
    /// <param name="twisted">Whether element m is first multiplied by exp(2πi·m/4n).</param>
    public ComplexGrid(Recipe recipe, bool twisted)
    {
        (Rows, Columns) = (recipe.Rows, recipe.Columns);
        columnFft = new TileFft<TV>(Rows);
        RowFft = Rows == Columns ? columnFft : new TileFft<TV>(Columns);
        columnTiles = (Columns + TV.Count - 1) / TV.Count;
        RowTiles = (Rows + TV.Count - 1) / TV.Count;
        RowTileStride = (columnTiles * TV.Count) | 1;
        group = GridTuning.TilesAtOnce(Rows, Columns, sizeof(ComplexLanes<TV>));
        long length = (long)Rows * Columns;
        twiddles = twisted ? new(Rows, columnTiles, 4 * length, step: 4, offset: -1) : new(Rows, columnTiles, length);
        if (twisted)
        {
            rowTwists = new PinnedTable(2 * Rows);
            for (int row = 0; row < Rows; row++)
            {
                ((Complex*)rowTwists.Pointer)[row] = RootsOfUnity.Exact(-row, 4 * Rows);
            }
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    public int RowTiles { get; }

    /// <summary>Odd, so that the tiles do not compete for the same cache sets.</summary>
    public nint RowTileStride { get; }

    public TileFft<TV> RowFft { get; }

    /// <summary>The doubles that all row tiles take.</summary>
    public long WorkLength => 2L * TV.Count * RowTiles * RowTileStride;

    public bool WorthThreads => (long)Rows * Columns >= GridTuning.ThreadedComplexLength;

    public long Bytes => columnFft.Bytes + RowFft.Bytes + twiddles.Bytes + (rowTwists?.Bytes ?? 0);

    private nint TileStride => Rows + TV.Count + 1;

    public void ToRowTiles(SplitArray input, ComplexLanes<TV>* work) => Workers.ForRanges(columnTiles, group, (start, end) =>
    {
        using var scratch = new Scratch(2L * TV.Count * TileStride * group);
        var tiles = (ComplexLanes<TV>*)scratch.Pointer;
        for (int first = start; first < end; first += group)
        {
            int count = Math.Min(group, end - first);
            Gather(input, first, count, tiles);
            for (int i = 0; i < count; i++)
            {
                columnFft.Scramble(tiles + i * TileStride);
                TwiddleOut(tiles + i * TileStride, first + i, work);
            }
        }
    }, WorthThreads);

    /// <summary>The transpose of a twisted <see cref="ToRowTiles"/>, conjugated and divided by n: the last step of the inverse.</summary>
    public void FromRowTiles(ComplexLanes<TV>* work, SplitArray output) => Workers.ForRanges(columnTiles, group, (start, end) =>
    {
        using var scratch = new Scratch(2L * TV.Count * TileStride * group);
        var tiles = (ComplexLanes<TV>*)scratch.Pointer;
        for (int first = start; first < end; first += group)
        {
            int count = Math.Min(group, end - first);
            for (int i = 0; i < count; i++)
            {
                TwiddleIn(work, first + i, tiles + i * TileStride);
                columnFft.Scramble(tiles + i * TileStride);
            }

            Scatter(tiles, first, count, output);
        }
    }, WorthThreads);

    [MethodImpl(Kernel)]
    private void Gather(SplitArray input, nint firstTile, nint count, ComplexLanes<TV>* tiles)
    {
        var twists = (Complex*)(rowTwists is null ? null : rowTwists.Pointer);
        nint stride = TileStride, columns = Columns;
        for (nint row = 0, index = firstTile * TV.Count; row < Rows; row++, index += columns)
        {
            for (nint i = 0; i < count; i++)
            {
                ComplexLanes<TV> value = input.Load<TV>(index + i * TV.Count);
                tiles[i * stride + row] = twists is null ? value : value * ComplexLanes<TV>.Of(twists + row);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void Scatter(ComplexLanes<TV>* tiles, nint firstTile, nint count, SplitArray output)
    {
        var twists = (Complex*)rowTwists!.Pointer;
        int* positions = columnFft.Positions;
        nint stride = TileStride, columns = Columns, column = firstTile * TV.Count;
        TV scale = TV.Of(1 / ((double)Rows * Columns));
        for (nint row = 0, index = column; row < Rows; row++, index += columns)
        {
            var twist = ComplexLanes<TV>.Of(twists + row);
            twist = new(twist.Re * scale, twist.Im * scale);
            for (nint i = 0; i < count; i++)
            {
                ComplexLanes<TV> value = tiles[i * stride + positions[row]] * twist;
                output.Store(index + i * TV.Count, new ComplexLanes<TV>(value.Re, -value.Im), columns - column - i * TV.Count);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void TwiddleOut(ComplexLanes<TV>* tile, nint columnTile, ComplexLanes<TV>* work)
    {
        ComplexLanes<TV>* block = tile + Rows, laneParts = twiddles.LaneParts;
        Complex* tileParts = twiddles.TileParts(columnTile);
        int* positions = columnFft.Positions;
        work += columnTile * TV.Count;
        for (nint k = 0; k < Rows; k += TV.Count, work += RowTileStride)
        {
            for (nint i = 0; i < TV.Count; i++)
            {
                block[i] = tile[positions[k + i]] * (laneParts[k + i] * ComplexLanes<TV>.Of(tileParts + k + i));
            }

            ComplexLanes<TV>.Transpose(block, work);
        }
    }

    [MethodImpl(Kernel)]
    private void TwiddleIn(ComplexLanes<TV>* work, nint columnTile, ComplexLanes<TV>* tile)
    {
        ComplexLanes<TV>* laneParts = twiddles.LaneParts;
        Complex* tileParts = twiddles.TileParts(columnTile);
        work += columnTile * TV.Count;
        for (nint k = 0; k < Rows; k += TV.Count, work += RowTileStride)
        {
            ComplexLanes<TV>.Transpose(work, tile + k);
            for (nint i = k; i < k + TV.Count; i++)
            {
                tile[i] *= laneParts[i] * ComplexLanes<TV>.Of(tileParts + i);
            }
        }
    }
}
