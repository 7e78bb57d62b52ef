namespace Toeplitz.Fourier;

/// <summary>
/// The four-step FFT of an even sequence of smooth length, odd or even, at a quarter of the complex cost: by symmetry
/// half of the grid's columns and half of its rows suffice. Column 0 and row 0 would each take a tile to themselves,
/// so they are short cosine sums apart. Unlike the usual pre- and post-processing for cosine transforms, this loses
/// no accuracy.
/// </summary>
internal sealed unsafe class EvenFft<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    // Renting memory would take a good part of a short transform's time.
    private const int LongestOnStack = 5 << 10;

    private readonly EvenGrid<TV> _grid;
    private readonly TileFft<TV> _rowFft;
    private readonly DftPlan _columnCosines;
    private readonly DftPlan _rowCosines;
    private readonly int _rows;
    private readonly int _columns;
    private readonly nint _workLength;
    private readonly nint _tilesLength;
    private readonly int _edgeLength;

    public EvenFft(Recipe recipe)
    {
        (_rows, _columns) = (recipe.Rows, recipe.Columns);
        _grid = new EvenGrid<TV>(recipe);
        _rowFft = _rows == _columns ? _grid.ColumnFft : new TileFft<TV>(_columns);
        _columnCosines = Fft.MakePlan(DftKind.Cosine, _rows);
        _rowCosines = _rows == _columns ? _columnCosines : Fft.MakePlan(DftKind.Cosine, _columns);
        _workLength = 2 * TV.Count * _grid.RowTiles.Count * _grid.RowTiles.Stride;
        _tilesLength = 2 * TV.Count * _grid.TilesLength;
        _edgeLength = Simd.RoundUp(Math.Max(_rows, _columns) / 2 + 1, Simd.MaxLanes);
    }

    public override long Bytes => _grid.Bytes + _rowFft.Bytes + _columnCosines.Bytes + _rowCosines.Bytes;

    [MethodImpl(Kernel)]
    public override void Transform(SplitArray input, SplitArray output)
    {
        nint length = _workLength + _tilesLength + 3 * _edgeLength;
        if (length <= LongestOnStack)
        {
            double* stack = stackalloc double[(int)length + Simd.MaxLanes];
            Transform(input.Re, output.Re, Simd.Aligned(stack));
            return;
        }

        using var scratch = new Scratch(length);
        Transform(input.Re, output.Re, scratch.Pointer);
    }

    [MethodImpl(Kernel)]
    private void Transform(double* input, double* output, double* memory)
    {
        ComplexLanes<TV>* work = (ComplexLanes<TV>*)memory, tiles = (ComplexLanes<TV>*)(memory + _workLength);
        double* terms = memory + _workLength + _tilesLength;
        double* columnZero = terms + _edgeLength, rowZero = columnZero + _edgeLength;
        int keptRows = _rows / 2 + 1, keptColumns = _columns / 2 + 1;

        HalfRangeDft.Fold(input, _columns, _rows, terms);
        _columnCosines.Transform(new SplitArray(terms, keptRows), new SplitArray(columnZero, _edgeLength));
        if ((long)_rows * _columns >= GridTuning.ThreadedEvenLength && Workers.Available > 1)
        {
            TransformOnThreads(input, output, work, columnZero, terms);
        }
        else
        {
            _grid.ToRowTiles(input, 0, _grid.ColumnTiles.Count, tiles, work, terms);
            TransformRows(work, 0, _grid.RowTiles.Count, columnZero, output);
        }

        // Column 0 and the middle column have no partner, so they count once.
        terms[0] = columnZero[0];
        terms[_columns / 2] *= _columns % 2 == 0 ? 0.5 : 1;
        _rowCosines.Transform(new SplitArray(terms, keptColumns), new SplitArray(rowZero, _edgeLength));
        for (nint j = 0; j < keptColumns; j++)
        {
            output[j * _rows] = rowZero[j];
        }
    }

    private void TransformOnThreads(
        double* input, double* output, ComplexLanes<TV>* work, double* columnZero, double* sums)
    {
        _grid.ColumnTiles.ForRanges((start, end) =>
        {
            using var tiles = new Scratch(_tilesLength);
            _grid.ToRowTiles(input, start, end, (ComplexLanes<TV>*)tiles.Pointer, work, sums);
        });
        _grid.RowTiles.ForRanges((start, end) => TransformRows(work, start, end, columnZero, output));
    }

    [MethodImpl(Inline)]
    private void TransformRows(ComplexLanes<TV>* work, nint start, nint end, double* columnZero, double* output)
    {
        nint stride = _grid.RowTiles.Stride;
        while (start < end)
        {
            var run = new TileRun<TV>(work + start * stride, _grid.RowTiles.RunLength(start, end), stride);
            nint row = _grid.RowTiles.Start(start);
            for (nint i = 0; i < run.Count; i++, start++)
            {
                *run[i] = ((ComplexLanes<TV>*)(columnZero + row))[i];
                _rowFft.ScrambleBeforeLastPass(run[i]);
            }

            _rowFft.LastPass.Sweep(new ScatteringSweep<TV>(run, _rowFft, _rows, row, output));
        }
    }
}
