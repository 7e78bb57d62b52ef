namespace Toeplitz;

/// <summary>
/// Which of a study's variants are tested, how they are counted, and whether their threshold is simulated.
/// </summary>
public sealed class GenotypeOptions
{
    /// <summary>Which counts to compute. They cannot be approximated.</summary>
    public CountOptions Counts { get; init; } = new();

    /// <summary>
    /// Variants whose minor allele frequency is below this are left out. From 0, the default, to 0.5.
    /// </summary>
    public double LeastFrequency { get; init; }

    /// <summary>
    /// Each count is summed over blocks of this many consecutive variants of a chromosome; 200 by default.
    /// </summary>
    public int BlockSize { get; init; } = 200;

    /// <summary>
    /// How many traits to simulate under the null, for the true threshold; none by default. It uses no blocks.
    /// </summary>
    public int Draws { get; init; }

    /// <summary>The simulation's seed: any value.</summary>
    public long Seed { get; init; }

    internal static GenotypeOptions Checked(GenotypeOptions? options)
    {
        options ??= new GenotypeOptions();
        ArgumentNullException.ThrowIfNull(options.Counts, nameof(options));
        if (CountOptions.Checked(options.Counts).Approximation is not null)
        {
            throw new ArgumentException(
                "The approximations are for Toeplitz correlations only, not for genotypes.", nameof(options));
        }

        double frequency = options.LeastFrequency;
        Require.That(
            frequency is >= 0 and <= 0.5, frequency, "The least frequency must be from 0 to 0.5", nameof(options));
        Require.That(options.BlockSize >= 1, options.BlockSize, "The block size must be at least 1", nameof(options));
        Require.That(options.Draws >= 0, options.Draws, "The number of draws must be at least 0", nameof(options));
        Limits.Require(
            options.BlockSize,
            Limits.CorrelationMatrixSize,
            "a block of variants",
            "Use smaller blocks; a simulation needs none.");
        Limits.Require(options.Draws, Limits.Size, "the number of draws");
        return options;
    }
}
