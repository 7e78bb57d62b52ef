namespace Toeplitz.LinearAlgebra;

/// <summary>
/// A symmetric band matrix A = L + Lᵀ, stored as the rows of L (so with the diagonal halved) and zeros around them.
/// A column has the same alignment in every row, so the one operation, a two-sided reflection, needs only aligned registers.
/// </summary>
internal sealed unsafe class SymmetricBand<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>How far registers and groups of four rows reach past the entries that they change.</summary>
    public const int Slack = 2 * Simd.MaxLanes + 4;

    private const int SpareRows = 4;

    private readonly Scratch _memory;
    private readonly Block _rows;
    private readonly double* _v;
    private readonly double* _w;
    private readonly double* _rowSums;
    private readonly double* _diagonalWeights;

    /// <param name="size">The number of rows.</param>
    /// <param name="width">How far left of the diagonal entries may ever lie, bulges included.</param>
    public SymmetricBand(int size, int width)
    {
        int stride = Block.StrideFor(width + Slack), vectorLength = Simd.RoundUp(size + Slack, Simd.MaxLanes);
        long matrixLength = (long)(size + SpareRows) * stride + vectorLength;
        _memory = Scratch.Zeroed(matrixLength + 3L * vectorLength + 4 * Simd.MaxLanes);
        _rows = new Block(_memory.Pointer, stride);
        _v = _memory.Pointer + matrixLength;
        _w = _v + vectorLength;
        _rowSums = _w + vectorLength;
        _diagonalWeights = _rowSums + vectorLength + 2 * Simd.MaxLanes;
        new Span<double>(_diagonalWeights - 2 * Simd.MaxLanes, 2 * Simd.MaxLanes).Fill(1);
        *_diagonalWeights = 0.5;
    }

    public long RowBytes => _rows.Stride * sizeof(double);

    /// <param name="row">The row.</param>
    /// <param name="column">At most the row, and within the width of it.</param>
    public double this[nint row, nint column]
    {
        [MethodImpl(Inline)]
        get => row == column ? 2 * _rows[row][column] : _rows[row][column];
        [MethodImpl(Inline)]
        set => _rows[row][column] = row == column ? value / 2 : value;
    }

    public void Dispose() => _memory.Dispose();

    /// <summary>
    /// Reflects indices first … last on both sides so that the target row keeps only its entry in column last.
    /// Rows below the target must be zero in those columns.
    /// </summary>
    /// <param name="target">A row below <paramref name="last"/>.</param>
    /// <param name="first">The first index reflected.</param>
    /// <param name="last">The last index reflected.</param>
    /// <param name="leftmost">The first column in which the reflected rows have entries.</param>
    [MethodImpl(Kernel)]
    public void Annihilate(nint target, nint first, nint last, nint leftmost)
    {
        nint start = first & -TV.Count, end = (last + TV.Count) & -TV.Count, belowRow = (last + 4) & -4;
        double* x = _rows[target], vector = _v;
        double pivot = x[last];
        TV squares = default, from = TV.Of(first - 1), to = TV.Of(last + 1);
        for (nint c = start; c < end; c += TV.Count)
        {
            TV column = TV.Of(c) + TV.Indices, entries = TV.Load(x + c), taken = entries & TV.Greater(column, from) & TV.Greater(to, column);
            squares = TV.AddProduct(squares, taken, taken);
            TV.Store(vector + c, taken);
            TV.Store(x + c, entries - taken);
        }

        var reflection = new Reflection(pivot, TV.Sum(squares));
        if (reflection.Tau != 0)
        {
            TV.Store(vector + end - TV.Count, TV.Load(vector + end - TV.Count) - TV.Of(reflection.Image) * UnitLane(last - end + TV.Count));
            if (TV.Count < 4)
            {
                (start, end) = PadToRowGroups(start, end);
            }

            ReflectRowsBelow(belowRow, target, start, end, reflection.Tau);
            leftmost = Math.Min(leftmost & -TV.Count, start);
            MultiplyReflectedRows(first & -4, belowRow, leftmost, start, end, reflection.Tau);
            UpdateReflectedRows(first & -4, belowRow, leftmost, start);
        }

        x[last] = reflection.Image;
    }

    [MethodImpl(Inline)]
    private static TV UnitLane(nint lane) => TV.Of(1) & TV.Greater(TV.Of(0.5), TV.Abs(TV.Indices - TV.Of(lane)));

    [MethodImpl(Inline)]
    private (nint Start, nint End) PadToRowGroups(nint start, nint end)
    {
        if ((start & 3) != 0)
        {
            TV.Store(_v + (start -= TV.Count), default);
        }

        TV.Store(_v + end, default);
        return (start, (end + 3) & -4);
    }

    // The dot products come first for all rows, so that their horizontal sums overlap.
    [MethodImpl(Kernel)]
    private void ReflectRowsBelow(nint firstRow, nint endRow, nint start, nint end, double tau)
    {
        nint stride = _rows.Stride;
        double* vector = _v, sums = _rowSums, r = _rows[firstRow];
        for (nint row = firstRow; row < endRow; row += 4, r += 4 * stride)
        {
            TV d0 = default, d1 = default, d2 = default, d3 = default;
            for (nint c = start; c < end; c += TV.Count)
            {
                TV values = TV.Load(vector + c);
                double* a = r + c;
                (d0, d1) = (TV.AddProduct(d0, values, TV.Load(a)), TV.AddProduct(d1, values, TV.Load(a + stride)));
                (d2, d3) = (TV.AddProduct(d2, values, TV.Load(a + 2 * stride)), TV.AddProduct(d3, values, TV.Load(a + 3 * stride)));
            }

            TV.SumEach(d0, d1, d2, d3, sums + row);
        }

        r = _rows[firstRow];
        TV scale = TV.Of(tau);
        for (nint row = firstRow; row < endRow; row += 4, r += 4 * stride)
        {
            TV f0 = TV.Of(sums[row]), f1 = TV.Of(sums[row + 1]), f2 = TV.Of(sums[row + 2]), f3 = TV.Of(sums[row + 3]);
            for (nint c = start; c < end; c += TV.Count)
            {
                Subtract(r + c, stride, f0, f1, f2, f3, scale * TV.Load(vector + c));
            }
        }
    }

    // Leaves w = τ·A·v − ½τ²·(vᵀA·v)·v, so that the reflected matrix is A − v·wᵀ − w·vᵀ.
    [MethodImpl(Kernel)]
    private void MultiplyReflectedRows(nint firstRow, nint endRow, nint leftmost, nint start, nint end, double tau)
    {
        nint stride = _rows.Stride;
        double* vector = _v, product = _w, sums = _rowSums, r = _rows[firstRow];
        for (nint c = leftmost; c < end; c += TV.Count)
        {
            TV.Store(product + c, default);
        }

        TV.Store(sums + start, default);
        TV.Store(sums + end - TV.Count, default);
        for (nint row = firstRow; row < endRow; row += 4, r += 4 * stride)
        {
            TV v0 = TV.Of(vector[row]), v1 = TV.Of(vector[row + 1]), v2 = TV.Of(vector[row + 2]), v3 = TV.Of(vector[row + 3]);
            TV d0 = default, d1 = default, d2 = default, d3 = default;
            for (nint c = leftmost; c < row + 4; c += TV.Count)
            {
                double* a = r + c;
                TV a0 = TV.Load(a), a1 = TV.Load(a + stride), a2 = TV.Load(a + 2 * stride), a3 = TV.Load(a + 3 * stride);
                TV.Store(product + c, TV.Load(product + c) + (TV.AddProduct(v0 * a0, v1, a1) + TV.AddProduct(v2 * a2, v3, a3)));
                if (c >= start)
                {
                    TV values = TV.Load(vector + c);
                    (d0, d1) = (TV.AddProduct(d0, values, a0), TV.AddProduct(d1, values, a1));
                    (d2, d3) = (TV.AddProduct(d2, values, a2), TV.AddProduct(d3, values, a3));
                }
            }

            TV.SumEach(d0, d1, d2, d3, sums + row);
        }

        // vᵀA·v is twice vᵀLᵀv, which does not have to wait for the row sums.
        TV scale = TV.Of(tau), half = default;
        for (nint c = start; c < end; c += TV.Count)
        {
            half = TV.AddProduct(half, TV.Load(vector + c), TV.Load(product + c));
        }

        for (nint c = leftmost; c < start; c += TV.Count)
        {
            TV.Store(product + c, scale * TV.Load(product + c));
        }

        TV correction = TV.Of(tau * TV.Sum(half));
        for (nint c = start; c < end; c += TV.Count)
        {
            TV.Store(product + c, scale * TV.SubtractProduct(TV.Load(product + c) + TV.Load(sums + c), correction, TV.Load(vector + c)));
        }
    }

    [MethodImpl(Kernel)]
    private void UpdateReflectedRows(nint firstRow, nint endRow, nint leftmost, nint start)
    {
        nint stride = _rows.Stride;
        double* vector = _v, product = _w, r = _rows[firstRow];
        for (nint row = firstRow; row < endRow; row += 4, r += 4 * stride)
        {
            TV v0 = TV.Of(vector[row]), v1 = TV.Of(vector[row + 1]), v2 = TV.Of(vector[row + 2]), v3 = TV.Of(vector[row + 3]);
            nint c = leftmost;
            for (; c < start; c += TV.Count)
            {
                Subtract(r + c, stride, v0, v1, v2, v3, TV.Load(product + c));
            }

            TV w0 = TV.Of(product[row]), w1 = TV.Of(product[row + 1]), w2 = TV.Of(product[row + 2]), w3 = TV.Of(product[row + 3]);
            for (; c < row + 4; c += TV.Count)
            {
                TV vs = TV.Load(vector + c), ws = TV.Load(product + c);
                double* a = r + c;
                if (c + TV.Count <= row)
                {
                    TV.Store(a, TV.SubtractProduct(TV.SubtractProduct(TV.Load(a), v0, ws), w0, vs));
                    TV.Store(a + stride, TV.SubtractProduct(TV.SubtractProduct(TV.Load(a + stride), v1, ws), w1, vs));
                    TV.Store(a + 2 * stride, TV.SubtractProduct(TV.SubtractProduct(TV.Load(a + 2 * stride), v2, ws), w2, vs));
                    TV.Store(a + 3 * stride, TV.SubtractProduct(TV.SubtractProduct(TV.Load(a + 3 * stride), v3, ws), w3, vs));
                    continue;
                }

                double* weights = _diagonalWeights + c - row;
                TV.Store(a, TV.SubtractProduct(TV.Load(a), TV.Load(weights), TV.AddProduct(v0 * ws, w0, vs)));
                TV.Store(a + stride, TV.SubtractProduct(TV.Load(a + stride), TV.Load(weights - 1), TV.AddProduct(v1 * ws, w1, vs)));
                TV.Store(a + 2 * stride, TV.SubtractProduct(TV.Load(a + 2 * stride), TV.Load(weights - 2), TV.AddProduct(v2 * ws, w2, vs)));
                TV.Store(a + 3 * stride, TV.SubtractProduct(TV.Load(a + 3 * stride), TV.Load(weights - 3), TV.AddProduct(v3 * ws, w3, vs)));
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Subtract(double* a, nint stride, TV f0, TV f1, TV f2, TV f3, TV values)
    {
        TV.Store(a, TV.SubtractProduct(TV.Load(a), f0, values));
        TV.Store(a + stride, TV.SubtractProduct(TV.Load(a + stride), f1, values));
        TV.Store(a + 2 * stride, TV.SubtractProduct(TV.Load(a + 2 * stride), f2, values));
        TV.Store(a + 3 * stride, TV.SubtractProduct(TV.Load(a + 3 * stride), f3, values));
    }
}
