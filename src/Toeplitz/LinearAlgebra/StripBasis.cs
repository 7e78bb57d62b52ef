namespace Toeplitz.LinearAlgebra;

/// <summary>Finds the few combinations of a wide strip's rows that hold all of it, by a rank-revealing QR.</summary>
internal static unsafe class StripBasis<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int ChunkBytes = 40 << 10;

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

        int rank = PivotedQr<TV>.RevealRank(
            triangle, Indices.UpTo(rows), carriedRows: rows, minimumRank, mostRank: rows, tolerance);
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
}
