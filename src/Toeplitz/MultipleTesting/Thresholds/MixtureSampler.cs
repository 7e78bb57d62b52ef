using Toeplitz.LinearAlgebra;
using static Toeplitz.MultipleTesting.Thresholds.ExponentialMixture;

namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// Draws a chromosome that is not Markov in O(markers), a draw to a lane. Each job runs the filter itself, a stretch of
/// markers at a time, so no factor is stored and the memory does not grow with the map.
/// </summary>
/// <param name="times">rate·d for each gap between distinct positions.</param>
/// <param name="weights">Of the <see cref="ExponentialMixture"/>.</param>
internal sealed unsafe class MixtureSampler(double[] times, double[] weights) : MaximumSampler
{
    private const int Stretch = 64;

    // The rows of a job's state: each chain's estimate, and then the largest |z| so far.
    private const int LargestRow = Terms;

    protected override int DrawsPerJob => 512;

    protected override void Raise(Span<double> maxima, long seed, long firstStream, WorkMeter perDraw)
    {
        int draws = Simd.RoundUp(maxima.Length, Simd.MaxLanes), markers = times.Length + 1;
        var streams = new RandomStream[draws];
        for (int i = 0; i < draws; i++)
        {
            streams[i] = new RandomStream(seed, firstStream + i);
        }

        using ScratchBlock state = new(LargestRow + 1, draws), steps = new(Stretch, 2 * Terms);
        state.Block.Clear(LargestRow + 1, draws);
        maxima.CopyTo(state.Block.Row(LargestRow, draws));
        var filter = new MixtureFilter(weights);
        for (int first = 0; first < markers; first += Stretch)
        {
            int count = Math.Min(Stretch, markers - first);
            for (int i = 0; i < count; i++)
            {
                Span<double> step = steps.Block.Row(i, 2 * Terms);
                filter.Advance(
                    first + i == 0 ? MarkerGaps.Independent : times[first + i - 1], step[..Terms], step[Terms..]);
            }

            Simd.Run(new StretchKernel(steps.Block, count, state.Block, streams));
            perDraw.Advance((double)maxima.Length * count / markers);
        }

        state.Block.Row(LargestRow, maxima.Length).CopyTo(maxima);
    }

    /// <param name="steps">For each marker, the decays and then the gains.</param>
    /// <param name="count">The number of markers.</param>
    /// <param name="state">A column for each draw.</param>
    /// <param name="streams">One for each draw.</param>
    private readonly struct StretchKernel(Block steps, int count, Block state, RandomStream[] streams) : IKernel
    {
        private const int ChainsAtOnce = 4;

        [MethodImpl(Kernel)]
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            double* drawn = stackalloc double[Stretch * Simd.MaxLanes];
            TV* noise = stackalloc TV[Stretch], statistics = stackalloc TV[Stretch];
            for (int draw = 0; draw < streams.Length; draw += TV.Count)
            {
                for (int lane = 0; lane < TV.Count; lane++)
                {
                    streams[draw + lane].FillNormal(new Span<double>(drawn + lane * Stretch, count));
                }

                for (int i = 0; i < count; i += TV.Count)
                {
                    TV.Transpose(drawn + i, Stretch, (double*)(noise + i), TV.Count);
                }

                new Span<TV>(statistics, count).Clear();
                for (int chain = 0; chain < Terms; chain += ChainsAtOnce)
                {
                    AddChains(chain, state.From(chain, draw), noise, statistics);
                }

                TV largest = TV.Load(state[LargestRow] + draw);
                for (int i = 0; i < count; i++)
                {
                    largest = TV.Max(largest, TV.Abs(statistics[i]));
                }

                TV.Store(state[LargestRow] + draw, largest);
            }
        }

        [MethodImpl(Kernel)]
        private void AddChains<TV>(int first, Block estimates, TV* noise, TV* statistics)
            where TV : unmanaged, ILanes<TV>
        {
            TV s0 = TV.Load(estimates[0]);
            TV s1 = TV.Load(estimates[1]);
            TV s2 = TV.Load(estimates[2]);
            TV s3 = TV.Load(estimates[3]);
            double* decays = steps.First + first;
            for (nint i = 0, end = count, stride = steps.Stride; i < end; i++, decays += stride)
            {
                double* gains = decays + Terms;
                TV shock = noise[i];
                s0 = TV.AddProduct(TV.Of(gains[0]) * shock, TV.Of(decays[0]), s0);
                s1 = TV.AddProduct(TV.Of(gains[1]) * shock, TV.Of(decays[1]), s1);
                s2 = TV.AddProduct(TV.Of(gains[2]) * shock, TV.Of(decays[2]), s2);
                s3 = TV.AddProduct(TV.Of(gains[3]) * shock, TV.Of(decays[3]), s3);
                statistics[i] += (s0 + s1) + (s2 + s3);
            }

            TV.Store(estimates[0], s0);
            TV.Store(estimates[1], s1);
            TV.Store(estimates[2], s2);
            TV.Store(estimates[3], s3);
        }
    }
}
