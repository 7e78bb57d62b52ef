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

/// <summary>C += α·A·B, in panels a few registers wide. A is only broadcast, so it may be transposed for free.</summary>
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
            ProductPanel<TV, ThreeRegisters>.Add(
                c.From(0, column), alpha, a.First, rowStep, depthStep, b.From(0, column), size, size, share);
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
                    ProductPanel<TV, ThreeRegisters>.Add(
                        c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep,
                        upcoming: null);
                }

                for (; column + 2 * TV.Count <= columns; column += 2 * TV.Count)
                {
                    ProductPanel<TV, TwoRegisters>.Add(
                        c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep,
                        upcoming: null);
                }

                for (; column < columns; column += TV.Count)
                {
                    NarrowPanel(c.From(top, column), alpha, part, rowStep, depthStep, b.From(k, column), height, deep, columns - column);
                }
            }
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

    // Past the last row a tile repeats its first, and the results are dropped.
    [MethodImpl(Inline)]
    public static (nint Second, nint Third, nint Fourth) RowOffsets(nint rowsLeft, nint rowStep) =>
        (rowsLeft > 1 ? rowStep : 0, rowsLeft > 2 ? 2 * rowStep : 0, rowsLeft > 3 ? 3 * rowStep : 0);

    [MethodImpl(Inline)]
    private static void Accumulate(double* row, nint columns, TV scale, TV sum) =>
        Simd.StoreUpTo(row, TV.AddProduct(Simd.LoadUpTo<TV>(row, columns), scale, sum), columns);
}
