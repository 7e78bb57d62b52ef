namespace Toeplitz;

/// <summary>What one pass over a study's genotypes found.</summary>
public sealed class GenotypeTests
{
    internal GenotypeTests(int samples, EffectiveTests counts, IReadOnlyList<string> chromosomeNames) =>
        (Samples, Counts, ChromosomeNames) = (samples, counts, chromosomeNames);

    /// <summary>The number of samples.</summary>
    public int Samples { get; }

    /// <summary>
    /// The counts of the variants that were kept, each summed over the blocks: for the genome, and by chromosome.
    /// </summary>
    public EffectiveTests Counts { get; }

    /// <summary>The names of <see cref="EffectiveTests.Chromosomes"/>, in order of appearance.</summary>
    public IReadOnlyList<string> ChromosomeNames { get; }

    /// <summary>
    /// The simulated distribution of the genome's least p-value, as a normal |z|; null if no draws were asked for.
    /// It is that of linear regression on unrelated samples, for a trait that is close to Gaussian.
    /// </summary>
    public NullMaximum? Maximum { get; internal init; }

    /// <summary>The variants left out because every call is missing.</summary>
    public long UncalledVariants { get; internal init; }

    /// <summary>The variants left out because all their calls are the same.</summary>
    public long ConstantVariants { get; internal init; }

    /// <summary>
    /// The variants that vary, and were left out for being rarer than <see cref="GenotypeOptions.LeastFrequency"/>.
    /// </summary>
    public long RareVariants { get; internal init; }

    /// <summary>The variants left out for any of the three reasons.</summary>
    internal long VariantsLeftOut => UncalledVariants + ConstantVariants + RareVariants;

    /// <summary>The kind of input, in a word or two.</summary>
    internal string Format { get; init; } = "";

    /// <summary>The first chromosome whose variants do not come together and in order of position, or null.</summary>
    internal string? UnsortedChromosome { get; init; }
}
