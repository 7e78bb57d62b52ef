using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files.Readers;
using Toeplitz.Solvers;

namespace Toeplitz.Cli.Commands;

/// <summary>Checked solutions for one or more right-hand sides.</summary>
internal sealed class SolveCommand : ToolCommand
{
    public const string ConditionLabel = "Condition number (estimate)";

    // Not a dictionary, which would have to be compiled at every start of every command.
    private static readonly NamedPreconditioner[] Preconditioners =
    [
        new("auto", Preconditioner.Automatic),
        new("none", Preconditioner.None),
        new("nearest", Preconditioner.Nearest),
        new("strang", Preconditioner.Strang),
        new("grenander-szego", Preconditioner.GrenanderSzego),
        new("cosine", Preconditioner.Cosine),
    ];

    private static readonly string[] PreconditionerNames = Array.ConvertAll(Preconditioners, each => each.Name);

    private readonly MatrixOptions _matrix;
    private readonly DataFile _rightHandSides;
    private readonly TextOption _preconditioner;

    public SolveCommand()
        : base("solve", "Solve a linear system, with a checked residual.")
    {
        _matrix = new MatrixOptions(this, general: true);
        _rightHandSides = new DataFile(this, "--rhs", "The right-hand sides, one in each column.");
        _preconditioner = AddChoice(
            "--preconditioner", "NAME", "For a symmetric matrix, iterate first at any size, with this preconditioner",
            PreconditionerNames);
    }

    /// <summary>Measured peaks of the solvers, the determinant and the likelihood, rounded up.</summary>
    public static SizeBudget Budget => new(Limits.SolveSize, 300);

    public override string Usage => "MATRIX --rhs FILE [options]";

    public override string[] Examples =>
    [
        "toeplitz solve your-row.csv --rhs your-rhs.csv",
        "toeplitz solve your-row.csv --first-column your-first-column.csv --rhs your-rhs.csv",
        "toeplitz solve your-row.csv --rhs your-rhs.csv --preconditioner strang --output solution.npy",
    ];

    public override Report Run(Invocation run)
    {
        _rightHandSides.Path(run);
        Preconditioner preconditioner =
            Preconditioners[run.Choice(_preconditioner, PreconditionerNames) ?? 0].Value;
        GivenMatrix matrix = _matrix.ReadGeneral(run, Budget);
        int size = matrix.Row.Size;
        if (matrix.FirstColumn is not null && preconditioner != Preconditioner.Automatic)
        {
            run.Refuse("is for a symmetric matrix, and this one is not. Leave it out", _preconditioner);
        }

        double[][] columns = _rightHandSides.Read(
            run, _matrix.ReadsFile(run), (path, column, input) => ColumnsReader.Read(path, column, size, input));
        Limits.RequireMemory(
            size * (Budget.BytesPerElement + 16.0 * columns.Length),
            $"{Wording.Count(columns.Length)} right-hand sides");
        SolveReport report = SolveInPlace(run, matrix, columns, preconditioner);
        if (report.Warning is { } warning)
        {
            run.Warn(warning);
        }

        return new Report($"Solution for {_matrix.Describe(run)}")
        {
            Fields =
            {
                { "size", size, "Size M" },
                { "algorithm", report.Algorithm.Name(), "Algorithm" },
                { "iterations", report.Iterations, report.Iterations > 0 ? "Iterations" : null },
                { "relativeResidual", report.RelativeResidual, "Relative residual" },
                { "backwardError", report.BackwardError, "Backward error" },
                { "condition", report.Condition, ConditionLabel },
                { "solutions", columns },
            },
            Table = ResultTable.OfVectors("solution", columns),
        };
    }

    /// <summary>The nonsymmetric matrix, if there is memory for the vectors that GMRES keeps.</summary>
    public static GeneralToeplitz<double> General(GivenMatrix matrix)
    {
        (Budget with { BytesPerElement = 400 }).Require(matrix.Row.Size);
        return new GeneralToeplitz<double>(matrix.FirstColumn, matrix.Row.FirstRow);
    }

    /// <summary>Replaces each right-hand side by its solution.</summary>
    private static SolveReport SolveInPlace(
        Invocation run, GivenMatrix matrix, double[][] columns, Preconditioner preconditioner)
    {
        int size = matrix.Row.Size;
        double[] values = new double[checked(size * columns.Length)];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].CopyTo(values, i * size);
        }

        SolveReport report = matrix.FirstColumn is null
            ? matrix.Row.SolveInto(values, values, preconditioner, run.StartProgress(), run.Cancellation)
            : General(matrix).SolveInto(values, values, run.StartProgress(), run.Cancellation);
        for (int i = 0; i < columns.Length; i++)
        {
            values.AsSpan(i * size, size).CopyTo(columns[i]);
        }

        return report;
    }

    private sealed record NamedPreconditioner(string Name, Preconditioner Value);
}
