using Toeplitz.MultipleTesting;

namespace Toeplitz;

/// <summary>A family of tests and the correlations of their statistics. Immutable and thread-safe.</summary>
public sealed partial class CorrelatedTests
{
    private readonly TestBlock[] _blocks;

    private CorrelatedTests(params TestBlock[] blocks)
    {
        _blocks = blocks;
        foreach (TestBlock block in blocks)
        {
            Count += block.Tests;
        }
    }

    /// <summary>The actual number of tests.</summary>
    public int Count { get; }

    /// <summary>From a stationary covariance, which is divided by its variance.</summary>
    /// <exception cref="ArgumentException">The variance is not positive, or a lag exceeds it in magnitude.</exception>
    public static CorrelatedTests FromToeplitz(SymmetricToeplitz covariance)
    {
        ArgumentNullException.ThrowIfNull(covariance);
        return new(new ToeplitzBlock(covariance));
    }

    /// <summary>From a full correlation matrix, or a covariance matrix, which is scaled to one. Its eigenvalues cost O(M³).</summary>
    /// <param name="entries">All size² entries, row after row.</param>
    /// <param name="size">M.</param>
    /// <param name="rounding">
    /// The most that printing can have changed an entry, such as 5e-5 for four decimals. What that explains is not reported.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The matrix is not finite or not symmetric, a variance is not positive, or a correlation is outside −1 to 1.
    /// </exception>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.CorrelationMatrixSize"/>.</exception>
    public static CorrelatedTests FromMatrix(ReadOnlySpan<double> entries, int size, double rounding = 0)
    {
        Require.Size(size);
        Limits.Require(size, Limits.CorrelationMatrixSize, "a full correlation matrix", "Split it into independent blocks, such as chromosomes.");
        Require.Length(entries, size * size);
        Require.Numbers(entries);
        Require.That(rounding >= 0 && double.IsFinite(rounding), rounding, "The rounding must be finite and at least 0");
        return new(MatrixBlock.OfCovariance(entries, size, rounding));
    }

    /// <summary>Shares a matrix that <see cref="CorrelationRule"/> has passed, and that nobody will change.</summary>
    internal static CorrelatedTests OfValidMatrix(double[] correlations, int size, double rounding) =>
        new(new MatrixBlock(correlations, size, rounding));

    /// <summary>From a genetic map of an experimental cross, whose chromosomes are independent.</summary>
    /// <param name="chromosomes">For each chromosome, its markers' positions in morgans, in any order and with ties allowed.</param>
    /// <param name="model">By default a backcross with Haldane's function.</param>
    /// <exception cref="ArgumentException">There is no chromosome, one is empty, or a position is not finite.</exception>
    public static CorrelatedTests FromMap(IEnumerable<double[]> chromosomes, GeneticModel? model = null)
    {
        ArgumentNullException.ThrowIfNull(chromosomes);
        model ??= new GeneticModel();
        double[][] positions = [.. chromosomes];
        long markers = 0;
        foreach (double[] chromosome in positions)
        {
            Require.Numbers(chromosome, nameof(chromosomes));
            markers += chromosome.Length;
        }

        Require.Size(markers, nameof(chromosomes));
        return new(Array.ConvertAll<double[], TestBlock>(
            positions, morgans => model.Shape == 1 ? new MarkovChromosome(morgans, model.Rate) : new SmoothChromosome(morgans, model)));
    }

    /// <summary>The effective numbers of tests, exact unless the options ask for an approximation.</summary>
    /// <param name="options">By default all five methods.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An approximation was asked for, and the correlations are not Toeplitz.</exception>
    /// <exception cref="SizeLimitException">
    /// Eigenvalues with no closed form are needed of more than <see cref="Limits.EigenvaluesSize"/> tests in one block.
    /// </exception>
    public EffectiveTests EffectiveTests(
        CountOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options = CountOptions.Checked(options);
        if (options.Approximation is not null && _blocks[0] is not ToeplitzBlock)
        {
            throw new ArgumentException("The approximations are for Toeplitz correlations only, not for a map or a full matrix.", nameof(options));
        }

        double cost = 0;
        foreach (TestBlock block in _blocks)
        {
            cost += block.Cost;
            int size = options.NeedsSpectrum && block is SmoothChromosome chromosome ? chromosome.DistinctTests : 0;
            Limits.Require(
                size, Limits.EigenvaluesSize, "one chromosome of this cross and map function",
                "Thin the map, or ask for Cheverud's and Chen's counts only.");
        }

        var meter = new WorkMeter(progress, cancellationToken);
        var summaries = new BlockSummary[_blocks.Length];
        var each = new EffectiveTests[_blocks.Length];
        Workers.For(_blocks.Length, i =>
        {
            summaries[i] = _blocks[i].Summarize(options, meter.Part(_blocks[i].Cost / cost));
            each[i] = new EffectiveTests([summaries[i]], options, [], meter);
        });
        return meter.Finish(_blocks[0] is Chromosome ? new EffectiveTests(summaries, options, each, meter) : each[0]);
    }
}
