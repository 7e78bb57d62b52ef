namespace Toeplitz.LinearAlgebra;

/// <summary>Eigenproblems of symmetric matrices given by their entries. Eigenvalues come back in no particular order.</summary>
internal abstract unsafe class SymmetricSolver
{
    public static SymmetricSolver Current => Simd.Run<Factory, SymmetricSolver>(default);

    /// <summary>For any matrix: O(n³) time and O(n²) memory.</summary>
    public abstract double[] DenseEigenvalues(SymmetricEntries entries, WorkMeter meter);

    /// <summary>Also writes the matching orthonormal eigenvectors as rows.</summary>
    public abstract double[] Eigensystem(SymmetricEntries entries, Block vectors, WorkMeter meter);

    private readonly struct Factory : IKernel<SymmetricSolver>
    {
        public SymmetricSolver Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            new SymmetricSolver<TV>();
    }
}

internal sealed unsafe class SymmetricSolver<TV> : SymmetricSolver
    where TV : unmanaged, ILanes<TV>
{
    private const int VectorsAtOnce = 16;

    public override double[] DenseEigenvalues(SymmetricEntries entries, WorkMeter meter)
    {
        if (entries.Size <= SmallReduction.LargestSize)
        {
            return DivideAndConquer<TV>.Eigenvalues(Tridiagonalize(entries, null, meter.Part(0.7)), meter.Part(0.3));
        }

        using SymmetricBand<TV> band = DenseToBand<TV>.Reduce(entries, meter.Part(0.8));
        Tridiagonal tridiagonal = BandToTridiagonal<TV>.Reduce(
            band, entries.Size, DenseToBand<TV>.Bandwidth, meter.Part(0.15));
        return DivideAndConquer<TV>.Eigenvalues(tridiagonal, meter.Part(0.05));
    }

    public override double[] Eigensystem(SymmetricEntries entries, Block vectors, WorkMeter meter)
    {
        int size = entries.Size;
        using ScratchBlock reflectors = new(size, size), columns = new(size, size);
        double[] values = DivideAndConquer<TV>.Eigensystem(
            Tridiagonalize(entries, reflectors.Block, meter.Part(0.4)), columns.Block, meter.Part(0.2));
        Workers.For((size + VectorsAtOnce - 1) / VectorsAtOnce, group =>
        {
            int first = group * VectorsAtOnce, count = Math.Min(VectorsAtOnce, size - first);
            columns.Block.From(0, first).TransposeTo(vectors.From(first, 0), size, count);
            for (int row = 1; row < size; row++)
            {
                Householder<TV>.Apply(reflectors.Block[row], row, reflectors.Block[row][row], vectors.From(first, 0), count);
            }

            meter.Advance(0.4 * count / size);
        }, worthThreads: size > SmallReduction.LargestSize);
        return values;
    }

    /// <summary>
    /// Also replaces each of a few rows by its inner products with the matching eigenvectors, which are not formed.
    /// </summary>
    public static double[] EigenvaluesCarrying(SymmetricEntries entries, Block carried, int count, WorkMeter meter)
    {
        using var reflectors = new ScratchBlock(entries.Size, entries.Size);
        Tridiagonal tridiagonal = Tridiagonalize(entries, reflectors.Block, meter.Part(0.7));
        for (int row = entries.Size - 1; row > 0; row--)
        {
            Householder<TV>.Apply(reflectors.Block[row], row, reflectors.Block[row][row], carried, count);
        }

        return DivideAndConquer<TV>.EigenvaluesCarrying(tridiagonal, carried, count, meter.Part(0.3));
    }

    private static Tridiagonal Tridiagonalize(SymmetricEntries entries, Block? reflectors, WorkMeter meter)
    {
        int padded = Simd.RoundUp(entries.Size, Simd.MaxLanes);
        using var matrix = new ScratchBlock(padded, padded);
        WriteLowerTriangle(entries, matrix.Block);
        return SmallReduction<TV>.Reduce(matrix.Block, entries.Size, reflectors, meter);
    }

    // Rows arrive from the diagonal rightwards, and are transposed a few at a time.
    private static void WriteLowerTriangle(SymmetricEntries entries, Block matrix)
    {
        const int Rows = Simd.MaxLanes;
        int size = entries.Size;
        using var upper = new ScratchBlock(Rows, size);
        for (int top = 0; top < size; top += Rows)
        {
            upper.Block.Clear(Rows, Simd.RoundUp(size - top, Rows));
            for (int i = 0; i < Math.Min(Rows, size - top); i++)
            {
                entries.Row(top + i, top + i, upper.Block.From(i, i).Row(0, size - top - i));
            }

            new PaddedTranspose(upper.Block, matrix.From(top, top), Rows, size - top).Run<TV>();
        }
    }
}
