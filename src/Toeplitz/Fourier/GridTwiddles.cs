using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The factors scale·exp(−2πi·(step·k + offset)·column/period) between the two steps of a four-step FFT.
/// Each is a lane's part times a tile's part, which makes the table one register's width smaller than the grid.
/// </summary>
internal sealed unsafe class GridTwiddles<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly PinnedTable _table;
    private readonly int _paddedRows;

    public GridTwiddles(
        int rows, int columnTiles, Func<int, int> firstColumn,
        long period, int step = 1, int offset = 0, double scale = 1)
    {
        _paddedRows = Simd.RoundUp(rows, TV.Count);
        _table = new PinnedTable(2L * _paddedRows * (TV.Count + columnTiles));
        LaneParts = (ComplexLanes<TV>*)_table.Pointer;
        Fill(new RootsOfUnity(period), rows, columnTiles, firstColumn, step, offset, scale);
    }

    /// <summary>For tiles that lie side by side from column 0.</summary>
    public GridTwiddles(int rows, int columnTiles, long period, int step = 1, int offset = 0, double scale = 1)
        : this(rows, columnTiles, tile => tile * TV.Count, period, step, offset, scale)
    {
    }

    /// <summary>By row k, and 0 for the rows that pad the last register.</summary>
    public ComplexLanes<TV>* LaneParts { get; }

    public long Bytes => _table.Bytes;

    /// <summary>By row k.</summary>
    [MethodImpl(Inline)]
    public Complex* TileParts(nint columnTile) => (Complex*)(LaneParts + _paddedRows) + columnTile * _paddedRows;

    [MethodImpl(Kernel)]
    private void Fill(
        RootsOfUnity roots, int rows, int columnTiles, Func<int, int> firstColumn, int step, int offset, double scale)
    {
        long period = roots.Period;
        for (int k = 0; k < _paddedRows; k++)
        {
            var parts = (double*)(LaneParts + k);
            for (int lane = 0; lane < TV.Count; lane++)
            {
                Complex root = k < rows ? scale * roots[((long)step * k + offset + period) * lane % period] : 0;
                (parts[lane], parts[TV.Count + lane]) = (root.Real, root.Imaginary);
            }
        }

        for (int tile = 0; tile < columnTiles; tile++)
        {
            Complex* parts = TileParts(tile);
            long column = firstColumn(tile);
            long advance = step * column % period;
            long power = (offset + period) * column % period;
            for (int k = 0; k < _paddedRows; k++)
            {
                parts[k] = roots[power];
                power += power + advance < period ? advance : advance - period;
            }
        }
    }
}
