using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Tests whose correlations are at hand.</summary>
internal sealed record TestFamily(CorrelatedTests Tests, string Source, string Model) : TestOrigin(Source, Model);

/// <summary>The five ways to give a family of tests.</summary>
internal sealed class TestSources
{
    // In the order of the library's enums.
    private static readonly string[] Crosses = ["backcross", "f2", "dh", "ril-self", "ril-sib"];
    private static readonly string[] CrossTitles = ["backcross", "F2 intercross", "doubled haploids", "inbred lines by selfing",
        "inbred lines by sib mating"];
    private static readonly string[] MapFunctions = ["haldane", "kosambi"];

    private readonly MatrixOptions _matrix;
    private readonly MapSource _map;
    private readonly TextOption _markers;
    private readonly TextOption _spacing;
    private readonly TextOption _cross;
    private readonly TextOption _mapFunction;

    public TestSources(ToolCommand command)
    {
        _matrix = new MatrixOptions(command);
        Correlations = new CorrelationSource(command, _matrix);
        _map = new MapSource(command);
        Genotypes = new GenotypeStudy(command);
        _markers = command.AddOption("--markers", "N", "N evenly spaced markers on one chromosome.");
        _spacing = command.AddOption("--spacing", "CM", "With --markers: the distance between neighbours, in cM.");
        _cross = command.AddChoice("--cross", "DESIGN", "With --map or --markers", Crosses);
        _mapFunction = command.AddChoice("--map-function", "NAME", "With --map or --markers", MapFunctions);
    }

    public CorrelationSource Correlations { get; }

    public GenotypeStudy Genotypes { get; }

    /// <summary>Whether --column is for this source's file.</summary>
    public bool TakesColumn(Invocation run) => _matrix.ReadsFile(run);

    /// <summary>Refuses any number of sources but one, and options that belong to another.</summary>
    public void Check(Invocation run, TextOption approx)
    {
        bool matrix = _matrix.IsGiven(run), map = _map.IsGiven(run), markers = run.Has(_markers);
        bool[] sources = [matrix, map, markers, Correlations.IsGiven(run), Genotypes.IsGiven(run)];
        if (sources.Count(isGiven => isGiven) is not 1 and int given)
        {
            throw new UsageException(
                $"{(given == 0 ? "No tests were given. Give" : "The tests are given more than once. Give only")} one "
                + "of --map FILE, --genotypes FILE, --corr FILE, --markers N and a MATRIX.");
        }

        run.Refuse("applies only with --markers", markers ? [] : [_spacing]);
        run.Refuse("applies only with --map or --markers", map || markers ? [] : [_cross, _mapFunction]);
        run.Refuse(
            "applies only with a MATRIX or --markers; the other counts are always exact",
            matrix || markers ? [] : [approx]);
        Genotypes.Check(run);
    }

    /// <summary>Reads any source but the genotypes.</summary>
    public TestFamily Read(Invocation run, ApproximationMethod? approximation)
    {
        if (Correlations.IsGiven(run))
        {
            return Correlations.Read(run);
        }

        SizeBudget budget = ApproxCommand.Budget(approximation ?? ApproximationMethod.Nearest);
        if (_matrix.IsGiven(run))
        {
            return new TestFamily(
                CorrelatedTests.FromToeplitz(ReadMatrix(run, budget)), _matrix.Describe(run), "stationary: correlation depends on the lag alone");
        }

        var model = new GeneticModel((Cross)(run.Choice(_cross, Crosses) ?? 0), (MapFunction)(run.Choice(_mapFunction, MapFunctions) ?? 0));
        string words = $"{CrossTitles[(int)model.Cross]}, {(model.MapFunction == MapFunction.Haldane ? "Haldane" : "Kosambi")}'s map function";
        TestFamily family = _map.IsGiven(run) ? _map.Read(run, model, words) : ReadSurvey(run, model, words, budget);
        return family with { Cross = model.Cross };
    }

    // A map or genotypes given without their option would be refused only for being a poor first row.
    private SymmetricToeplitz ReadMatrix(Invocation run, SizeBudget budget)
    {
        try
        {
            return _matrix.Read(run, budget);
        }
        catch (InputException error) when (error.Passed is null && File.Exists(run.File))
        {
            throw new InputException(
                $"{error.Message} It was read as a Toeplitz matrix. If it holds something else, "
                + "say which: --map, --genotypes or --corr.");
        }
    }

    private TestFamily ReadSurvey(Invocation run, GeneticModel model, string words, SizeBudget budget)
    {
        int markers = budget.Require(run.Integer(_markers, least: 1)!.Value);
        double spacing = run.Number(_spacing)
            ?? throw new UsageException("--markers needs --spacing, the distance between neighbours in cM, as in --spacing 5.");
        return spacing < 0
            ? throw new UsageException($"--spacing must be at least 0, but it is {run.Text(_spacing)}.")
            : new TestFamily(CorrelatedTests.FromToeplitz(model.EvenlySpaced(markers, spacing / 100)),
                $"{Wording.Count(markers)} markers {Prose.Number(spacing)} cM apart", words);
    }
}
