using System.Numerics;
using static Toeplitz.Fourier.EvenOddTable;

namespace Toeplitz.Fourier;

/// <summary>
/// The four-step transform of a short even sequence, with a table of cosines and sines in place of each step's FFT.
/// O(n^1.5). Frequency k + Rows·j lies in row k. The lanes hold a strip of rows 1 to Rows/2 through both steps, so
/// nothing is transposed. Row 0 is the cosine sums of the columns' sums.
/// </summary>
internal sealed unsafe class ShortEvenDft<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    private const int MostKept = Recipe.LongestTableSide / 2 + 1;

    private readonly GridFold<TV> _fold;
    private readonly CosineSums<TV> _rowZero;
    private readonly nint _rows;
    private readonly nint _columns;
    private readonly nint _keptRows;
    private readonly nint _keptColumns;
    private readonly nint _strips;

    // For each strip, the column step's roots and then the twiddles.
    private readonly PinnedTable _stripFactors;
    private readonly PinnedTable _rowStepRoots;

    public ShortEvenDft(Recipe recipe)
    {
        _rows = recipe.Rows;
        _columns = recipe.Columns;
        _keptRows = _rows / 2 + 1;
        _keptColumns = _columns / 2 + 1;
        _strips = (_rows / 2 + TV.Count - 1) / TV.Count;
        _fold = new GridFold<TV>(_rows, _columns);
        _rowZero = new CosineSums<TV>(recipe.Columns);
        _stripFactors = new PinnedTable(2 * TV.Count * _strips * (_keptRows + _keptColumns));
        _rowStepRoots = new PinnedTable(_keptColumns * RowLength);
        FillStripFactors();
        FillRowStepRoots();
    }

    public override long Bytes => _stripFactors.Bytes + _rowStepRoots.Bytes + _rowZero.Bytes;

    [MethodImpl(Kernel)]
    public override void Transform(SplitArray input, SplitArray output)
    {
        // Registers start at column 1, so that is where the tables are aligned.
        double* tables = stackalloc double[Width + MostKept * RowLength + Simd.MaxLanes];
        double* sums = Simd.Aligned(tables + 1) - 1;
        var folded = new EvenOddTable(sums + Width);
        _fold.Run(input.Re, folded, sums);

        double* memory = stackalloc double[(2 * MostKept + 1) * Simd.MaxLanes];
        double* work = Simd.Aligned(memory);
        for (nint strip = 0; strip < _strips; strip++)
        {
            TransformColumns(folded, strip, (ComplexLanes<TV>*)work);
            TransformRows((ComplexLanes<TV>*)work, FirstRow(strip), output.Re);
        }

        _rowZero.Transform(new SplitArray(sums, (int)_keptColumns), new SplitArray(work, Width));
        for (nint j = 0; j < _keptColumns; j++)
        {
            output.Re[j * _rows] = work[j];
        }
    }

    private static void WriteRoots(ComplexLanes<TV>* roots, double scale, long firstRow, long power, long period)
    {
        for (int lane = 0; lane < TV.Count; lane++)
        {
            Complex root = scale * RootsOfUnity.Exact((firstRow + lane) * power, period);
            ((double*)roots)[lane] = root.Real;
            ((double*)roots)[TV.Count + lane] = root.Imaginary;
        }
    }

    // One pair of sums gives the frequencies on both sides of a multiple of Rows.
    [MethodImpl(Inline)]
    private static void WriteAbove(double* multiple, nint firstRow, ComplexLanes<TV> sums) =>
        TV.Store(multiple + firstRow, sums.Re - sums.Im);

    [MethodImpl(Inline)]
    private static void WriteBelow(double* multiple, nint firstRow, ComplexLanes<TV> sums) =>
        TV.Store(multiple - firstRow - (TV.Count - 1), TV.Reverse(sums.Re + sums.Im));

    // The last strip, like the last group of columns, steps back and overlaps its neighbour.
    [MethodImpl(Inline)]
    private nint FirstRow(nint strip) => Math.Min(1 + strip * TV.Count, _keptRows - TV.Count);

    [MethodImpl(Inline)]
    private ComplexLanes<TV>* Factors(nint strip) =>
        (ComplexLanes<TV>*)_stripFactors.Pointer + strip * (_keptRows + _keptColumns);

    private void FillStripFactors()
    {
        for (nint strip = 0; strip < _strips; strip++)
        {
            for (nint i = 0; i < _keptRows; i++)
            {
                WriteRoots(Factors(strip) + i, 1, FirstRow(strip), i, _rows);
            }

            for (nint j = 0; j < _keptColumns; j++)
            {
                bool hasPartner = j > 0 && 2 * j < _columns;
                WriteRoots(Factors(strip) + _keptRows + j, hasPartner ? 2 : 1, FirstRow(strip), j, _rows * _columns);
            }
        }
    }

    private void FillRowStepRoots()
    {
        for (nint i = 0; i < _keptColumns; i++)
        {
            for (nint j = 0; j < _keptColumns; j++)
            {
                Complex root = RootsOfUnity.Exact(i * j, _columns);
                EvenOddTable entry = new EvenOddTable(_rowStepRoots.Pointer).From(i, j);
                *entry.Even = root.Real;
                *entry.Odd = root.Imaginary;
            }
        }
    }

    [MethodImpl(Kernel)]
    private void TransformColumns(EvenOddTable folded, nint strip, ComplexLanes<TV>* spectra)
    {
        ComplexLanes<TV>* roots = Factors(strip);
        ComplexLanes<TV>* twiddles = roots + _keptRows;
        for (nint next = 0; next < _keptColumns; next += ColumnsAtOnce)
        {
            nint j = Math.Min(next, _keptColumns - ColumnsAtOnce);
            ThreeSums<TV> sums = folded.From(0, j).Multiply(roots, _keptRows);
            spectra[j] = sums.First * twiddles[j];
            spectra[j + 1] = sums.Second * twiddles[j + 1];
            spectra[j + 2] = sums.Third * twiddles[j + 2];
        }
    }

    [MethodImpl(Kernel)]
    private void TransformRows(ComplexLanes<TV>* spectra, nint firstRow, double* output)
    {
        var roots = new EvenOddTable(_rowStepRoots.Pointer);
        nint rows = _rows;
        for (nint next = 0; next < _keptColumns; next += ColumnsAtOnce)
        {
            nint j = Math.Min(next, _keptColumns - ColumnsAtOnce);
            ThreeSums<TV> sums = roots.From(0, j).Multiply(spectra, _keptColumns);
            double* multiple = output + j * rows;
            if (j > 0)
            {
                WriteBelow(multiple, firstRow, sums.First);
            }

            WriteAbove(multiple, firstRow, sums.First);
            WriteBelow(multiple + rows, firstRow, sums.Second);
            WriteAbove(multiple + rows, firstRow, sums.Second);
            WriteBelow(multiple + 2 * rows, firstRow, sums.Third);
            if (2 * (j + 2) < _columns)
            {
                WriteAbove(multiple + 2 * rows, firstRow, sums.Third);
            }
        }
    }
}
