using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Plots;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands;

/// <summary>Exact Gaussian draws.</summary>
internal sealed class SimulateCommand : ToolCommand
{
    private const int MostPlotted = 4;

    // What an array and its column cost beside their values.
    private const int BytesPerDraw = 200;

    private readonly MatrixOptions _matrix;
    private readonly TextOption _count;
    private readonly SeedOption _seed;

    public SimulateCommand()
        : base("simulate", "Draw zero-mean Gaussian series with the matrix as covariance.", plots: true)
    {
        _matrix = new MatrixOptions(this);
        _count = AddOption("--count", "N", "How many independent series. The default is 1.");
        _seed = new SeedOption(this);
    }

    public override string[] Examples =>
    [
        "toeplitz simulate --model fgn:0.8 --size 1000 --seed 1",
        "toeplitz simulate --model matern:1.5,40 --size 500 --count 3 --plot draws.svg --output draws.npy",
    ];

    public override Report Run(Invocation run)
    {
        int count = (int)(run.Integer(_count, least: 1, most: InputLimits.MaxColumns) ?? 1);
        SymmetricToeplitz matrix = _matrix.Read(run, SolveCommand.Budget);
        string what = $"{Wording.Count(count)} series of {Wording.Count(matrix.Size)} values";
        if ((long)count * matrix.Size > InputLimits.MaxValues)
        {
            throw new UsageException(
                $"{what} are past the limit of {Wording.Count(InputLimits.MaxValues)} values in all. "
                + "Give a smaller --count, and several seeds.");
        }

        Limits.RequireMemory(
            ((double)SolveCommand.Budget.BytesPerElement * matrix.Size)
                + (count * (BytesPerDraw + (8.0 * matrix.Size))),
            $"drawing {what}");
        GaussianSampler sampler = matrix.Sampler(run.StartProgress(), run.Cancellation);
        long seed = _seed.Read(run);
        double[][] samples = sampler.Sample(count, seed, run.StartProgress(), run.Cancellation);
        string title = $"Gaussian series from {_matrix.Describe(run)}";
        return new Report(title)
        {
            Fields = { { "size", matrix.Size, "Size M" }, { "count", count, "Series" }, { "seed", seed }, { "samples", samples } },
            Table = ResultTable.OfVectors("sample", samples),
            Plot = () => new Plot(title, new Panel("index", "value")
            {
                Title = count > MostPlotted ? $"the first {MostPlotted} of {Wording.Count(count)}" : null,
                Lines = [.. samples.Take(MostPlotted).Select((sample, i) => new Line($"sample {i + 1}", sample))],
            }),
        };
    }
}
