using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>The effective number of tests, and the thresholds and adjusted p-values that follow from it.</summary>
internal sealed class MeffCommand : ToolCommand
{
    private readonly TestSources _sources;
    private readonly TextOption _method;
    private readonly TextOption _alpha;
    private readonly TextOption _gaoShare;
    private readonly TextOption _approx;
    private readonly DataFile _pValues;
    private readonly TextOption _scale;
    private readonly TextOption _simulate;
    private readonly SeedOption _seed;

    public MeffCommand()
        : base("meff", "Give the significance threshold and the effective number of tests.", plots: true)
    {
        _sources = new TestSources(this);
        _method = AddOption(
            "--method", "LIST",
            $"Some of {MethodChoice.List}, between commas. The default is all. calibrated is the true threshold, "
            + "for a Markov map or an AR(1) row. It, cheverud and chen need no eigenvalues.");
        _alpha = AddOption("--alpha", "A", "The family-wise error rate to aim for. The default is 0.05.");
        _gaoShare = AddOption("--gao-share", "C", "The share of the eigenvalues' sum in Gao's count. The default is 0.995.");
        _approx = AddOption("--approx", "METHOD", $"With MATRIX or --markers: use approximate eigenvalues, at any size. One of {Methods.List}.");
        _pValues = new DataFile(
            this, "--pvalues",
            "A table of p-values to adjust: pFamilyWise by the true threshold, "
            + "pSidak and pBonferroni by the first of --method or else by li-ji.");
        _scale = AddOption(
            "--p-scale", "SCALE", "How --pvalues are written: p, -log10, log10, -ln or ln.", OptionGroup.Reading);
        _simulate = AddOption(
            "--simulate", "N", "Find the true threshold of any tests from N simulated families under the null.");
        _seed = new SeedOption(this);
    }

    public override string Usage => "(MATRIX | --map FILE | --genotypes FILE | --corr FILE | --markers N) [options]";

    public override string[] Examples =>
    [
        "toeplitz meff --map your-map.csv --cross f2",
        "toeplitz meff --genotypes your-study.vcf --maf 0.05 --simulate 10000",
        "toeplitz meff --corr your-correlations.csv --simulate 10000 --seed 1",
        "toeplitz meff --map your-map.csv --pvalues your-pvalues.csv --output adjusted.csv",
        "toeplitz meff --markers 101 --spacing 1 --plot rates.svg",
        "toeplitz meff --model fgn:0.8 --size 1e6 --approx nearest",
    ];

    public override Report Run(Invocation run)
    {
        MethodChoice choice = MethodChoice.Read(run, _method);
        double alpha = Fraction(run, _alpha) ?? 0.05;
        var options = new CountOptions
        {
            Methods = choice.Computed,
            GaoShare = Fraction(run, _gaoShare) ?? new CountOptions().GaoShare,
            Approximation = Methods.Parse(run, _approx)
        };
        int? draws = ReadDraws(run, alpha);
        _sources.Check(run, _approx);
        TestFamily? family = _sources.Genotypes.IsGiven(run) ? null : _sources.Read(run, options.Approximation);
        PValueTable? pValues = ReadPValues(run);
        MeffFindings found = family is null
            ? FindInGenotypes(run, choice, options, alpha, draws)
            : Find(run, family, choice, options, alpha, draws);
        if (run.WantsPlot && !MeffPlot.HasPanels(found))
        {
            throw new UsageException(
                "--plot draws the eigenvalues, which cheverud and chen do not compute. "
                + "Add li-ji to --method, or leave --plot out.");
        }

        Remark(run, found, pValues);
        return MeffReport.Of(found, pValues);
    }

    private PValueTable? ReadPValues(Invocation run)
    {
        if (!_pValues.IsGiven(run))
        {
            run.Refuse("applies only with --pvalues", _scale);
            return null;
        }

        return _pValues.Read(
            run, _sources.TakesColumn(run),
            (path, column, input) => PValueReader.Read(path, column, input with { PValueScale = run.Text(_scale) }));
    }

    private MeffFindings Find(
        Invocation run, TestFamily family, MethodChoice choice, CountOptions options, double alpha, int? draws)
    {
        CorrelatedTests tests = family.Tests;
        CalibrationRoute route = CalibrationRoutes.Choose(choice.Calibration, tests, simulates: draws is not null);
        EffectiveTests counts = tests.EffectiveTests(options, run.StartProgress(), run.Cancellation);
        if (counts.NegativeEigenvalues > 0)
        {
            run.Warn(MeffText.NegativeEigenvalues(counts));
        }

        var found = new MeffFindings(family, counts, choice, alpha, route);
        if (route == CalibrationRoute.Compute)
        {
            NullMaximum computed = run.WantsPlot || _pValues.IsGiven(run)
                ? tests.ExactMaximum(run.StartProgress(), run.Cancellation)
                : tests.ExactMaximumAtLevel(alpha, run.StartProgress(), run.Cancellation);
            found = found with { Computed = new Calibration(computed, alpha) };
        }

        if (draws is int count)
        {
            long seed = _seed.Read(run);
            NullMaximum simulated = _sources.Correlations.Simulate(run, family, count, seed);
            found = found with { Simulated = new Calibration(simulated, alpha), Seed = seed };
        }

        return found;
    }

    private MeffFindings FindInGenotypes(
        Invocation run, MethodChoice choice, CountOptions options, double alpha, int? draws)
    {
        CalibrationRoute route = CalibrationRoutes.NotMarkov(choice.Calibration, simulates: draws is not null);
        long seed = draws is null ? 0 : _seed.Read(run);
        (TestOrigin origin, GenotypeTests tests) = _sources.Genotypes.Count(run, options, draws ?? 0, seed);
        return new MeffFindings(origin, tests.Counts, choice, alpha, route)
        {
            Simulated = tests.Maximum is null ? null : new Calibration(tests.Maximum, alpha),
            Seed = seed,
        };
    }

    /// <summary>Says on standard error what only the text would otherwise show.</summary>
    private static void Remark(Invocation run, MeffFindings found, PValueTable? pValues)
    {
        if (found.Route == CalibrationRoute.TooLongForDefault)
        {
            run.Note(CalibrationRoutes.Advice(found.Route));
        }

        if (pValues is null)
        {
            return;
        }

        if (pValues.PValues.Length != found.Counts.Tests)
        {
            run.Warn(
                $"The input has {Wording.Count(pValues.PValues.Length, "p-value")} for "
                + $"{Wording.Count(found.Counts.Tests, "test")}. The adjustment is for the number of tests.");
        }

        // The CSV is the user's own table, which has no room for the Monte Carlo error.
        if (found.Simulated is { } simulated)
        {
            run.Note(MeffText.Finding(simulated));
        }
    }

    // All that can be wrong with a simulation's options is refused here, since the eigenvalues may take minutes.
    private int? ReadDraws(Invocation run, double alpha)
    {
        if (run.Integer(_simulate, least: 1, most: Limits.Size) is not long draws)
        {
            run.Refuse("applies only with --simulate", _seed.Option, _sources.Correlations.Repair);
            return null;
        }

        long fewest = NullMaximum.FewestDraws(alpha);
        if (draws < fewest)
        {
            throw new UsageException($"--simulate {draws} is too few draws for level {Prose.Number(alpha)}. "
                + (fewest <= Limits.Size
                    ? $"Give at least {fewest}."
                    : $"Even the limit of {Wording.Count(Limits.Size)} is too few: give a larger --alpha."));
        }

        Limits.RequireMemory(16.0 * draws, $"--simulate {draws}");
        _seed.Check(run);
        return (int)draws;
    }

    private static double? Fraction(Invocation run, TextOption option) => run.Number(option) is not double value ? null
        : value is > 0 and < 1 ? value
        : throw new UsageException($"{option.Name} must be strictly between 0 and 1, but it is {run.Text(option)}.");
}
