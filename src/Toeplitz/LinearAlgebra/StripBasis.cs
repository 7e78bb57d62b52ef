namespace Toeplitz.LinearAlgebra;

/// <summary>Finds the few combinations of a wide strip's rows that hold all of it, by a rank-revealing QR.</summary>
internal static unsafe class StripBasis<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int ChunkBytes = 40 << 10;

    // Relative to the strip, what is left below this is the factorisation's own rounding.
    private const double NoiseFloor = 8 * Elementary.Epsilon;

    /// <summary>
    /// Writes orthonormal columns U, zero above the diagonal, with ‖strip − U·Uᵀ·strip‖ within the tolerance
    /// in the Frobenius norm, and returns how many there are: at least <paramref name="minimumRank"/>.
    /// </summary>
    public static int Find(Block strip, int rows, int columns, int minimumRank, double tolerance, Block basis)
    {
        using var work = new ScratchBlock(2 * rows, rows);
        Block triangle = work.Block, rotation = triangle.From(rows, 0);
        triangle.Clear(2 * rows, rows);
        Triangulate(strip, rows, columns, triangle);
        for (int i = 0; i < rows; i++)
        {
            rotation[i][i] = 1;
        }

        int rank = RevealRank(triangle, rows, minimumRank, tolerance);
        rotation.CopyTo(basis, rows, rank);
        for (int i = 0; i < rank; i++)
        {
            double* x = basis[i] + i;
            Reflection reflection = Householder<TV>.Make(x, rank - i, 0);
            Householder<TV>.Apply(x, rank - i, reflection.Tau, basis.From(i + 1, i), rows - i - 1);
            new Span<double>(x, rank - i).Clear();
            *x = reflection.Image;
        }

        return rank;
    }

    private static void Triangulate(Block strip, int rows, int columns, Block triangle)
    {
        int chunkColumns = Math.Max(64, (ChunkBytes / sizeof(double) / rows) & -(2 * Simd.MaxLanes));
        using var chunk = new ScratchBlock(rows + 1, Math.Max(chunkColumns, rows + 3));
        for (int start = 0; start < columns; start += chunkColumns)
        {
            int length = Math.Min(chunkColumns, columns - start);
            strip.From(0, start).CopyTo(chunk.Block, rows, length);
            Householder<TV>.Absorb(triangle, chunk.Block, rows, length, chunk.Block[rows]);
        }
    }

    // Reflects the longest remaining row onto the next axis until the rest is small. The rows after the triangle gather the reflections.
    [MethodImpl(Kernel)]
    private static int RevealRank(Block vectors, int size, int minimumRank, double tolerance)
    {
        double allowed = tolerance * tolerance;
        for (int rank = 0; rank < size; rank++)
        {
            int length = size - rank, longest = rank;
            double remaining = 0, largest = 0;
            for (int i = rank; i < size; i++)
            {
                double square = RowKernels<TV>.Dot(vectors[i] + rank, vectors[i] + rank, length);
                remaining += square;
                (largest, longest) = square > largest ? (square, i) : (largest, longest);
            }

            allowed = Math.Max(allowed, NoiseFloor * NoiseFloor * remaining);
            if (remaining <= allowed && rank >= minimumRank)
            {
                return rank;
            }

            double* x = vectors[rank] + rank, other = vectors[longest] + rank;
            for (int c = 0; c < length; c++)
            {
                (x[c], other[c]) = (other[c], x[c]);
            }

            double tau = Householder<TV>.Make(x, length, 0).Tau;
            Householder<TV>.Apply(x, length, tau, vectors.From(rank + 1, rank), 2 * size - rank - 1);
        }

        return size;
    }
}
