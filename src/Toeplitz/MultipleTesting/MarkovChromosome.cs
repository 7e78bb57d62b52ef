using Toeplitz.MultipleTesting.Thresholds;

namespace Toeplitz.MultipleTesting;

/// <summary>A chromosome whose correlations multiply along it, so that everything follows from recurrences over neighbours.</summary>
internal sealed class MarkovChromosome(double[] morgans, double rate) : Chromosome(morgans)
{
    public override bool IsMarkov => true;

    public override BlockSummary Summarize(CountOptions options, WorkMeter meter)
    {
        MarkovChain chain = Chain();
        (double squares, double chen) = EntrySums(chain.Kept);
        var summary = new BlockSummary(Tests, squares, chen, options.NeedsSpectrum ? new ChainSpectrum(chain, Tests) : null, options, meter);
        meter.Advance(1);
        return summary;
    }

    public override MaximumSampler Sampler(WorkMeter meter) => MaximumSampler.Of(new ChainSampler(Chain()));

    public override MarkerGaps Gaps() => new(Times(rate));

    private MarkovChain Chain()
    {
        double[] kept = new double[Positions.Length], fresh = new double[Positions.Length];
        fresh[0] = 1;
        for (int i = 1; i < kept.Length; i++)
        {
            double exponent = -2 * rate * (Positions[i - 1] - Positions[i]);
            fresh[i] = -Elementary.ExpMinusOne(exponent);
            kept[i] = exponent > -0.5 ? 1 - fresh[i] : exponent > -180 ? Math.Exp(exponent) : 0;
        }

        return new MarkovChain(kept, fresh, Weights);
    }

    private (double Squares, double Chen) EntrySums(double[] squares)
    {
        int count = squares.Length;
        double[] squaresBefore = new double[count], before = new double[count], after = new double[count];
        for (int i = 1, j = count - 2; i < count; i++, j--)
        {
            squaresBefore[i] = squares[i] * (squaresBefore[i - 1] + Weights[i - 1]);
            before[i] = Seventh(Math.Sqrt(squares[i])) * (before[i - 1] + Weights[i - 1]);
            after[j] = Seventh(Math.Sqrt(squares[j + 1])) * (after[j + 1] + Weights[j + 1]);
        }

        return EntrySums(squaresBefore, before, after);
    }

    private sealed class ChainSampler(MarkovChain chain) : GaussianSampler(chain.Kept.Length)
    {
        private readonly double[] _carried = Array.ConvertAll(chain.Kept, Math.Sqrt);
        private readonly double[] _added = Array.ConvertAll(chain.Fresh, Math.Sqrt);

        internal override int NoiseLength => Size;

        [MethodImpl(JitKernel)]
        internal override void Colour(Span<double> noise, Span<double> destination, WorkMeter meter)
        {
            double value = 0;
            for (int i = 0; i < destination.Length; i++)
            {
                destination[i] = value = double.MultiplyAddEstimate(_carried[i], value, _added[i] * noise[i]);
            }

            meter.Advance(1);
        }
    }
}
