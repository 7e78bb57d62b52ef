namespace Toeplitz.LinearAlgebra;

/// <summary>How many registers wide a panel is. A type, so that the compiler drops the code for the others.</summary>
internal interface IPanelWidth
{
    static abstract int Registers { get; }
}

internal readonly struct TwoRegisters : IPanelWidth
{
    public static int Registers => 2;
}

internal readonly struct ThreeRegisters : IPanelWidth
{
    public static int Registers => 3;
}

/// <summary>C += α·A·B for a few registers' width of columns, in tiles of C whose sums stay in registers.</summary>
internal static unsafe class ProductPanel<TV, TWidth>
    where TV : unmanaged, ILanes<TV>
    where TWidth : struct, IPanelWidth
{
    private static int Columns
    {
        [MethodImpl(Inline)]
        get => TWidth.Registers * TV.Count;
    }

    // The widest registers are also twice as many, and so hold the sums of eight rows.
    private static bool HasRoomForEightRows
    {
        [MethodImpl(Inline)]
        get => TV.Count == Simd.MaxLanes;
    }

    /// <summary>
    /// A's entry (i, k) is at i·rowStep + k·depthStep. Meanwhile it fetches as many values from
    /// <paramref name="upcoming"/> into the cache as the panel of C has, unless that is null.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Add(
        Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint rows, nint depth,
        double* upcoming)
    {
        nint row = 0;
        nint fetchStep = upcoming == null ? 0 : 8 * Columns / depth;
        for (; HasRoomForEightRows && row + 8 <= rows; row += 8)
        {
            PrefetchFarRows(c.From(row, 0), 8);
            double* fetched = upcoming == null ? b.First : upcoming + row * Columns;
            AddEightRows(c.From(row, 0), alpha, a + row * rowStep, rowStep, depthStep, b, depth, fetched, fetchStep);
        }

        for (; row < rows; row += 4)
        {
            PrefetchFarRows(c.From(row, 0), 4);
            if (upcoming != null)
            {
                Simd.Prefetch(upcoming + row * Columns, 4 * Columns);
            }

            AddUpToFourRows(c.From(row, 0), alpha, a + row * rowStep, rowStep, depthStep, b, depth, rows - row);
        }
    }

    // Its share of the upcoming values is fetched step by step, since so many lines at once would stall the loads.
    [MethodImpl(Inline)]
    private static void AddEightRows(
        Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint depth,
        double* fetched, nint fetchStep)
    {
        Row c0 = default, c1 = default, c2 = default, c3 = default;
        Row c4 = default, c5 = default, c6 = default, c7 = default;
        nint third = 2 * rowStep;
        nint fourth = 3 * rowStep;
        double* lower = a + 4 * rowStep;
        double* y = b.First;
        for (nint k = depth, step = b.Stride; k > 0; k--, a += depthStep, lower += depthStep, y += step)
        {
            var factors = new Row(y);
            Simd.Prefetch(fetched);
            fetched += fetchStep;
            c0.AddProduct(TV.Of(*a), factors);
            c1.AddProduct(TV.Of(a[rowStep]), factors);
            c2.AddProduct(TV.Of(a[third]), factors);
            c3.AddProduct(TV.Of(a[fourth]), factors);
            c4.AddProduct(TV.Of(*lower), factors);
            c5.AddProduct(TV.Of(lower[rowStep]), factors);
            c6.AddProduct(TV.Of(lower[third]), factors);
            c7.AddProduct(TV.Of(lower[fourth]), factors);
        }

        TV scale = TV.Of(alpha);
        c0.AddTo(c[0], scale);
        c1.AddTo(c[1], scale);
        c2.AddTo(c[2], scale);
        c3.AddTo(c[3], scale);
        c4.AddTo(c[4], scale);
        c5.AddTo(c[5], scale);
        c6.AddTo(c[6], scale);
        c7.AddTo(c[7], scale);
    }

    [MethodImpl(Inline)]
    private static void AddUpToFourRows(
        Block c, double alpha, double* a, nint rowStep, nint depthStep, Block b, nint depth, nint rows)
    {
        Row c0 = default, c1 = default, c2 = default, c3 = default;
        (nint second, nint third, nint fourth) = MatrixProduct<TV>.RowOffsets(rows, rowStep);
        double* y = b.First;
        for (nint k = depth, step = b.Stride; k > 0; k--, a += depthStep, y += step)
        {
            var factors = new Row(y);
            c0.AddProduct(TV.Of(*a), factors);
            c1.AddProduct(TV.Of(a[second]), factors);
            c2.AddProduct(TV.Of(a[third]), factors);
            c3.AddProduct(TV.Of(a[fourth]), factors);
        }

        TV scale = TV.Of(alpha);
        c0.AddTo(c[0], scale);
        if (rows > 1)
        {
            c1.AddTo(c[1], scale);
        }

        if (rows > 2)
        {
            c2.AddTo(c[2], scale);
        }

        if (rows > 3)
        {
            c3.AddTo(c[3], scale);
        }
    }

    // The processor does not foresee rows that lie far apart.
    [MethodImpl(Inline)]
    private static void PrefetchFarRows(Block tile, nint rows)
    {
        const int FarStride = 256;
        for (nint row = 0; tile.Stride >= FarStride && row < rows; row++)
        {
            Simd.Prefetch(tile[row]);
            Simd.Prefetch(tile[row] + Columns / 2);
            Simd.Prefetch(tile[row] + Columns - 1);
        }
    }

    /// <summary>One row of the panel.</summary>
    private struct Row
    {
        private TV _first;
        private TV _second;
        private TV _third;

        [MethodImpl(Inline)]
        public Row(double* values)
        {
            _first = TV.Load(values);
            _second = TV.Load(values + TV.Count);
            _third = TWidth.Registers > 2 ? TV.Load(values + 2 * TV.Count) : default;
        }

        [MethodImpl(Inline)]
        public void AddProduct(TV factor, Row other)
        {
            TV.Accumulate(ref _first, factor, other._first);
            TV.Accumulate(ref _second, factor, other._second);
            if (TWidth.Registers > 2)
            {
                TV.Accumulate(ref _third, factor, other._third);
            }
        }

        [MethodImpl(Inline)]
        public readonly void AddTo(double* values, TV scale)
        {
            TV.Store(values, TV.AddProduct(TV.Load(values), scale, _first));
            TV.Store(values + TV.Count, TV.AddProduct(TV.Load(values + TV.Count), scale, _second));
            if (TWidth.Registers > 2)
            {
                TV.Store(values + 2 * TV.Count, TV.AddProduct(TV.Load(values + 2 * TV.Count), scale, _third));
            }
        }
    }
}
