namespace Toeplitz.LinearAlgebra;

internal static class SmallReduction
{
    /// <summary>Up to here the triangle stays cached, and one reflection at a time beats blocks of them.</summary>
    public const int LargestSize = 800;
}

/// <summary>
/// Reduces a symmetric matrix that fits in the cache to a tridiagonal one, in place, from the last row up. A reflection
/// needs the matrix's product with its vector and then changes the matrix. The changes wait in a
/// <see cref="PendingChange{TV}"/>, so most steps only read the matrix.
/// </summary>
internal static unsafe class SmallReduction<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Squares of this size on the diagonal are kept whole, so that no register needs a mask.</summary>
    private static int Square
    {
        [MethodImpl(Inline)]
        get => TV.Count < 4 ? 4 : TV.Count;
    }

    /// <param name="matrix">
    /// The lower triangle, with room for a multiple of <see cref="Simd.MaxLanes"/> rows and columns. It is destroyed.
    /// </param>
    /// <param name="size">The rows in use.</param>
    /// <param name="reflectors">If given, its row i gets the reflection that trims row i: the vector, then τ.</param>
    /// <param name="meter">Advanced by 1 in all.</param>
    public static Tridiagonal Reduce(Block matrix, int size, Block? reflectors, WorkMeter meter)
    {
        int padded = Simd.RoundUp(size, Simd.MaxLanes);
        FillSquares(matrix, size, padded);
        using var vectors = Scratch.Zeroed(3 * padded);
        double* u = vectors.Pointer;
        double* p = u + padded;
        double* rowSums = p + padded;
        using var pending = new PendingChange<TV>(padded);
        var result = new Tridiagonal(new double[size], new double[size]);
        for (int row = size - 1; row >= 0; row--)
        {
            nint length = ThroughSquareOf(row);
            pending.ApplyToRow(matrix[row], row, length);
            double tau = Reflect(matrix[row], row, u, result);
            if (reflectors is Block kept)
            {
                new Span<double>(u, row).CopyTo(kept.Row(row, row));
                kept[row][row] = tau;
            }

            Multiply(matrix, row, u, p, rowSums);
            pending.ApplyToProduct(p, u, length);
            ToUpdate(u, p, row, tau);
            pending.Add(u, p, length);
            if (pending.IsFull)
            {
                pending.Settle(matrix, row);
            }

            meter.Advance(3.0 * row * row / size / size / size);
        }

        return result;
    }

    /// <summary>The columns up to the end of the square in which a row meets the diagonal.</summary>
    [MethodImpl(Inline)]
    private static nint ThroughSquareOf(nint row) => (row + Square) & -Square;

    private static void FillSquares(Block matrix, int size, int padded)
    {
        const int Width = PendingChange<TV>.StripWidth;
        matrix.From(size, 0).Clear(padded - size, padded);
        for (int first = 0; first < size; first += Width)
        {
            matrix.From(first, first).MirrorLowerTriangle(Math.Min(Width, padded - first));
        }
    }

    /// <summary>Records a row's two entries, and writes the vector that reflects the others away.</summary>
    [MethodImpl(Kernel)]
    private static double Reflect(double* entries, nint row, double* u, Tridiagonal result)
    {
        result.Diagonal[row] = entries[row];
        if (row == 0)
        {
            return 0;
        }

        TV end = TV.Of(row), squares = default;
        for (nint c = 0; c < ThroughSquareOf(row); c += TV.Count)
        {
            TV taken = TV.Load(entries + c) & TV.Greater(end, TV.Of(c) + TV.Indices);
            squares = TV.AddProduct(squares, taken, taken);
            TV.Store(u + c, taken);
        }

        var reflection = new Reflection(u[row - 1], TV.Sum(squares));
        u[row - 1] -= reflection.Image;
        result.Left[row] = reflection.Image;
        return reflection.Tau;
    }

    /// <summary>Writes the product of the first rows with u.</summary>
    [MethodImpl(Kernel)]
    private static void Multiply(Block matrix, nint rows, double* u, double* p, double* rowSums)
    {
        nint length = ThroughSquareOf(rows);
        for (nint c = 0; c < length; c += TV.Count)
        {
            TV.Store(p + c, default);
        }

        // Each product starts where the last one ended, among the rows that are still cached.
        nint groups = (rows + 3) / 4;
        bool downwards = nint.IsEvenInteger(rows);
        nint step = downwards ? 4 : -4;
        nint stride = matrix.Stride;
        for (nint row = downwards ? 0 : 4 * (groups - 1); groups > 0; groups--, row += step)
        {
            TV u0 = TV.Of(u[row]), u1 = TV.Of(u[row + 1]), u2 = TV.Of(u[row + 2]), u3 = TV.Of(u[row + 3]);
            TV d0 = default, d1 = default, d2 = default, d3 = default;
            double* r0 = matrix[row], r1 = r0 + stride, r2 = r1 + stride, r3 = r2 + stride;
            nint square = row & -Square;
            for (nint c = 0; c < square; c += TV.Count)
            {
                TV us = TV.Load(u + c), sums = TV.Load(p + c);
                Use(TV.Load(r0 + c), us, u0, ref d0, ref sums);
                Use(TV.Load(r1 + c), us, u1, ref d1, ref sums);
                Use(TV.Load(r2 + c), us, u2, ref d2, ref sums);
                Use(TV.Load(r3 + c), us, u3, ref d3, ref sums);
                TV.Store(p + c, sums);
            }

            for (nint c = square; c < square + Square; c += TV.Count)
            {
                TV us = TV.Load(u + c);
                TV.Accumulate(ref d0, TV.Load(r0 + c), us);
                TV.Accumulate(ref d1, TV.Load(r1 + c), us);
                TV.Accumulate(ref d2, TV.Load(r2 + c), us);
                TV.Accumulate(ref d3, TV.Load(r3 + c), us);
            }

            TV.SumEach(d0, d1, d2, d3, rowSums + row);
        }

        for (nint c = 0; c < length; c += TV.Count)
        {
            TV.Store(p + c, TV.Load(p + c) + TV.Load(rowSums + c));
        }
    }

    [MethodImpl(Inline)]
    private static void Use(TV entries, TV us, TV ownU, ref TV alongRow, ref TV downColumns)
    {
        TV.Accumulate(ref alongRow, entries, us);
        TV.Accumulate(ref downColumns, entries, ownU);
    }

    /// <summary>Turns p into τ·p − ½τ²·(uᵀp)·u, the w of this reflection.</summary>
    [MethodImpl(Kernel)]
    private static void ToUpdate(double* u, double* p, nint length, double tau)
    {
        TV scale = TV.Of(tau), correction = TV.Of(0.5 * tau * RowKernels<TV>.Dot(u, p, length)), end = TV.Of(length);
        for (nint c = 0; c < ThroughSquareOf(length); c += TV.Count)
        {
            TV entries = scale * TV.SubtractProduct(TV.Load(p + c), correction, TV.Load(u + c));
            TV.Store(p + c, entries & TV.Greater(end, TV.Of(c) + TV.Indices));
        }
    }
}
