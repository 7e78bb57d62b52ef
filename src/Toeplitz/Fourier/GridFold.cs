namespace Toeplitz.Fourier;

/// <summary>
/// Blends a row into its even sequence c, laid out as a grid, and adds and subtracts the grid's rows i and Rows − i.
/// Entry (i, j) of the result is c[i·Columns + j] ± c[i·Columns − j], up to half of each side. A row that is its own
/// partner is taken once.
/// </summary>
internal readonly unsafe struct GridFold<TV>(nint rows, nint columns)
    where TV : unmanaged, ILanes<TV>
{
    private readonly nint _length = rows * columns;
    private readonly double _sharePerLag = 1.0 / (rows * columns);

    /// <summary>
    /// Also writes each column's sum, doubled where the column stands for its partner too. A last register may run
    /// over the middle column.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Run(double* values, EvenOddTable folded, double* sums)
    {
        nint middle = columns >> 1;
        for (nint column = 1; column <= middle; column += TV.Count)
        {
            TV sum = FoldColumns(values, column, folded.From(0, column));
            TV.Store(sums + column, sum + sum);
        }

        if (2 * middle == columns)
        {
            sums[middle] *= 0.5;
        }

        *sums = FoldColumnZero(values, folded);
    }

    [MethodImpl(Inline)]
    private static void Write(EvenOddTable entries, TV even, TV odd)
    {
        TV.Store(entries.Even, even);
        TV.Store(entries.Odd, odd);
    }

    [MethodImpl(Inline)]
    private static TV Blend(TV own, TV opposite, TV share) => TV.AddProduct(own, share, opposite - own);

    [MethodImpl(Inline)]
    private static TV LoadBackwards(double* last) => TV.Reverse(TV.Load(last - (TV.Count - 1)));

    [MethodImpl(Inline)]
    private TV FoldColumns(double* values, nint column, EvenOddTable folded)
    {
        nint step = columns;
        TV sharePerLag = TV.Of(_sharePerLag);
        TV lagsPerRow = TV.Of(step);
        TV lagsAfter = TV.Of(column) + TV.Indices;
        TV lagsBefore = -lagsAfter;
        double* right = values + column;
        double* left = values - column;
        TV sum = Blend(TV.Load(right), LoadBackwards(left + _length), lagsAfter * sharePerLag);
        Write(folded, sum, default);
        for (nint lag = step, opposite = _length - step; lag <= opposite; lag += step, opposite -= step)
        {
            folded = folded.From(1, 0);
            lagsAfter += lagsPerRow;
            lagsBefore += lagsPerRow;
            TV after = Blend(TV.Load(right + lag), LoadBackwards(left + opposite), lagsAfter * sharePerLag);
            if (lag == opposite)
            {
                Write(folded, after, default);
                return sum + after;
            }

            TV before = Blend(LoadBackwards(left + lag), TV.Load(right + opposite), lagsBefore * sharePerLag);
            TV even = after + before;
            Write(folded, even, after - before);
            sum += even;
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private double FoldColumnZero(double* values, EvenOddTable folded)
    {
        double* terms = stackalloc double[EvenOddTable.Width];
        HalfRangeDft.Fold(values, columns, rows, terms);
        double sum = 0;
        for (nint row = 0; 2 * row <= rows; row++, folded = folded.From(1, 0))
        {
            *folded.Even = terms[row];
            *folded.Odd = 0;
            sum += terms[row];
        }

        return sum;
    }
}
