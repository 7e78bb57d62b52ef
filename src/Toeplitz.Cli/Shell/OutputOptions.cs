using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Formats;

namespace Toeplitz.Cli.Shell;

/// <summary>The options that say where results go.</summary>
internal sealed class OutputOptions(ToolCommand command, bool plots, bool hasVectors)
{
    private const OptionGroup Group = OptionGroup.Output;

    private readonly TextOption _format = command.AddOption(
        "--format", "FORMAT", "For standard output: text (the default, a summary), or csv or json (complete).", Group);
    private readonly TextOption _output = command.AddOption("--output", "FILE", "Write the result to a .csv, .json or .npy file.", Group);

    public TextOption? Vectors { get; } = hasVectors
        ? command.AddOption("--vectors", "FILE", "Write the eigenvectors as the columns of a .csv, .json or .npy file.", Group)
        : null;

    public TextOption? Plot { get; } = plots ? command.AddOption("--plot", "FILE.svg", "Draw the result.", Group) : null;

    public Delivery Delivery(Invocation run)
    {
        // The names are in the order of the enum.
        var format = (OutputFormat?)run.Choice(_format, "text", "csv", "json");
        return new Delivery(format, run.Text(_output), run.Text(Vectors), run.Text(Plot));
    }
}
