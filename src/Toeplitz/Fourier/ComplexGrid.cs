using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The column step of the four-step FFT, which views the input as a row-major grid: transform a tile of
/// columns, twiddle it, and transpose it so that each tile of rows lies ready for <see cref="RowFft"/>.
/// </summary>
internal sealed unsafe class ComplexGrid<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly TileFft<TV> _columnFft;
    private readonly GridTwiddles<TV> _twiddles;
    private readonly PinnedTable? _rowTwists;
    private readonly int _columnTiles;
    private readonly int _group;

    /// <param name="recipe">The grid's shape.</param>
    /// <param name="twisted">Whether element m is first multiplied by exp(2πi·m/4n).</param>
    public ComplexGrid(Recipe recipe, bool twisted)
    {
        (Rows, Columns) = (recipe.Rows, recipe.Columns);
        _columnFft = new TileFft<TV>(Rows);
        RowFft = Rows == Columns ? _columnFft : new TileFft<TV>(Columns);
        _columnTiles = (Columns + TV.Count - 1) / TV.Count;
        RowTiles = (Rows + TV.Count - 1) / TV.Count;
        RowTileStride = (_columnTiles * TV.Count) | 1;
        _group = GridTuning.TilesAtOnce(Rows, Columns, sizeof(ComplexLanes<TV>));
        long length = (long)Rows * Columns;
        _twiddles = twisted ? new(Rows, _columnTiles, 4 * length, step: 4, offset: -1) : new(Rows, _columnTiles, length);
        if (twisted)
        {
            _rowTwists = new PinnedTable(2 * Rows);
            for (int row = 0; row < Rows; row++)
            {
                ((Complex*)_rowTwists.Pointer)[row] = RootsOfUnity.Exact(-row, 4 * Rows);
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

    public long Bytes => _columnFft.Bytes + RowFft.Bytes + _twiddles.Bytes + (_rowTwists?.Bytes ?? 0);

    private nint TileStride => Rows + TV.Count + 1;

    public void ToRowTiles(SplitArray input, ComplexLanes<TV>* work) => Workers.ForRanges(_columnTiles, _group, (start, end) =>
    {
        using var scratch = new Scratch(2L * TV.Count * TileStride * _group);
        var tiles = (ComplexLanes<TV>*)scratch.Pointer;
        for (int first = start; first < end; first += _group)
        {
            int count = Math.Min(_group, end - first);
            Gather(input, first, count, tiles);
            for (int i = 0; i < count; i++)
            {
                _columnFft.Scramble(tiles + i * TileStride);
                TwiddleOut(tiles + i * TileStride, first + i, work);
            }
        }
    }, WorthThreads);

    /// <summary>The transpose of a twisted <see cref="ToRowTiles"/>, conjugated and divided by n: the last step of the inverse.</summary>
    public void FromRowTiles(ComplexLanes<TV>* work, SplitArray output) => Workers.ForRanges(_columnTiles, _group, (start, end) =>
    {
        using var scratch = new Scratch(2L * TV.Count * TileStride * _group);
        var tiles = (ComplexLanes<TV>*)scratch.Pointer;
        for (int first = start; first < end; first += _group)
        {
            int count = Math.Min(_group, end - first);
            for (int i = 0; i < count; i++)
            {
                TwiddleIn(work, first + i, tiles + i * TileStride);
                _columnFft.Scramble(tiles + i * TileStride);
            }

            Scatter(tiles, first, count, output);
        }
    }, WorthThreads);

    [MethodImpl(Kernel)]
    private void Gather(SplitArray input, nint firstTile, nint count, ComplexLanes<TV>* tiles)
    {
        var twists = (Complex*)(_rowTwists is null ? null : _rowTwists.Pointer);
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
        var twists = (Complex*)_rowTwists!.Pointer;
        int* positions = _columnFft.Positions;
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
        ComplexLanes<TV>* block = tile + Rows, laneParts = _twiddles.LaneParts;
        Complex* tileParts = _twiddles.TileParts(columnTile);
        int* positions = _columnFft.Positions;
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
        ComplexLanes<TV>* laneParts = _twiddles.LaneParts;
        Complex* tileParts = _twiddles.TileParts(columnTile);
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
