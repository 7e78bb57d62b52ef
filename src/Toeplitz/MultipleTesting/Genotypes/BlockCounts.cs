using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>The effective numbers of tests of many blocks of variants, each on its own.</summary>
internal readonly struct BlockCounts(List<Variant[]> blocks, int samples, CountOptions options, WorkMeter meter)
    : IKernel<EffectiveTests[]>
{
    public static EffectiveTests[] Of(List<Variant[]> blocks, int samples, CountOptions options, WorkMeter meter) =>
        Simd.Run<BlockCounts, EffectiveTests[]>(new BlockCounts(blocks, samples, options, meter));

    public EffectiveTests[] Run<TV>()
        where TV : unmanaged, ILanes<TV> =>
        BlockCounts<TV>.Of(blocks, samples, options, meter);
}

/// <summary>
/// Each block is reduced to a tridiagonal matrix, and then the eigenvalues of several are found together.
/// </summary>
internal static unsafe class BlockCounts<TV>
    where TV : unmanaged, ILanes<TV>
{
    public static EffectiveTests[] Of(List<Variant[]> blocks, int samples, CountOptions options, WorkMeter meter)
    {
        var sums = new EntrySums[blocks.Count];
        var reduced = new Tridiagonal[blocks.Count];
        Workers.For(
            blocks.Count,
            i => (sums[i], reduced[i]) = Reduce(
                blocks[i], samples, options.NeedsSpectrum, meter.Part(1.0 / blocks.Count)),
            worthThreads: HasRoomForAllThreads(blocks));

        var counts = new EffectiveTests[blocks.Count];
        Workers.ForRanges(blocks.Count, 2 * TV.Count, (start, end) =>
        {
            LaneEigenvalues<TV>.Solve(reduced.AsSpan(start..end));
            for (int i = start; i < end; i++)
            {
                ListedSpectrum? spectrum = options.NeedsSpectrum ? new ListedSpectrum(reduced[i].Diagonal) : null;
                var summary = new BlockSummary(
                    blocks[i].Length, sums[i].OffDiagonalSquares, sums[i].Chen, spectrum, options, meter);
                counts[i] = new EffectiveTests([summary], options, [], meter);
            }
        });
        return counts;
    }

    // Large blocks take turns, and each then has all the threads for its eigenvalues.
    private static bool HasRoomForAllThreads(List<Variant[]> blocks)
    {
        const double SharedBytes = 256 << 20;
        int largest = 0;
        blocks.ForEach(block => largest = Math.Max(largest, block.Length));
        double bytes = 2.0 * sizeof(double) * largest * largest;
        Limits.RequireMemory(bytes, "a block of variants");
        return largest <= SmallReduction.LargestSize || bytes * Workers.Threads <= SharedBytes;
    }

    /// <summary>
    /// The tridiagonal matrix has the block's eigenvalues if they are needed, and is empty otherwise.
    /// </summary>
    private static (EntrySums, Tridiagonal) Reduce(Variant[] block, int samples, bool needsSpectrum, WorkMeter meter)
    {
        int size = block.Length, padded = Simd.RoundUp(size, Simd.MaxLanes);
        using var memory = new ScratchBlock(padded, padded);
        Block matrix = memory.Block;
        if (Array.TrueForAll(block, variant => variant.HasCalls))
        {
            CallCorrelations<TV>.Write(block, samples, matrix, meter);
        }
        else
        {
            DosageCorrelations.Write(block, samples, matrix, meter);
        }

        for (int i = 0; i < size; i++)
        {
            matrix[i][i] = 1;
        }

        EntrySums sums = EntrySums.Of(matrix, size);
        if (needsSpectrum && size > SmallReduction.LargestSize)
        {
            double[] values = SymmetricSolver.Current.DenseEigenvalues(new LowerEntries(matrix, size), meter);
            return (sums, new Tridiagonal(values, new double[size]));
        }

        meter.Advance(1);
        return needsSpectrum
            ? (sums, SmallReduction<TV>.Reduce(matrix, size, reflectors: null, WorkMeter.None))
            : (sums, new Tridiagonal([], []));
    }

    /// <summary>A lower triangle, which with its indices reversed is an upper one.</summary>
    private sealed class LowerEntries(Block matrix, int size) : SymmetricEntries(size)
    {
        public override void Row(int row, int firstColumn, Span<double> destination)
        {
            matrix.From(Size - 1 - row, Size - firstColumn - destination.Length)
                .Row(0, destination.Length)
                .CopyTo(destination);
            destination.Reverse();
        }
    }
}
