namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>What all blocks of one solution share.</summary>
/// <param name="norm">A lower bound on the matrix's 2-norm.</param>
/// <param name="largestDenseSize">For a block whose basis has the given rank.</param>
internal sealed class SolverSettings(double norm, Func<int, int> largestDenseSize)
{
    /// <summary>For each of the O(log n) levels of splits.</summary>
    public double SplitTolerance => 1e-14 * norm;

    /// <summary>For each of the O(r·log n) updates that an eigenvalue goes through.</summary>
    public double UpdateTolerance => 2e-15 * norm;

    public Func<int, int> LargestDenseSize => largestDenseSize;

    /// <summary>Where the eigenvectors go, if they are wanted.</summary>
    public EigenvectorFactors? Factors { get; set; }
}

/// <summary>
/// A block on its way through divide and conquer: it is split, its halves are solved, and they are merged.
/// </summary>
/// <param name="block">Taken over.</param>
/// <param name="offset">The number of eigenvalues in the matrices before the block's.</param>
/// <param name="depth">The number of splits above it.</param>
/// <param name="settings">Those of the whole solution.</param>
/// <param name="meter">Advanced by 1 in all.</param>
internal sealed unsafe class Subproblem<TV>(
    NestedBlock block, int offset, int depth, SolverSettings settings, WorkMeter meter) : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private BlockSplit? _split;
    private BlockSpectrum? _spectrum;
    private double _mergeShare;

    /// <summary>Two once it has been split, and until it has been solved.</summary>
    public Subproblem<TV>[] Halves { get; private set; } = [];

    /// <summary>The number of rank-one terms between its halves.</summary>
    public int SplitRank => _split?.Strengths.Length ?? 0;

    public BlockSpectrum Spectrum => _spectrum ?? throw new InvalidOperationException("The block is not solved yet.");

    /// <summary>Does nothing to a block that is small enough to be solved densely.</summary>
    public void Split()
    {
        if (_split is not null || block.Size <= settings.LargestDenseSize(block.Rank))
        {
            return;
        }

        _split = BlockSplitter<TV>.Split(block, settings.SplitTolerance, meter);
        block.Dispose();

        // Every level below takes about as long as this one.
        double levels = Math.Log2((double)block.Size / settings.LargestDenseSize(_split.Halves[0].Block.Rank));
        _mergeShare = 1 / (Math.Max(levels, 1) + 1);
        Halves = Array.ConvertAll(
            _split.Halves,
            half => new Subproblem<TV>(half.Block, offset, depth + 1, settings, meter.Part((1 - _mergeShare) / 2)));
    }

    /// <summary>Does whatever is still to do, depth first.</summary>
    public void Solve()
    {
        if (_spectrum is not null)
        {
            return;
        }

        Split();
        foreach (Subproblem<TV> half in Halves)
        {
            half.Solve();
        }

        _spectrum = _split is null ? SolveDensely() : Merge(_split);
        ReleaseInputs();
    }

    public void Dispose()
    {
        ReleaseInputs();
        _spectrum?.Dispose();
    }

    private void ReleaseInputs()
    {
        block.Dispose();
        for (int side = 0; side < Halves.Length; side++)
        {
            Halves[side].Dispose();
            _split!.Halves[side].Dispose();
        }

        Halves = [];
    }

    // Returns where each value came from. A leaf's values arrive as two increasing runs, which suits insertion.
    [MethodImpl(Kernel)]
    private static int[] SortIncreasing(double[] values)
    {
        int[] origins = new int[values.Length];
        for (int next = 0; next < values.Length; next++)
        {
            double value = values[next];
            int place = next;
            for (; place > 0 && values[place - 1] > value; place--)
            {
                values[place] = values[place - 1];
                origins[place] = origins[place - 1];
            }

            values[place] = value;
            origins[place] = next;
        }

        return origins;
    }

    private BlockSpectrum Merge(BlockSplit split)
    {
        List<UpdateFactor>? updates = settings.Factors is null ? null : [];
        using var merger = new SpectrumMerger<TV>(block.Size, settings.UpdateTolerance, updates, meter);
        BlockSpectrum spectrum = merger.Merge(
            split, [Halves[0].Spectrum, Halves[1].Spectrum], block.Weights, meter.Part(_mergeShare));
        settings.Factors?.Add(new MergeFactor(offset + block.First, block.Size, depth, updates!));
        return spectrum;
    }

    private BlockSpectrum SolveDensely()
    {
        int size = block.Size, rank = block.Rank;
        using OwnedBlock dense = block.ToDense<TV>();
        var entries = new StoredEntries(dense.Block, size);
        var table = OwnedBlock.Zeroed(size, rank);
        double[] values;
        if (settings.Factors is null)
        {
            values = SymmetricSolver<TV>.EigenvaluesCarrying(entries, block.Basis.Block, rank, WorkMeter.None);
            block.Basis.Block.TransposeTo(table.Block, rank, size);
        }
        else
        {
            values = SolveWithVectors(entries, table, settings.Factors);
        }

        int[] rows = SortIncreasing(values);
        meter.Advance(1);
        return new BlockSpectrum(values, rows, table, 0);
    }

    private double[] SolveWithVectors(SymmetricEntries entries, OwnedBlock table, EigenvectorFactors factors)
    {
        int size = block.Size;
        var factor = new DenseFactor(offset + block.First, size, depth, LargeArrays.Uninitialized(size * size));
        double[] values;
        fixed (double* vectors = factor.Vectors)
        {
            values = new SymmetricSolver<TV>().Eigensystem(entries, new Block(vectors, size), WorkMeter.None);
        }

        block.Basis.Block.TransposeTo(table.Block, block.Rank, size);
        factor.Multiply<TV>(table.Block, block.Rank, transposed: true, WorkMeter.None);
        factors.Add(factor);
        return values;
    }
}
