using Toeplitz.MultipleTesting;
using Toeplitz.MultipleTesting.Thresholds;

namespace Toeplitz;

public sealed partial class CorrelatedTests
{
    /// <summary>
    /// Whether correlations multiply along each chromosome or row, as <see cref="ExactMaximum"/> needs. They do for an
    /// AR(1) row, and for a map with Haldane's function and no inbreeding, or with Kosambi's and selfing.
    /// </summary>
    public bool IsMarkov => Array.TrueForAll(_blocks, block => block.IsMarkov);

    /// <summary>The number of tests, with a map's markers at one position counted once.</summary>
    internal int DistinctCount => _blocks.Sum(block => block.DistinctTests);

    /// <summary>
    /// Computes the distribution of the family's largest |z| under the null, with Gaussian statistics and no
    /// simulation. Thresholds and error rates are right to four digits or better. The time is linear in the
    /// number of distinct tests.
    /// </summary>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidOperationException">The tests are not Markov: see <see cref="IsMarkov"/>.</exception>
    public NullMaximum ExactMaximum(
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Solve(least: 0, most: 1, new WorkMeter(progress, cancellationToken));

    /// <summary>
    /// The same for one level alone, in a third of the time. It is right only for thresholds from α/<see cref="Count"/>
    /// to α, among which are the calibrated one and those of all counts.
    /// </summary>
    internal NullMaximum ExactMaximumAtLevel(
        double alpha, IProgress<double>? progress, CancellationToken cancellationToken) =>
        Solve(alpha / Count, alpha, new WorkMeter(progress, cancellationToken));

    private NullMaximum Solve(double least, double most, WorkMeter meter)
    {
        if (!IsMarkov)
        {
            throw new InvalidOperationException(
                "These tests are not a Markov chain, so their threshold must be simulated.");
        }

        MarkerGaps[] chains = Array.ConvertAll(_blocks, block => block.Gaps());
        return meter.Finish(new NullMaximum(new ComputedLaw(chains, least, most, meter)));
    }

    /// <summary>
    /// Simulates the largest |z| of the family under the null, with Gaussian statistics. The result does not depend
    /// on the number of threads.
    /// </summary>
    /// <param name="draws">How many families to simulate; 10,000 gives a 5% threshold to about ±9%.</param>
    /// <param name="seed">Any value.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NumericalException">
    /// The correlation matrix has a negative eigenvalue beyond rounding.
    /// </exception>
    /// <exception cref="SizeLimitException">A block is too large to simulate.</exception>
    public NullMaximum SimulateMaximum(
        int draws, long seed, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.That(draws >= 1, draws, "The number of draws must be at least 1");
        Limits.Require(draws, Limits.Size, "the number of draws");
        var meter = new WorkMeter(progress, cancellationToken);
        double[] maxima = new double[draws];
        for (int i = 0; i < _blocks.Length; i++)
        {
            TestBlock block = _blocks[i];
            WorkMeter share = meter.Part((double)block.Tests / Count);
            block.Sampler(share.Part(0)).RaiseAll(maxima, seed, firstStream: (long)i << 32, share);
        }

        return meter.Finish(new NullMaximum(maxima, DistinctCount));
    }
}
