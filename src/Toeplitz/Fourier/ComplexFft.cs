namespace Toeplitz.Fourier;

/// <summary>The four-step FFT of a complex sequence of smooth length: two sweeps over memory. O(n log n).</summary>
internal sealed unsafe class ComplexFft<TV>(Recipe recipe) : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    private readonly ComplexGrid<TV> _grid = new(recipe, twisted: false);

    public override long Bytes => _grid.Bytes;

    public override void Transform(SplitArray input, SplitArray output)
    {
        using var scratch = new Scratch(_grid.WorkLength);
        var work = (ComplexLanes<TV>*)scratch.Pointer;
        _grid.ToRowTiles(input, work);
        Workers.ForRanges(_grid.RowTiles, 1, (start, end) => TransformRows(work, start, end, output), _grid.WorthThreads);
    }

    [MethodImpl(Kernel)]
    private void TransformRows(ComplexLanes<TV>* work, int start, int end, SplitArray output)
    {
        int* positions = _grid.RowFft.Positions;
        nint rows = _grid.Rows, columns = _grid.Columns;
        for (nint rowTile = start; rowTile < end; rowTile++)
        {
            ComplexLanes<TV>* tile = work + rowTile * _grid.RowTileStride;
            _grid.RowFft.Scramble(tile);
            nint row = rowTile * TV.Count;
            for (nint k = 0; k < columns; k++)
            {
                output.Store(row + k * rows, tile[positions[k]], rows - row);
            }
        }
    }
}
