namespace Toeplitz.LinearAlgebra;

internal static class SmallReduction
{
    /// <summary>Up to here the triangle stays cached, and one reflection at a time beats blocks of them.</summary>
    public const int LargestSize = 800;
}

/// <summary>
/// Reduces a symmetric matrix that fits in the cache to a tridiagonal one, in place, from the last row up. A reflection
/// needs the matrix's product with its vector and then changes the matrix; here the change is made in the same pass as
/// the next reflection's product, so each entry is loaded and stored once a step.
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
        using var vectors = Scratch.Zeroed(4 * padded);

        // The matrix still lacks the change −v·wᵀ − w·vᵀ. The next reflection's vector is u, and its product p.
        double* v = vectors.Pointer, w = v + padded, u = w + padded, p = u + padded;
        var result = new Tridiagonal(new double[size], new double[size]);
        for (int row = size - 1; row >= 0; row--)
        {
            double tau = Reflect(matrix[row], row, v, w, u, result);
            if (reflectors is Block kept)
            {
                new Span<double>(u, row).CopyTo(kept.Row(row, row));
                kept[row][row] = tau;
            }

            Sweep(matrix, row, v, w, u, p);
            meter.Advance(3.0 * row * row / size / size / size);
            ToUpdate(u, p, row, tau);
            double* spareV = v, spareW = w;
            v = u;
            w = p;
            u = spareV;
            p = spareW;
        }

        return result;
    }

    private static void FillSquares(Block matrix, int size, int padded)
    {
        matrix.From(size, 0).Clear(padded - size, padded);
        for (int first = 0; first < size; first += Square)
        {
            matrix.From(first, first).MirrorLowerTriangle(Square);
        }
    }

    /// <summary>
    /// Brings a row up to date, records its two entries, and writes the vector that reflects the others away.
    /// </summary>
    [MethodImpl(Kernel)]
    private static double Reflect(double* entries, nint row, double* v, double* w, double* u, Tridiagonal result)
    {
        result.Diagonal[row] = entries[row] - 2 * v[row] * w[row];
        if (row == 0)
        {
            return 0;
        }

        TV ownV = TV.Of(v[row]), ownW = TV.Of(w[row]), end = TV.Of(row), squares = default;
        for (nint c = 0; c < ((row + Square) & -Square); c += TV.Count)
        {
            TV updated = TV.SubtractProduct(
                TV.SubtractProduct(TV.Load(entries + c), ownV, TV.Load(w + c)), ownW, TV.Load(v + c));
            updated &= TV.Greater(end, TV.Of(c) + TV.Indices);
            squares = TV.AddProduct(squares, updated, updated);
            TV.Store(u + c, updated);
        }

        var reflection = new Reflection(u[row - 1], TV.Sum(squares));
        u[row - 1] -= reflection.Image;
        result.Left[row] = reflection.Image;
        return reflection.Tau;
    }

    /// <summary>Changes the first rows, and writes their product with u.</summary>
    [MethodImpl(Kernel)]
    private static void Sweep(Block matrix, nint rows, double* v, double* w, double* u, double* p)
    {
        // There are not enough registers for these, so the multiplications read them from memory.
        double* held = stackalloc double[8 * Simd.MaxLanes];
        held = Simd.Aligned(held);
        double* squareSums = held + 6 * Simd.MaxLanes;
        nint stride = matrix.Stride;
        for (nint row = 0; row < rows; row += 4)
        {
            TV v0 = TV.Of(v[row]), v1 = TV.Of(v[row + 1]), v2 = TV.Of(v[row + 2]), v3 = TV.Of(v[row + 3]);
            TV w0 = TV.Of(w[row]), w1 = TV.Of(w[row + 1]);
            TV.Store(held, TV.Of(u[row]));
            TV.Store(held + TV.Count, TV.Of(u[row + 1]));
            TV.Store(held + 2 * TV.Count, TV.Of(u[row + 2]));
            TV.Store(held + 3 * TV.Count, TV.Of(u[row + 3]));
            TV.Store(held + 4 * TV.Count, TV.Of(w[row + 2]));
            TV.Store(held + 5 * TV.Count, TV.Of(w[row + 3]));
            TV d0 = default, d1 = default, d2 = default, d3 = default;
            double* r0 = matrix[row], r1 = r0 + stride, r2 = r1 + stride, r3 = r2 + stride;

            // Within the square the sums down the columns repeat those along the rows, which then overwrite them.
            for (nint c = 0, end = (row & -Square) + Square; c < end; c += TV.Count)
            {
                TV vs = TV.Load(v + c), ws = TV.Load(w + c), us = TV.Load(u + c), sums = TV.Load(p + c);
                TV a = TV.SubtractProduct(TV.SubtractProduct(TV.Load(r0 + c), v0, ws), w0, vs);
                Use(a, r0 + c, us, TV.Load(held), ref d0, ref sums);
                a = TV.SubtractProduct(TV.SubtractProduct(TV.Load(r1 + c), v1, ws), w1, vs);
                Use(a, r1 + c, us, TV.Load(held + TV.Count), ref d1, ref sums);
                a = TV.SubtractProduct(TV.SubtractProduct(TV.Load(r2 + c), v2, ws), vs, TV.Load(held + 4 * TV.Count));
                Use(a, r2 + c, us, TV.Load(held + 2 * TV.Count), ref d2, ref sums);
                a = TV.SubtractProduct(TV.SubtractProduct(TV.Load(r3 + c), v3, ws), vs, TV.Load(held + 5 * TV.Count));
                Use(a, r3 + c, us, TV.Load(held + 3 * TV.Count), ref d3, ref sums);
                TV.Store(p + c, sums);
            }

            nint first = row & -Square;
            TV.SumEach(d0, d1, d2, d3, squareSums + (row - first));
            if (row + 4 == first + Square || row + 4 >= rows)
            {
                for (nint c = 0; c < Square; c += TV.Count)
                {
                    TV.Store(p + first + c, TV.Load(squareSums + c));
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Use(TV entries, double* place, TV us, TV ownU, ref TV alongRow, ref TV downColumns)
    {
        TV.Store(place, entries);
        alongRow = TV.AddProduct(alongRow, entries, us);
        downColumns = TV.AddProduct(downColumns, entries, ownU);
    }

    /// <summary>Turns p into τ·p − ½τ²·(uᵀp)·u, the w of this reflection.</summary>
    [MethodImpl(Kernel)]
    private static void ToUpdate(double* u, double* p, nint length, double tau)
    {
        TV scale = TV.Of(tau), correction = TV.Of(0.5 * tau * RowKernels<TV>.Dot(u, p, length)), end = TV.Of(length);
        for (nint c = 0; c < ((length + Square) & -Square); c += TV.Count)
        {
            TV entries = scale * TV.SubtractProduct(TV.Load(p + c), correction, TV.Load(u + c));
            TV.Store(p + c, entries & TV.Greater(end, TV.Of(c) + TV.Indices));
        }
    }
}
