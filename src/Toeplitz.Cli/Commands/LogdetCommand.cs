using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands;

/// <summary>The determinant, as a logarithm and a sign.</summary>
internal sealed class LogdetCommand : ToolCommand
{
    private readonly MatrixOptions _matrix;

    public LogdetCommand()
        : base("logdet", "Compute the logarithm of the determinant, and its sign.") => _matrix = new MatrixOptions(this);

    public override string[] Examples =>
    [
        "toeplitz logdet --model fgn:0.8 --size 65536",
        "toeplitz logdet --row 1,1,0 --format json",
    ];

    public override Report Run(Invocation run)
    {
        SymmetricToeplitz matrix = _matrix.Read(run, SolveCommand.Budget);
        Determinant determinant = matrix.Determinant(run.StartProgress(), run.Cancellation);
        return new Report($"Determinant of {_matrix.Describe(run)}")
        {
            Fields =
            {
                { "size", matrix.Size, "Size M" },
                { "logAbsDeterminant", determinant.LogAbsolute, "log |det|", true },
                { "sign", determinant.Sign, "Sign" },
            },
        };
    }
}
