using Toeplitz.Files.Genotypes;

namespace Toeplitz.Files.Tests.Genotypes;

/// <summary>
/// Tests that read genotype files from a temporary folder, and compare them with the dosages that they should hold.
/// </summary>
public abstract class GenotypeFolder : IDisposable
{
    // The draws tell the samples apart, and the blocks the variants.
    private static readonly GenotypeOptions Settings = new() { BlockSize = 7, Draws = 100 };

    private readonly string _folder = Directory.CreateTempSubdirectory("toeplitz-genotypes-").FullName;

    protected List<string> Remarks { get; } = [];

    private protected InputOptions Options { get; set; } = new();

    public void Dispose()
    {
        Directory.Delete(_folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static void AssertHolds(Study expected, GenotypeSource actual)
    {
        GenotypeTests wanted = expected.Source.CountTests(Settings), found = actual.CountTests(Settings);
        Assert.Equal(wanted.ChromosomeNames, found.ChromosomeNames);
        Assert.Equal(
            (wanted.Samples, wanted.Counts.Tests, wanted.UncalledVariants + wanted.ConstantVariants + wanted.RareVariants),
            (found.Samples, found.Counts.Tests, found.UncalledVariants + found.ConstantVariants + found.RareVariants));
        Assert.Equal(wanted.Counts[CountMethod.Galwey].Value, found.Counts[CountMethod.Galwey].Value, 1e-9);
        Assert.Equal(wanted.Counts[CountMethod.Cheverud].Value, found.Counts[CountMethod.Cheverud].Value, 1e-9);
        Assert.Equal(wanted.Maximum.Calibrate().Z, found.Maximum.Calibrate().Z, 1e-4);
    }

    protected static void AssertRefused(string pattern, GenotypeSource source) =>
        Piped.AssertRefused(() => source.CountTests(), pattern);

    protected void AssertRemarked(string pattern) => Assert.Matches(pattern, string.Join('\n', Remarks));

    protected string PathOf(string name) => Path.Join(_folder, name);

    protected string Save(string name, string text) => Save(name, Study.Bytes(text));

    protected string Save(string name, byte[] content)
    {
        File.WriteAllBytes(PathOf(name), content);
        return PathOf(name);
    }

    protected GenotypeSource Open(string path, VariantsIn? variantsIn = null, string chromosomes = null) =>
        GenotypeFile.Open(path, variantsIn, chromosomes, Options with { Note = Remarks.Add, Warn = Remarks.Add });

    protected GenotypeSource Pipe(string text, VariantsIn? variantsIn = null, string chromosomes = null) =>
        Pipe(Study.Bytes(text), variantsIn, chromosomes);

    protected GenotypeSource Pipe(byte[] content, VariantsIn? variantsIn = null, string chromosomes = null) =>
        GenotypeFile.Open(
        "-", variantsIn, chromosomes, new Piped(content) { Settings = Options }.Options with { Note = Remarks.Add, Warn = Remarks.Add });
}
