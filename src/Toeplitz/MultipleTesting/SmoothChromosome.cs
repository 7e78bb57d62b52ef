using Toeplitz.LinearAlgebra;
using Toeplitz.LinearAlgebra.Hierarchical;
using Toeplitz.MultipleTesting.Thresholds;

namespace Toeplitz.MultipleTesting;

/// <summary>
/// A chromosome that is not Markov. Its correlation is smooth away from the diagonal, so its
/// blocks there have low rank.
/// </summary>
internal sealed unsafe class SmoothChromosome(double[] morgans, GeneticModel model) : Chromosome(morgans)
{
    public override double Cost => Positions.Length * Math.Log2(Positions.Length + 1);

    public override BlockSummary Summarize(CountOptions options, WorkMeter meter)
    {
        (double[] squaresBefore, double[] before) = NeighbourSums.Before(model, Positions, Weights);
        (_, double[] after) = NeighbourSums.Before(model, [.. Enumerable.Reverse(Positions)], [.. Enumerable.Reverse(Weights)]);
        Array.Reverse(after);
        (double squares, double chen) = EntrySums(squaresBefore, before, after);
        ListedSpectrum? spectrum = null;
        if (options.NeedsSpectrum)
        {
            // Σλ²/Σλ is at most the largest eigenvalue.
            var entries = new Entries(model, Positions, Array.ConvertAll(Weights, Math.Sqrt));
            var solver = new HierarchicalSolver([entries], norm: 1 + squares / Tests);
            double[] values = solver.Solve(withVectors: false, meter).Values;
            Array.Resize(ref values, Tests);
            spectrum = new ListedSpectrum(values);
        }

        return new BlockSummary(Tests, squares, chen, spectrum, options, meter);
    }

    public override MaximumSampler Sampler(WorkMeter meter) =>
        new MixtureSampler(Times(model.Rate), ExponentialMixture.Weights(model));

    /// <summary>The scaled correlations; any part of a row can be asked for.</summary>
    private sealed class Entries(GeneticModel model, double[] positions, double[] scales) : SymmetricEntries(positions.Length)
    {
        public override void Row(int row, int firstColumn, Span<double> destination)
        {
            fixed (double* x = positions, w = scales, entries = destination)
            {
                Simd.Run(new FillKernel(
                    this, x[row], w[row], x + firstColumn, w + firstColumn, entries, destination.Length));
            }
        }

        private readonly struct FillKernel(
            Entries matrix, double position, double scale, double* x, double* w, double* entries, nint count) : IKernel
        {
            public void Run<TV>()
                where TV : unmanaged, ILanes<TV> =>
                matrix.Fill<TV>(position, scale, x, w, entries, count);
        }

        [MethodImpl(Kernel)]
        private void Fill<TV>(double position, double scale, double* x, double* w, double* entries, nint count)
            where TV : unmanaged, ILanes<TV>
        {
            for (nint j = 0; j < count; j += TV.Count)
            {
                TV correlation = model.Correlation(Simd.LoadUpTo<TV>(x + j, count - j) - TV.Of(position));
                Simd.StoreUpTo(entries + j, correlation * TV.Of(scale) * Simd.LoadUpTo<TV>(w + j, count - j), count - j);
            }
        }
    }
}
