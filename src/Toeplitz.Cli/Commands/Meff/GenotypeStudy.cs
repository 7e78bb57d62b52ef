using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files.Genotypes;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>
/// --genotypes and its options. The counts and the simulation come from one pass, since the file may be a pipe.
/// </summary>
internal sealed class GenotypeStudy
{
    // In the order of the library's enum.
    private static readonly string[] Layouts = ["columns", "rows"];

    private readonly TextOption _file;
    private readonly TextOption _maf;
    private readonly TextOption _block;
    private readonly TextOption _chromosomes;
    private readonly TextOption _variantsIn;

    public GenotypeStudy(ToolCommand command)
    {
        _file = command.AddInputFile(
            "--genotypes",
            "The genotypes of a population study: PLINK's .bed or its prefix, a VCF, a HapMap table, "
            + "or dosages as a table or .npy.");
        _file.Reads = PlinkFiles.Members;
        _maf = command.AddOption(
            "--maf", "F",
            "With --genotypes: leave out variants whose minor allele frequency is below F. The default is 0.");
        _block = command.AddOption(
            "--block", "N",
            "With --genotypes: sum each count over blocks of N variants. The default is 200. "
            + "--simulate uses no blocks.");
        _chromosomes = command.AddInputFile(
            "--chromosomes",
            "With dosages: each variant's chromosome, one to a line, as in a .bim. By default all are on one.");
        _variantsIn = command.AddOption(
            "--variants-in", "rows|columns",
            "With dosages: which way round they are. By default a table's header or shape decides, "
            + "and .npy has them in columns.");
    }

    public bool IsGiven(Invocation run) => run.Has(_file);

    /// <summary>Refuses the options without the file, and values that are out of range.</summary>
    public void Check(Invocation run)
    {
        run.Refuse("applies only with --genotypes", IsGiven(run) ? [] : [_maf, _block, _chromosomes, _variantsIn]);
        if (run.Number(_maf) is < 0 or > 0.5)
        {
            throw new UsageException($"--maf must be from 0 to 0.5, but it is {run.Text(_maf)}.");
        }
    }

    /// <summary>Reads the file. Without draws there is no simulation.</summary>
    public (TestOrigin Origin, GenotypeTests Tests) Count(Invocation run, CountOptions counts, int draws, long seed)
    {
        var options = new GenotypeOptions
        {
            Counts = counts,
            LeastFrequency = run.Number(_maf) ?? 0,
            BlockSize =
                (int?)run.Integer(_block, least: 1, most: Limits.CorrelationMatrixSize)
                ?? new GenotypeOptions().BlockSize,
            Draws = draws,
            Seed = seed,
        };
        string path = run.Text(_file)!;
        GenotypeSource source = GenotypeFile.Open(
            path, (VariantsIn?)run.Choice(_variantsIn, Layouts), run.Text(_chromosomes), run.Input);
        GenotypeTests tests = source.CountTests(options, run.StartProgress(), run.Cancellation);
        Remark(run, tests, options);
        var origin = new TestOrigin(
            $"{MatrixOptions.Name(path)} ({tests.Format})",
            $"the samples' LD, counted in blocks of {Wording.Count(options.BlockSize, "variant")}")
        {
            ChromosomeNames = [.. tests.ChromosomeNames],
            IsPopulation = true,
            Facts = Facts(tests, options),
        };
        return (origin, tests);
    }

    private static Fields Facts(GenotypeTests tests, GenotypeOptions options) => new()
    {
        { "samples", tests.Samples, "Samples" },
        { "variantsLeftOut", tests.VariantsLeftOut, "Variants left out" },
        { "leftOut", Reasons(tests) },
        { "maf", options.LeastFrequency },
        { "block", options.BlockSize },
    };

    private static Fields Reasons(GenotypeTests tests) => new()
    {
        { "uncalled", tests.UncalledVariants },
        { "constant", tests.ConstantVariants },
        { "rare", tests.RareVariants },
    };

    private static void Remark(Invocation run, GenotypeTests tests, GenotypeOptions options)
    {
        List<string> reasons = [];
        Add(tests.UncalledVariants, "with no calls");
        Add(tests.ConstantVariants, "with no variation");
        Add(tests.RareVariants, $"with a minor allele frequency below {Prose.Number(options.LeastFrequency)}");
        if (reasons.Count > 0)
        {
            string all = Wording.Count(tests.Counts.Tests + tests.VariantsLeftOut, "variant");
            run.Note($"of {all}, left out {string.Join(", and ", reasons)}.");
        }

        if (tests.UnsortedChromosome is { } name)
        {
            run.Warn(
                $"The variants of chromosome {Wording.Quote(name)} are not together and in order of position. "
                + "Blocks follow the file's order, so the counts may be too high: sort the file. "
                + "A simulated threshold does not depend on the order.");
        }

        void Add(long variants, string reason)
        {
            if (variants > 0)
            {
                reasons.Add($"{Wording.Count(variants)} {reason}");
            }
        }
    }
}
