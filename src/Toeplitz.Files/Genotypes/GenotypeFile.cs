using Toeplitz.Files.Formats;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>Chooses the reader for a genotype file, by its content.</summary>
internal static class GenotypeFile
{
    /// <summary>The file is opened only when its tests are counted.</summary>
    public static GenotypeSource Open(
        string path, VariantsIn? variantsIn, string? chromosomesPath, InputOptions options)
    {
        var hints = new DosageHints(variantsIn, chromosomesPath);
        return new GenotypeSource(cancellation =>
            OpenReader(
                path, hints, cancellation.CanBeCanceled ? options with { Cancellation = cancellation } : options));
    }

    private static VariantReader OpenReader(string path, DosageHints hints, InputOptions options)
    {
        if (options.Where is not null || options.SkipLast > 0)
        {
            throw new InputException(
                $"{(options.Where is null ? "--skip-last" : "--where")} does not apply to genotypes. "
                + "Choose their variants and samples first, as with PLINK.");
        }

        var input = new GenotypeInput(PlinkFiles.Resolve(path, options), options);
        try
        {
            return Recognise(input, hints);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    private static VariantReader Recognise(GenotypeInput input, DosageHints hints)
    {
        ForeignFormats.RefuseBinary(input);
        if (BedReader.Recognises(input))
        {
            hints.Refuse(input, "a PLINK .bed");
            return new BedReader(input);
        }

        if (input.Bytes.Head.StartsWith(NpyHeader.Magic))
        {
            return NpyGrid.OpenReader(input, hints);
        }

        var lines = new TextLines(input);
        if (VcfReader.Recognises(lines))
        {
            hints.Refuse(input, "a VCF");
            return new VcfReader(lines);
        }

        if (HapMapReader.Recognises(lines))
        {
            hints.Refuse(input, "a HapMap table");
            return new HapMapReader(lines);
        }

        ForeignFormats.RefuseText(input);
        return DosageTable.OpenReader(lines, hints);
    }
}
