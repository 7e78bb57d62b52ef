namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>A vector, and how much an error in it matters.</summary>
internal readonly unsafe struct WeightedRow(double* entries, double weight)
{
    public readonly double* Entries = entries;
    public readonly double Weight = weight;
}

/// <summary>
/// Rows that equal Coefficients·Basis. The basis is close to orthonormal, with its most important rows first.
/// </summary>
internal sealed record RowFactors(OwnedBlock Coefficients, OwnedBlock Basis) : IDisposable
{
    public int Rank => Basis.Rows;

    public void Dispose()
    {
        Coefficients.Dispose();
        Basis.Dispose();
    }
}

/// <summary>
/// Finds the few vectors that span many long ones, by a rank-revealing QR that reads them only twice.
/// </summary>
internal static unsafe class RowBasis<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int ChunkBytes = 24 << 10;
    private const int LeastChunkColumns = 96;
    private const int RowsPerSolve = 8;

    /// <param name="rows">The vectors.</param>
    /// <param name="length">Of each.</param>
    /// <param name="tolerance">For the Frobenius norm of the weighted errors.</param>
    /// <param name="meter">Only asked whether to stop.</param>
    public static RowFactors Find(WeightedRow[] rows, int length, double tolerance, WorkMeter meter)
    {
        int count = rows.Length;
        using var coordinates = new OwnedBlock(count, count);
        WriteCoordinates(rows, length, coordinates.Block, meter);
        int[] order = Indices.UpTo(count);
        int rank = PivotedQr<TV>.RevealRank(coordinates.Block, order, Math.Min(count, length), tolerance);

        var factors = new RowFactors(new OwnedBlock(count, rank), new OwnedBlock(rank, length));
        for (int i = 0; i < count; i++)
        {
            Vectors.Scale(
                1 / rows[order[i]].Weight, coordinates.Block.Row(i, rank), factors.Coefficients.Row(order[i]));
        }

        SolveForBasis(Array.ConvertAll(order[..rank], i => rows[i]), coordinates.Block, factors.Basis, meter);
        return factors;
    }

    private static int ChunkColumns(int rows) =>
        Math.Max(LeastChunkColumns, ChunkBytes / sizeof(double) / (rows + 1) / 24 * 24);

    [MethodImpl(Kernel)]
    private static void CopyWeighted(WeightedRow[] rows, int firstColumn, int columns, Block destination)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            TV weight = TV.Of(rows[i].Weight);
            double* source = rows[i].Entries + firstColumn, copy = destination[i];
            for (nint c = 0; c < columns; c += TV.Count)
            {
                Simd.StoreUpTo(copy + c, weight * Simd.LoadUpTo<TV>(source + c, columns - c), columns - c);
            }
        }
    }

    // Short vectors with the same inner products as the weighted rows.
    private static void WriteCoordinates(WeightedRow[] rows, int length, Block coordinates, WorkMeter meter)
    {
        int count = rows.Length, chunkColumns = ChunkColumns(count);
        using var triangle = OwnedBlock.Zeroed(count, count);
        using var chunk = new ScratchBlock(count + 1, Math.Max(chunkColumns, count + 3));
        for (int start = 0; start < length; start += chunkColumns)
        {
            int columns = Math.Min(chunkColumns, length - start);
            CopyWeighted(rows, start, columns, chunk.Block);
            Householder<TV>.Absorb(triangle.Block, chunk.Block, count, columns, chunk.Block[count]);
            meter.Advance(0);
        }

        triangle.Block.TransposeTo(coordinates, count, count);
    }

    // The chosen rows are the lower triangle times the basis.
    [MethodImpl(Kernel)]
    private static void SolveForBasis(WeightedRow[] chosen, Block triangle, OwnedBlock basis, WorkMeter meter)
    {
        int rank = chosen.Length, chunkColumns = ChunkColumns(rank);
        for (int start = 0; start < basis.Columns; start += chunkColumns)
        {
            int columns = Math.Min(chunkColumns, basis.Columns - start);
            Block chunk = basis.Block.From(0, start);
            CopyWeighted(chosen, start, columns, chunk);
            for (int top = 0; top < rank; top += RowsPerSolve)
            {
                int end = Math.Min(rank, top + RowsPerSolve);
                MatrixProduct<TV>.Add(chunk.From(top, 0), -1, triangle.From(top, 0), chunk, end - top, top, columns);
                for (int i = top; i < end; i++)
                {
                    RowKernels<TV>.SubtractCombination(
                        chunk[i], columns, triangle[i] + top, chunk.From(top, 0), i - top);
                    Vectors.Scale(1 / triangle[i][i], chunk.Row(i, columns), chunk.Row(i, columns));
                }
            }

            meter.Advance(0);
        }
    }
}
