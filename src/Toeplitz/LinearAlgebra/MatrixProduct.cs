namespace Toeplitz.LinearAlgebra;

/// <summary><see cref="MatrixProduct{TV}"/> at the width in use.</summary>
internal static class MatrixProduct
{
    public static void Add(Block c, double alpha, Block a, Block b, int rows, int depth, int columns)
    {
        Simd.Run(new AddKernel(c, alpha, a, b, rows, depth, columns));
    }

    private readonly struct AddKernel(Block c, double alpha, Block a, Block b, int rows, int depth, int columns)
        : IKernel
    {
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            MatrixProduct<TV>.Add(c, alpha, a, b, rows, depth, columns);
    }
}

/// <summary>C += α·A·B, in tiles of four rows by three registers. A is only broadcast, so it may be transposed for free.</summary>
internal static unsafe class MatrixProduct<TV>
    where TV : unmanaged, ILanes<TV>
{
    // A panel of B this deep stays in the first-level cache while the rows of A pass by.
    private const int PanelDepth = 128;
    private const int RowsAtOnce = 128;

    /// <summary>A is rows × depth.</summary>
    public static void Add(Block c, double alpha, Block a, Block b, int rows, int depth, int columns) =>
        Add(c, alpha, a.First, a.Stride, 1, b, rows, depth, columns);

    /// <summary>With Aᵀ for A, which is stored as depth × rows.</summary>
    public static void AddTransposed(Block c, double alpha, Block a, Block b, int rows, int depth, int columns) =>
        Add(c, alpha, a.First, 1, a.Stride, b, rows, depth, columns);

    /// <summary>
    /// For squares whose size is a multiple of three of the widest registers. Meanwhile it fetches as many values from
    /// <paramref name="upcoming"/> into the cache as a square has, unless that is null.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void AddSquare(Block c, double alpha, Block a, bool transposed, Block b, int size, double* upcoming)
    {
        nint rowStep = transposed ? 1 : a.Stride;
        nint depthStep = transposed ? a.Stride : 1;
        for (nint column = 0; column < size; column += 3 * TV.Count)
        {
            double* share = upcoming == null ? null : upcoming + column * size;
            WidePanel(c.From(0, column), alpha, a.First, rowStep, depthStep, b.From(0, column), size, size, share);
        }
    }

    [MethodImpl(Kernel)]
    private static void Add(Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint rows, nint depth, nint columns)
    {
        for (nint top = 0; top < rows; top += RowsAtOnce)
        {
            for (nint k = 0; k < depth; k += PanelDepth)
            {
                nint height = Math.Min(RowsAtOnce, rows - top), deep = Math.Min(PanelDepth, depth - k), column = 0;
                double* part = a + top * rowStep + k * depthStep;

                // Four registers go faster as two and two than as three and one.
                for (; column + 3 * TV.Count <= columns && columns - column != 4 * TV.Count; column += 3 * TV.Count)
                {
                    WidePanel(
                        c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep,
                        upcoming: null);
                }

                for (; column + 2 * TV.Count <= columns; column += 2 * TV.Count)
                {
                    DoublePanel(c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep);
                }

                for (; column < columns; column += TV.Count)
                {
                    NarrowPanel(c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep, columns - column);
                }
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void WidePanel(
        Block c, double alpha, double* a, nint rowStep, nint depthStep,
        Block b, nint rows, nint depth, double* upcoming)
    {
        for (nint row = 0; row < rows; row += 4)
        {
            nint left = rows - row;
            (nint second, nint third, nint fourth) = RowOffsets(left, rowStep);
            PrefetchTile(c.From(row, 0));
            if (upcoming != null)
            {
                Simd.Prefetch(upcoming + row * 3 * TV.Count, 12 * TV.Count);
            }

            TV c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
            TV c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
            double* x = a + row * rowStep, y = b.First;
            for (nint k = depth, step = b.Stride; k > 0; k--, x += depthStep, y += step)
            {
                TV b0 = TV.Load(y), b1 = TV.Load(y + TV.Count), b2 = TV.Load(y + 2 * TV.Count), factor = TV.Of(*x);
                TV.Accumulate(ref c00, factor, b0);
                TV.Accumulate(ref c01, factor, b1);
                TV.Accumulate(ref c02, factor, b2);
                factor = TV.Of(x[second]);
                TV.Accumulate(ref c10, factor, b0);
                TV.Accumulate(ref c11, factor, b1);
                TV.Accumulate(ref c12, factor, b2);
                factor = TV.Of(x[third]);
                TV.Accumulate(ref c20, factor, b0);
                TV.Accumulate(ref c21, factor, b1);
                TV.Accumulate(ref c22, factor, b2);
                factor = TV.Of(x[fourth]);
                TV.Accumulate(ref c30, factor, b0);
                TV.Accumulate(ref c31, factor, b1);
                TV.Accumulate(ref c32, factor, b2);
            }

            TV scale = TV.Of(alpha);
            Accumulate(c[row], true, scale, c00, c01, c02);
            Accumulate(c[row + 1], left > 1, scale, c10, c11, c12);
            Accumulate(c[row + 2], left > 2, scale, c20, c21, c22);
            Accumulate(c[row + 3], left > 3, scale, c30, c31, c32);
        }
    }

    [MethodImpl(Kernel)]
    private static void DoublePanel(
        Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint rows, nint depth)
    {
        for (nint row = 0; row < rows; row += 4)
        {
            nint left = rows - row;
            (nint second, nint third, nint fourth) = RowOffsets(left, rowStep);
            TV c00 = default;
            TV c01 = default;
            TV c10 = default;
            TV c11 = default;
            TV c20 = default;
            TV c21 = default;
            TV c30 = default;
            TV c31 = default;
            double* x = a + row * rowStep, y = b.First;
            for (nint k = depth, step = b.Stride; k > 0; k--, x += depthStep, y += step)
            {
                TV b0 = TV.Load(y), b1 = TV.Load(y + TV.Count), factor = TV.Of(*x);
                TV.Accumulate(ref c00, factor, b0);
                TV.Accumulate(ref c01, factor, b1);
                factor = TV.Of(x[second]);
                TV.Accumulate(ref c10, factor, b0);
                TV.Accumulate(ref c11, factor, b1);
                factor = TV.Of(x[third]);
                TV.Accumulate(ref c20, factor, b0);
                TV.Accumulate(ref c21, factor, b1);
                factor = TV.Of(x[fourth]);
                TV.Accumulate(ref c30, factor, b0);
                TV.Accumulate(ref c31, factor, b1);
            }

            TV scale = TV.Of(alpha);
            Accumulate(c[row], true, scale, c00, c01);
            Accumulate(c[row + 1], left > 1, scale, c10, c11);
            Accumulate(c[row + 2], left > 2, scale, c20, c21);
            Accumulate(c[row + 3], left > 3, scale, c30, c31);
        }
    }

    [MethodImpl(Kernel)]
    private static void NarrowPanel(Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint rows, nint depth, nint columns)
    {
        for (nint row = 0; row < rows; row += 4)
        {
            nint left = rows - row;
            (nint second, nint third, nint fourth) = RowOffsets(left, rowStep);
            TV c0 = default, c1 = default, c2 = default, c3 = default;
            double* x = a + row * rowStep, y = b.First;
            for (nint k = depth, step = b.Stride; k > 0; k--, x += depthStep, y += step)
            {
                TV values = Simd.LoadUpTo<TV>(y, columns);
                (c0, c1) = (TV.AddProduct(c0, TV.Of(*x), values), TV.AddProduct(c1, TV.Of(x[second]), values));
                (c2, c3) = (TV.AddProduct(c2, TV.Of(x[third]), values), TV.AddProduct(c3, TV.Of(x[fourth]), values));
            }

            TV scale = TV.Of(alpha);
            Accumulate(c[row], columns, scale, c0);
            Accumulate(c[row + 1], left > 1 ? columns : 0, scale, c1);
            Accumulate(c[row + 2], left > 2 ? columns : 0, scale, c2);
            Accumulate(c[row + 3], left > 3 ? columns : 0, scale, c3);
        }
    }

    // The processor does not foresee rows that lie far apart.
    [MethodImpl(Inline)]
    private static void PrefetchTile(Block tile)
    {
        const int FarStride = 256;
        for (nint row = tile.Stride < FarStride ? 4 : 0; row < 4; row++)
        {
            Simd.Prefetch(tile[row]);
            Simd.Prefetch(tile[row] + 3 * TV.Count / 2);
            Simd.Prefetch(tile[row] + 3 * TV.Count - 1);
        }
    }

    // Past the last row a tile repeats its first, and the results are dropped.
    [MethodImpl(Inline)]
    private static (nint Second, nint Third, nint Fourth) RowOffsets(nint rowsLeft, nint rowStep) =>
        (rowsLeft > 1 ? rowStep : 0, rowsLeft > 2 ? 2 * rowStep : 0, rowsLeft > 3 ? 3 * rowStep : 0);

    [MethodImpl(Inline)]
    private static void Accumulate(double* row, bool exists, TV scale, TV first, TV second)
    {
        if (exists)
        {
            TV.Store(row, TV.AddProduct(TV.Load(row), scale, first));
            TV.Store(row + TV.Count, TV.AddProduct(TV.Load(row + TV.Count), scale, second));
        }
    }

    [MethodImpl(Inline)]
    private static void Accumulate(double* row, bool exists, TV scale, TV first, TV second, TV third)
    {
        if (exists)
        {
            TV.Store(row, TV.AddProduct(TV.Load(row), scale, first));
            TV.Store(row + TV.Count, TV.AddProduct(TV.Load(row + TV.Count), scale, second));
            TV.Store(row + 2 * TV.Count, TV.AddProduct(TV.Load(row + 2 * TV.Count), scale, third));
        }
    }

    [MethodImpl(Inline)]
    private static void Accumulate(double* row, nint columns, TV scale, TV sum) =>
        Simd.StoreUpTo(row, TV.AddProduct(Simd.LoadUpTo<TV>(row, columns), scale, sum), columns);
}
