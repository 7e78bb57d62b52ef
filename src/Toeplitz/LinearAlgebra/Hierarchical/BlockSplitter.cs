namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>Halves a <see cref="NestedBlock"/> in O(r²·n), from a few of the matrix's rows.</summary>
internal static unsafe class BlockSplitter<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int SmallestThreadedSize = 1024;

    /// <param name="block">At least of size 2.</param>
    /// <param name="tolerance">About the 2-norm of the error.</param>
    /// <param name="meter">Only asked whether to stop.</param>
    public static BlockSplit Split(NestedBlock block, double tolerance, WorkMeter meter)
    {
        (RowFactors[] sides, double[] crossStrengths) = FindBases(block, tolerance, meter);
        using OwnedBlock lowerCoefficients = sides[0].Coefficients, upperCoefficients = sides[1].Coefficients;
        using OwnedBlock coupling = Coupling(block, crossStrengths, lowerCoefficients, upperCoefficients);
        double[] ones = new double[coupling.Rows];
        ones.AsSpan().Fill(1);
        WeightedRow[] couplingRows = Weighted(coupling.Block, ones);
        using RowFactors terms = RowBasis<TV>.Find(couplingRows, coupling.Columns, tolerance, meter);

        int rank = terms.Rank;
        OwnedBlock[] mixes = Array.ConvertAll(sides, side => new OwnedBlock(rank + block.Rank, side.Rank));
        double[] strengths = new double[rank];
        for (int i = 0; i < rank; i++)
        {
            // Unit length on both sides shares the term evenly, so that norms do not grow from level to level.
            int term = rank - 1 - i;
            terms.Coefficients.Block.From(0, term).TransposeTo(mixes[0].Block.From(i, 0), coupling.Rows, 1);
            terms.Basis.Row(term).CopyTo(mixes[1].Row(i));
            strengths[i] = Normalize(mixes[0].Row(i)) * Normalize(mixes[1].Row(i));
        }

        var halves = new SplitHalf[2];
        for (int side = 0, first = block.First; side < 2; first += sides[side++].Basis.Columns)
        {
            OwnedBlock mix = mixes[side];
            Block parentVectors = sides[side].Coefficients.Block.From(crossStrengths.Length, 0);
            parentVectors.CopyTo(mix.Block.From(rank, 0), block.Rank, mix.Columns);
            double[] weights = ColumnWeights(mix, [.. strengths, .. block.Weights], tolerance);
            OwnedBlock removed = Between(strengths, block.Removed, 1, mix, mix);
            halves[side] = new SplitHalf(
                new NestedBlock(block.Entries, first, sides[side].Basis, weights, removed), mix);
        }

        return new BlockSplit(halves, strengths);
    }

    // Each half's basis spans the crosses of the block between the halves, and then its part of the parent's basis.
    private static (RowFactors[] Sides, double[] CrossStrengths) FindBases(
        NestedBlock block, double tolerance, WorkMeter meter)
    {
        int[] bounds = [0, block.Size / 2, block.Size];
        using var crosses = new CrossApproximation<TV>(
            block.Entries, block.First, block.First + bounds[1], block.First + block.Size, tolerance);
        crosses.Run(meter);
        double[] strengths = crosses.Strengths;
        var sides = new RowFactors[2];
        Workers.For(2, side =>
        {
            Block inherited = block.Basis.Block.From(0, bounds[side]);
            WeightedRow[] rows = [.. Weighted(crosses.Factors(side), strengths), .. Weighted(inherited, block.Weights)];
            sides[side] = RowBasis<TV>.Find(rows, bounds[side + 1] - bounds[side], tolerance, meter);
        }, block.Size >= SmallestThreadedSize);
        return (sides, strengths);
    }

    // The block between the halves, in their bases.
    private static OwnedBlock Coupling(
        NestedBlock block, double[] crossStrengths, OwnedBlock lower, OwnedBlock upper) =>
        Between(crossStrengths, block.Removed, -1, lower, upper);

    // leftᵀ·M·right, where M has the strengths on its diagonal and then the block sign·removed.
    private static OwnedBlock Between(
        double[] strengths, OwnedBlock removed, double sign, OwnedBlock left, OwnedBlock right)
    {
        int terms = strengths.Length;
        using var scaled = OwnedBlock.Zeroed(right.Rows, right.Columns);
        for (int i = 0; i < terms; i++)
        {
            Vectors.Scale(strengths[i], right.Row(i), scaled.Row(i));
        }

        MatrixProduct<TV>.Add(
            scaled.Block.From(terms, 0), sign, removed.Block, right.Block.From(terms, 0),
            removed.Rows, removed.Rows, right.Columns);
        var product = OwnedBlock.Zeroed(left.Columns, right.Columns);
        MatrixProduct<TV>.AddTransposed(
            product.Block, 1, left.Block, scaled.Block, left.Columns, left.Rows, right.Columns);
        return product;
    }

    private static double[] ColumnWeights(OwnedBlock mix, double[] rowWeights, double tolerance)
    {
        // Keeps the weights positive, so that they can be divided by.
        double least = tolerance / 1024;
        double[] weights = new double[mix.Columns];
        for (int column = 0; column < weights.Length; column++)
        {
            double squares = least * least;
            for (int row = 0; row < mix.Rows; row++)
            {
                double entry = rowWeights[row] * mix[row][column];
                squares += entry * entry;
            }

            weights[column] = Math.Sqrt(squares);
        }

        return weights;
    }

    private static WeightedRow[] Weighted(Block rows, double[] weights)
    {
        var weighted = new WeightedRow[weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            weighted[i] = new WeightedRow(rows[i], weights[i]);
        }

        return weighted;
    }

    private static double Normalize(Span<double> vector)
    {
        double norm = Vectors.Norm(vector);
        Vectors.Scale(norm == 0 ? 0 : 1 / norm, vector, vector);
        return norm;
    }
}
