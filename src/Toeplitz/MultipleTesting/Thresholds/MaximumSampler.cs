using Toeplitz.LinearAlgebra;
using Toeplitz.Solvers;

namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// Draws the largest |z| of one block of tests under the null. A draw depends only on the seed and its stream.
/// </summary>
internal abstract class MaximumSampler
{
    /// <summary>How many draws share enough work to be made together.</summary>
    protected virtual int DrawsPerJob => 32;

    public static MaximumSampler Of(GaussianSampler sampler) =>
        sampler is FactorSampler factor ? new ManyAtOnce(factor) : new OneByOne(sampler);

    /// <summary>Raises each of the maxima to that of a draw of its own, on all cores.</summary>
    public void RaiseAll(double[] maxima, long seed, long firstStream, WorkMeter meter)
    {
        WorkMeter perDraw = meter.Part(1.0 / maxima.Length);
        Workers.For((maxima.Length + DrawsPerJob - 1) / DrawsPerJob, job =>
        {
            int first = job * DrawsPerJob;
            Raise(
                maxima.AsSpan(first, Math.Min(DrawsPerJob, maxima.Length - first)), seed, firstStream + first, perDraw);
        });
    }

    protected abstract void Raise(Span<double> maxima, long seed, long firstStream, WorkMeter perDraw);

    private sealed class OneByOne(GaussianSampler sampler) : MaximumSampler
    {
        protected override void Raise(Span<double> maxima, long seed, long firstStream, WorkMeter perDraw)
        {
            using var draw = new Scratch(sampler.Size);
            for (int i = 0; i < maxima.Length; i++)
            {
                sampler.Draw(seed, firstStream + i, draw.Span, perDraw);
                maxima[i] = Math.Max(maxima[i], Vectors.MaxAbs(draw.Span));
            }
        }
    }

    private sealed class ManyAtOnce(FactorSampler factor) : MaximumSampler
    {
        protected override void Raise(Span<double> maxima, long seed, long firstStream, WorkMeter perDraw)
        {
            using ScratchBlock noise = new(maxima.Length, factor.NoiseLength);
            using ScratchBlock statistics = new(maxima.Length, factor.Size);
            for (int i = 0; i < maxima.Length; i++)
            {
                new RandomStream(seed, firstStream + i).FillNormal(noise.Block.Row(i, factor.NoiseLength));
            }

            factor.Colour(noise.Block, statistics.Block, maxima.Length);
            for (int i = 0; i < maxima.Length; i++)
            {
                maxima[i] = Math.Max(maxima[i], Vectors.MaxAbs(statistics.Block.Row(i, factor.Size)));
            }

            perDraw.Advance(maxima.Length);
        }
    }
}
