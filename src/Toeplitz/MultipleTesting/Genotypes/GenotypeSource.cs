using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz;

/// <summary>Which way round a matrix of dosages is.</summary>
public enum VariantsIn
{
    /// <summary>A column for each variant, and a row for each sample.</summary>
    Columns,

    /// <summary>A row for each variant, and a column for each sample.</summary>
    Rows,
}

/// <summary>
/// The genotypes of a population study, with one test for each variant. They are read when they are counted, a batch of
/// variants at a time. For files, see <c>InputFile.AsGenotypes</c> in the package Toeplitz.Files.
/// </summary>
public sealed class GenotypeSource
{
    private readonly Func<CancellationToken, VariantReader> _open;

    internal GenotypeSource(Func<CancellationToken, VariantReader> open) => _open = open;

    /// <summary>From a matrix of dosages, which is not copied.</summary>
    /// <param name="dosages">
    /// Row after row. Each is an allele's count or expected count, from 0 to 2, or NaN if it is missing.
    /// </param>
    /// <param name="samples">The number of samples. The number of variants follows from it.</param>
    /// <param name="variantsIn">Which way round the matrix is.</param>
    /// <param name="chromosomes">Each variant's chromosome. By default all are on one, named "1".</param>
    /// <exception cref="ArgumentException">The lengths disagree.</exception>
    public static GenotypeSource FromDosages(
        ReadOnlyMemory<double> dosages, int samples, VariantsIn variantsIn, IReadOnlyList<string>? chromosomes = null)
    {
        Require.That(samples >= 1, samples, "The number of samples must be at least 1");
        Require.That(
            variantsIn is VariantsIn.Columns or VariantsIn.Rows,
            (int)variantsIn,
            "The layout must be a named one",
            nameof(variantsIn));
        (int variants, int rest) = Math.DivRem(dosages.Length, samples);
        if (rest != 0)
        {
            throw new ArgumentException(
                Invariant($"There are {dosages.Length} dosages, which is not a multiple of the {samples} samples."),
                nameof(dosages));
        }

        if (chromosomes is not null && (chromosomes.Count != variants || chromosomes.Any(name => name is null)))
        {
            throw new ArgumentException(
                Invariant($"Each of the {variants} variants needs one chromosome name."), nameof(chromosomes));
        }

        MemoryGrid grid = variantsIn == VariantsIn.Rows
            ? new(dosages, variants, samples)
            : new(dosages, samples, variants);
        return new GenotypeSource(
            _ => new GridReader(grid, variantsIn, index => chromosomes?[index] ?? GridReader.OnlyChromosome));
    }

    /// <summary>
    /// Reads the variants once, for the effective numbers of tests and, if the options ask for draws, the true
    /// threshold. The result does not depend on the number of threads.
    /// </summary>
    /// <param name="options">By default all five counts in blocks of 200, and no simulation.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An option or a dosage is out of range, there are fewer than three samples, or no variant is left to test.
    /// </exception>
    /// <exception cref="SizeLimitException">The blocks or the draws are too large.</exception>
    public GenotypeTests CountTests(
        GenotypeOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options = GenotypeOptions.Checked(options);
        var meter = new WorkMeter(progress, cancellationToken);
        using VariantReader reader = _open(cancellationToken);
        return meter.Finish(GenomeScan.Run(reader, options, meter));
    }
}
