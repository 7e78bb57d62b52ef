namespace Toeplitz.Fourier;

/// <summary>
/// The four-step FFT of a real sequence of smooth length, odd or even, at half the complex cost.
/// An even sequence halves it again: its rows are Hermitian, so two tiles of them share one transform.
/// Unlike the usual pre- and post-processing for cosine transforms, this loses no accuracy.
/// </summary>
internal sealed unsafe class RealFft<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    private readonly RealGrid<TV> grid;
    private readonly TileFft<TV> rowFft;
    private readonly bool even;
    private readonly int rowJobs;
    private readonly int rowGroup;
    private readonly long tilesLength;

    public RealFft(Recipe recipe, DftKind kind)
    {
        grid = new RealGrid<TV>(recipe, kind);
        rowFft = recipe.Rows == recipe.Columns ? grid.ColumnFft : new TileFft<TV>(recipe.Columns);
        even = kind != DftKind.Real;
        rowJobs = even ? (grid.RowTiles + 1) / 2 : grid.RowTiles;
        rowGroup = even ? GridTuning.TilesAtOnce(recipe.Columns, recipe.Rows, sizeof(ComplexLanes<TV>)) : 1;
        tilesLength = Math.Max(grid.TilesLength, 2L * TV.Count * TileStride * rowGroup);
    }

    public override long Bytes => grid.Bytes + rowFft.Bytes;

    private nint TileStride => grid.Columns + 1;

    [MethodImpl(Kernel)]
    public override void Transform(SplitArray input, SplitArray output)
    {
        if (input.ReLength >= (even ? 4 : 2) * GridTuning.ThreadedComplexLength && Workers.Available > 1)
        {
            TransformOnThreads(input, output);
            return;
        }

        using var scratch = new Scratch(grid.WorkLength + tilesLength);
        ComplexLanes<TV>* work = (ComplexLanes<TV>*)scratch.Pointer, tiles = (ComplexLanes<TV>*)(scratch.Pointer + grid.WorkLength);
        grid.ToRowTiles(input.Re, 0, grid.ColumnPairs, tiles, work);
        TransformRows(work, 0, rowJobs, tiles, output);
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
        using var scratch = new Scratch(grid.WorkLength);
        var work = (ComplexLanes<TV>*)scratch.Pointer;
        Workers.ForRanges(grid.ColumnPairs, grid.Group, (start, end) =>
        {
            using var tiles = new Scratch(tilesLength);
            grid.ToRowTiles(input.Re, start, end, (ComplexLanes<TV>*)tiles.Pointer, work);
        });
        Workers.ForRanges(rowJobs, rowGroup, (start, end) =>
        {
            using var tiles = new Scratch(tilesLength);
            TransformRows(work, start, end, (ComplexLanes<TV>*)tiles.Pointer, output);
        });
    }

    [MethodImpl(Kernel)]
    private void TransformRows(ComplexLanes<TV>* work, int start, int end, ComplexLanes<TV>* tiles, SplitArray output)
    {
        for (int first = start; first < end; first += rowGroup)
        {
            if (!even)
            {
                rowFft.Scramble(work + first * grid.RowTileStride);
                ScatterComplex(work + first * grid.RowTileStride, first * TV.Count, output);
                continue;
            }

            int count = Math.Min(rowGroup, end - first);
            for (int i = 0; i < count; i++)
            {
                Combine(work, first + i, tiles + i * TileStride);
                rowFft.Scramble(tiles + i * TileStride);
            }

            ScatterReal(tiles, count, 2 * first * TV.Count, output.Re, output.ReLength);
        }
    }

    // Two Hermitian rows p and q become p + iq, whose transform has theirs as its real and imaginary parts.
    [MethodImpl(Kernel)]
    private void Combine(ComplexLanes<TV>* work, nint pair, ComplexLanes<TV>* tile)
    {
        ComplexLanes<TV>* p = work + 2 * pair * grid.RowTileStride, q = 2 * pair + 1 < grid.RowTiles ? p + grid.RowTileStride : p;
        nint columns = grid.Columns;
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
        int* positions = rowFft.Positions;
        nint rows = grid.Rows, columns = grid.Columns, stride = TileStride, kept = rows / 2 + 1, k = 0;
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
        int* positions = rowFft.Positions;
        nint rows = grid.Rows, columns = grid.Columns, k = 0;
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
