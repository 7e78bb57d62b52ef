namespace Toeplitz.Fourier;

/// <summary>
/// The four-step FFT of a real sequence of smooth length, odd or even, at half the complex cost.
/// An even sequence halves it again: its rows are Hermitian, so two tiles of them share one transform.
/// Unlike the usual pre- and post-processing for cosine transforms, this loses no accuracy.
/// </summary>
internal sealed unsafe class RealFft<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    private readonly RealGrid<TV> _grid;
    private readonly TileFft<TV> _rowFft;
    private readonly bool _even;
    private readonly int _rowJobs;
    private readonly int _rowGroup;
    private readonly long _tilesLength;

    public RealFft(Recipe recipe, DftKind kind)
    {
        _grid = new RealGrid<TV>(recipe, kind);
        _rowFft = recipe.Rows == recipe.Columns ? _grid.ColumnFft : new TileFft<TV>(recipe.Columns);
        _even = kind != DftKind.Real;
        _rowJobs = _even ? (_grid.RowTiles + 1) / 2 : _grid.RowTiles;
        _rowGroup = _even ? GridTuning.TilesAtOnce(recipe.Columns, recipe.Rows, sizeof(ComplexLanes<TV>)) : 1;
        _tilesLength = Math.Max(_grid.TilesLength, 2L * TV.Count * TileStride * _rowGroup);
    }

    public override long Bytes => _grid.Bytes + _rowFft.Bytes;

    private nint TileStride => _grid.Columns + 1;

    [MethodImpl(Kernel)]
    public override void Transform(SplitArray input, SplitArray output)
    {
        if (input.ReLength >= (_even ? 4 : 2) * GridTuning.ThreadedComplexLength && Workers.Available > 1)
        {
            TransformOnThreads(input, output);
            return;
        }

        using var scratch = new Scratch(_grid.WorkLength + _tilesLength);
        ComplexLanes<TV>* work = (ComplexLanes<TV>*)scratch.Pointer, tiles = (ComplexLanes<TV>*)(scratch.Pointer + _grid.WorkLength);
        _grid.ToRowTiles(input.Re, 0, _grid.ColumnPairs, tiles, work);
        TransformRows(work, 0, _rowJobs, tiles, output);
    }

    /// <summary>Writes lanes to <paramref name="index"/>, index − 1, … for those that fall within the array.</summary>
    [MethodImpl(Inline)]
    private static void StoreBackwards(double* array, nint length, nint index, TV value, nint count)
    {
        if (count >= TV.Count && index < length)
        {
            TV.Store(array + index - TV.Count + 1, TV.Reverse(value));
            return;
        }

        TV lanes = value;
        for (nint lane = Math.Max(0, index - length + 1); lane < Math.Min(count, TV.Count); lane++)
        {
            array[index - lane] = ((double*)&lanes)[lane];
        }
    }

    private void TransformOnThreads(SplitArray input, SplitArray output)
    {
        using var scratch = new Scratch(_grid.WorkLength);
        var work = (ComplexLanes<TV>*)scratch.Pointer;
        Workers.ForRanges(_grid.ColumnPairs, _grid.Group, (start, end) =>
        {
            using var tiles = new Scratch(_tilesLength);
            _grid.ToRowTiles(input.Re, start, end, (ComplexLanes<TV>*)tiles.Pointer, work);
        });
        Workers.ForRanges(_rowJobs, _rowGroup, (start, end) =>
        {
            using var tiles = new Scratch(_tilesLength);
            TransformRows(work, start, end, (ComplexLanes<TV>*)tiles.Pointer, output);
        });
    }

    [MethodImpl(Kernel)]
    private void TransformRows(ComplexLanes<TV>* work, int start, int end, ComplexLanes<TV>* tiles, SplitArray output)
    {
        for (int first = start; first < end; first += _rowGroup)
        {
            if (!_even)
            {
                _rowFft.Scramble(work + first * _grid.RowTileStride);
                ScatterComplex(work + first * _grid.RowTileStride, first * TV.Count, output);
                continue;
            }

            int count = Math.Min(_rowGroup, end - first);
            for (int i = 0; i < count; i++)
            {
                Combine(work, first + i, tiles + i * TileStride);
                _rowFft.Scramble(tiles + i * TileStride);
            }

            ScatterReal(tiles, count, 2 * first * TV.Count, output.Re, output.ReLength);
        }
    }

    // Two Hermitian rows p and q become p + iq, whose transform has theirs as its real and imaginary parts.
    [MethodImpl(Kernel)]
    private void Combine(ComplexLanes<TV>* work, nint pair, ComplexLanes<TV>* tile)
    {
        ComplexLanes<TV>* p = work + 2 * pair * _grid.RowTileStride, q = 2 * pair + 1 < _grid.RowTiles ? p + _grid.RowTileStride : p;
        nint columns = _grid.Columns;
        for (nint n = 0; 2 * n <= columns; n++)
        {
            ComplexLanes<TV> a = p[n], b = q[n];
            tile[columns - n] = new(a.Re + b.Im, b.Re - a.Im);
            tile[n] = ComplexLanes<TV>.PlusI(a, b);
        }
    }

    // Row r of column k is frequency r + k·Rows. Those past n/2 stand in for the rows that were not kept.
    [MethodImpl(Kernel)]
    private void ScatterReal(ComplexLanes<TV>* tiles, nint count, nint firstRow, double* output, nint outputLength)
    {
        int* positions = _rowFft.Positions;
        nint rows = _grid.Rows, columns = _grid.Columns, stride = TileStride, kept = rows / 2 + 1, k = 0;
        for (; 2 * k < columns; k++)
        {
            for (nint i = 0, row = firstRow; i < count; i++, row += 2 * TV.Count)
            {
                ComplexLanes<TV>* value = tiles + i * stride + positions[k];
                nint index = row + k * rows, available = Math.Min(kept - row, outputLength - index);
                Simd.StoreUpTo(output + index, value->Re, available);
                Simd.StoreUpTo(output + index + TV.Count, value->Im, available - TV.Count);
            }
        }

        for (; k < columns; k++)
        {
            for (nint i = 0, row = firstRow; i < count; i++, row += 2 * TV.Count)
            {
                ComplexLanes<TV>* value = tiles + i * stride + positions[k];
                nint index = (columns - k) * rows - row, available = (rows + 1) / 2 - row;
                StoreBackwards(output, outputLength, index, value->Re, available);
                StoreBackwards(output, outputLength, index - TV.Count, value->Im, available - TV.Count);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void ScatterComplex(ComplexLanes<TV>* tile, nint row, SplitArray output)
    {
        int* positions = _rowFft.Positions;
        nint rows = _grid.Rows, columns = _grid.Columns, k = 0;
        for (; 2 * k < columns; k++)
        {
            output.Store(row + k * rows, tile[positions[k]], rows / 2 + 1 - row);
        }

        for (; k < columns; k++)
        {
            ComplexLanes<TV>* value = tile + positions[k];
            nint index = (columns - k) * rows - row, available = (rows + 1) / 2 - row;
            StoreBackwards(output.Re, output.ReLength, index, value->Re, available);
            StoreBackwards(output.Im, output.ImLength, index, -value->Im, available);
        }
    }
}
