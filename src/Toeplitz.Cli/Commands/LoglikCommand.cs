using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands;

/// <summary>The Gaussian log-likelihood of one series.</summary>
internal sealed class LoglikCommand : ToolCommand
{
    private readonly MatrixOptions _matrix;
    private readonly DataFile _data;
    private readonly TextOption _approx;

    public LoglikCommand()
        : base("loglik", "Compute the log-likelihood of a zero-mean Gaussian series.")
    {
        _matrix = new MatrixOptions(this);
        _data = new DataFile(this, "--data", "The series. Its mean is not removed.");
        _approx = AddOption("--approx", "nearest", "Use the nearest circulant instead: the debiased Whittle likelihood.");
    }

    public override string Usage => "MATRIX --data FILE [options]";

    public override string[] Examples =>
    [
        "toeplitz loglik your-row.csv --data your-rhs.csv",
        "toeplitz simulate --model fgn:0.8 --size 5000 --seed 1 --output draw.csv",
        "toeplitz loglik --model fgn:0.7 --size 5000 --data draw.csv --approx nearest",
    ];

    public override Report Run(Invocation run)
    {
        string path = _data.Path(run);
        bool approximate = run.Choice(_approx, ApproximationMethod.Nearest.Name) is not null;
        SymmetricToeplitz matrix = _matrix.Read(
            run, approximate ? new SizeBudget(Limits.Size, 64) { BytesPerElementIfRough = 160 } : SolveCommand.Budget);
        double[] data = _data.Read(
            run, _matrix.ReadsFile(run), (file, column, input) => SeriesReader.ReadComplete(file, column, InputLimits.MaxValues, input));
        if (data.Length != matrix.Size)
        {
            throw new InputException(
                $"{path}: it has {Wording.Count(data.Length)} values, "
                + $"but the matrix has size {Wording.Count(matrix.Size)}. They must be equal.");
        }

        return approximate ? Approximate(run, matrix, data) : Exact(run, matrix, data);
    }

    private Report Exact(Invocation run, SymmetricToeplitz matrix, double[] data) =>
        Describe(run, matrix.Size, matrix.Likelihood(data, run.StartProgress(), run.Cancellation), caveat: null);

    private Report Approximate(Invocation run, SymmetricToeplitz matrix, double[] data)
    {
        Approximation approximation = matrix.Approximate();
        string caveat =
            "The likelihood is approximate (debiased Whittle): it is that of the nearest circulant, "
            + $"whose eigenvalues are off by at most {Prose.Number(approximation.RmsErrorBound)} in root mean square. "
            + "Its own error has no cheap bound.";
        Report report = Describe(run, matrix.Size, approximation.Circulant!.Likelihood(data), caveat);
        report.Fields.Add("rmsErrorBound", approximation.RmsErrorBound);
        return report;
    }

    private Report Describe(Invocation run, int size, Likelihood likelihood, string? caveat)
    {
        if (likelihood.Warning is { } warning)
        {
            run.Warn(warning);
        }

        return new Report($"Gaussian log-likelihood under {_matrix.Describe(run)}")
        {
            Caveat = caveat,
            Fields =
            {
                { "size", size, "Size M" },
                { "logLikelihood", likelihood.LogLikelihood, "Log-likelihood", true },
                { "condition", likelihood.Condition, SolveCommand.ConditionLabel },
            },
        };
    }
}
