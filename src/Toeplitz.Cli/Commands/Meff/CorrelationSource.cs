using System.CommandLine;
using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Tests given as a full correlation matrix, which may have gaps or negative eigenvalues.</summary>
internal sealed class CorrelationSource
{
    private const int BytesPerCorrelation = 24;

    private readonly TextOption _file;
    private readonly TextOption _missing;

    public CorrelationSource(ToolCommand command, MatrixOptions matrix)
    {
        _file = command.AddInputFile("--corr", "A full correlation or LD matrix (r, not r squared).");
        _missing = matrix.ShareMissing(_file, "drop", "drop markers until no entry is missing.");
        Repair = command.AddFlag(
            "--repair", "With --corr and --simulate: simulate from a valid correlation matrix near an indefinite one.");
    }

    public Option<bool> Repair { get; }

    public bool IsGiven(Invocation run)
    {
        run.Refuse("applies only with --corr", run.Has(_file) ? [] : [Repair]);
        return run.Has(_file);
    }

    public TestFamily Read(Invocation run)
    {
        CorrelationMatrix read = ReadFile(run, dropMissing: run.Choice(_missing, "drop") is not null);
        return new TestFamily(read.ToTests(), MatrixOptions.Name(run.Text(_file)!), "the correlations as given")
        {
            Facts = run.Has(_missing) ? new Fields { { "markersDropped", read.Dropped.Count } } : [],
        };
    }

    /// <summary>Simulates the tests of any source, after repairing them if that was asked for.</summary>
    public NullMaximum Simulate(Invocation run, TestFamily family, int draws, long seed)
    {
        try
        {
            return family.Tests.SimulateMaximum(draws, seed, run.StartProgress(), run.Cancellation);
        }
        catch (NumericalException error) when (error.Failure == NumericalFailure.NotPositiveDefinite && run.Has(_file))
        {
            if (!run.Has(Repair))
            {
                throw new NumericalException(
                    error.Failure,
                    "The matrix is not positive semidefinite, "
                    + "as happens when each correlation comes from other samples, so nothing can be drawn from it. "
                    + "Give --repair to simulate from a valid correlation matrix near it.");
            }
        }

        CorrelationRepair repair = family.Tests.Repair(run.StartProgress(), run.Cancellation);
        family.Facts.Add("repairLargestChange", repair.LargestChange);
        family.Facts.Add("repairDistance", repair.Distance);
        run.Note(
            "the simulation uses a repaired matrix: no correlation moved by more than "
            + $"{Wording.Rounded(repair.LargestChange)}, and all by {Wording.Rounded(repair.Distance)} in the "
            + "Frobenius norm. The counts are those of the matrix as given.");
        return repair.Tests.SimulateMaximum(draws, seed, run.StartProgress(), run.Cancellation);
    }

    private CorrelationMatrix ReadFile(Invocation run, bool dropMissing)
    {
        long memory = Limits.AvailableMemory();
        int fitting = (int)Math.Sqrt(memory / BytesPerCorrelation);
        try
        {
            return CorrelationReader.Read(
                run.Text(_file)!, Math.Min(fitting, Limits.CorrelationMatrixSize), dropMissing, run.Input);
        }
        catch (InputException error) when (error.Passed is { } passed && passed.Limit == fitting)
        {
            throw passed.RefuseForMemory(memory);
        }
    }
}
