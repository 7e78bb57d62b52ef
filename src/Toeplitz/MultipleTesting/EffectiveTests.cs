using Toeplitz.MultipleTesting;

namespace Toeplitz;

/// <summary>The effective numbers of a set of correlated tests.</summary>
public sealed class EffectiveTests
{
    private readonly EffectiveCount?[] _counts = new EffectiveCount?[(int)CountMethod.Chen + 1];
    private readonly double[] _eigenvalues = [];

    /// <summary>Pools independent blocks: the whole's spectrum is the union of theirs.</summary>
    internal EffectiveTests(BlockSummary[] blocks, CountOptions options, EffectiveTests[] chromosomes, WorkMeter meter)
    {
        double offDiagonal = 0, chen = 0, liJi = 0, roots = 0, positive = 0;
        foreach (BlockSummary block in blocks)
        {
            Tests += block.Tests;
            (offDiagonal, chen) = (offDiagonal + block.OffDiagonalSquares, chen + block.Chen);
            (liJi, roots, positive) = (liJi + block.LiJi, roots + block.RootSum, positive + block.PositiveSum);
        }

        double gao = 0;
        if (blocks[0].Spectrum is ListedSpectrum)
        {
            ListedSpectrum pooled = ListedSpectrum.Union(Array.ConvertAll(blocks, block => (ListedSpectrum)block.Spectrum!));
            (_eigenvalues, NegativeEigenvalues, gao) = (pooled.Values, pooled.Negatives, pooled.Gao(options.GaoShare));
        }
        else if (options.Wants(CountMethod.Gao))
        {
            gao = ChainSpectrum.Gao(Array.ConvertAll(blocks, block => (ChainSpectrum)block.Spectrum!), options.GaoShare, meter);
        }

        (Chromosomes, Approximation) = (chromosomes, options.NeedsSpectrum ? blocks[0].Approximation : null);
        ReadOnlySpan<double> values = [Tests - offDiagonal / Tests, liJi, gao, roots * roots / positive, chen];
        for (int i = 0; i < _counts.Length; i++)
        {
            _counts[i] = options.Wants((CountMethod)i) && !double.IsNaN(values[i]) ? new EffectiveCount(values[i]) : null;
        }
    }

    /// <summary>
    /// Adds up the parts' counts as they stand, where pooling their spectra would need all of them at once.
    /// </summary>
    private EffectiveTests(ReadOnlySpan<EffectiveTests> parts, EffectiveTests[] chromosomes)
    {
        Chromosomes = chromosomes;
        foreach (EffectiveTests part in parts)
        {
            Tests += part.Tests;
            for (int i = 0; i < _counts.Length; i++)
            {
                _counts[i] =
                    part._counts[i] is { } count ? new EffectiveCount(count.Value + (_counts[i]?.Value ?? 0)) : null;
            }
        }
    }

    /// <summary>M, the actual number of tests.</summary>
    public int Tests { get; }

    /// <summary>The approximation whose eigenvalues gave Li-Ji, Gao and Galwey, or null if every count is exact.</summary>
    public Approximation? Approximation { get; }

    /// <summary>The eigenvalues used, largest first. Empty if no method needed them, and for a Markov map, where most are never computed.</summary>
    public ReadOnlySpan<double> Eigenvalues => _eigenvalues;

    /// <summary>
    /// How many of <see cref="Eigenvalues"/> are negative beyond rounding. If any is, the matrix is not a valid correlation matrix.
    /// </summary>
    public int NegativeEigenvalues { get; }

    /// <summary>
    /// For a genetic map or genotypes, each chromosome's own counts in the order given; otherwise empty.
    /// </summary>
    public IReadOnlyList<EffectiveTests> Chromosomes { get; }

    /// <summary>One method's count.</summary>
    /// <exception cref="KeyNotFoundException">That count was not computed.</exception>
    public EffectiveCount this[CountMethod method] =>
        ((uint)method < _counts.Length ? _counts[(int)method] : null) ?? throw new KeyNotFoundException($"The count {method} was not computed.");

    /// <summary>The counts from all eigenvalues of a correlation matrix, in any order. Chen's needs the entries, and is left out.</summary>
    /// <exception cref="ArgumentException">The values are not finite, or their mean is not 1 to within 1%.</exception>
    public static EffectiveTests FromEigenvalues(ReadOnlySpan<double> eigenvalues, CountOptions? options = null)
    {
        Require.Numbers(eigenvalues);
        options = CountOptions.Checked(options);
        double mean = Vectors.Sum(eigenvalues) / eigenvalues.Length, spread = 0;
        Require.That(Math.Abs(mean - 1) <= 0.01, mean, "The mean of all eigenvalues of a correlation matrix must be 1", nameof(eigenvalues));
        foreach (double value in eigenvalues)
        {
            spread += (value - mean) * (value - mean);
        }

        var summary = new BlockSummary(eigenvalues.Length, spread, double.NaN, new ListedSpectrum(eigenvalues.ToArray()), options, WorkMeter.None);
        return new EffectiveTests([summary], options, [], WorkMeter.None);
    }

    internal static EffectiveTests SumOf(ReadOnlySpan<EffectiveTests> parts, EffectiveTests[] chromosomes) =>
        new(parts, chromosomes);
}
