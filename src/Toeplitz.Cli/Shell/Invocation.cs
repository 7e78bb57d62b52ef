using System.CommandLine;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Formats;
using Toeplitz.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>One run of a command: the values of its options, and its ways to the user.</summary>
internal sealed class Invocation(
    ToolCommand command, ParseResult parsed, StandardStreams streams, IMessages messages,
    CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    /// <summary>The file that was named without an option.</summary>
    public string? File => command.File is null ? null : parsed.GetValue(command.File);

    /// <summary>The value of --column.</summary>
    public string? Column => command.Reading.Column(this);

    /// <summary>What the readers need.</summary>
    public InputOptions Input => command.Reading.Input(this, streams);

    public bool WantsPlot => Has(command.Output.Plot);

    public void Note(string text) => messages.Note(text);

    public void Warn(string text) => messages.Warn(text);

    /// <summary>Starts the clock for one long step. Progress shows only on a terminal, and after a second.</summary>
    public IProgress<double> StartProgress() => messages.StartProgress();

    /// <summary>Whether --vectors was given. Call it before the work: it refuses more entries than the limit.</summary>
    public bool WantsVectors(int size, int count)
    {
        bool wanted = Has(command.Output.Vectors);
        return wanted && (long)size * count > VectorsFormat.MaxEntries
            ? throw new UsageException(
                $"--vectors: {Wording.Count(count)} vectors of size {Wording.Count(size)} are past the limit of "
                + $"{Wording.Count(VectorsFormat.MaxEntries)} "
                + "entries. Give a smaller size, or leave --vectors out.")
            : wanted;
    }

    public bool Has(Option? option) => option is not null && parsed.GetResult(option) is { Implicit: false };

    public string[] All(Option<string[]> option) => parsed.GetValue(option) ?? [];

    public string? Text(TextOption? option) => option is null ? null : parsed.GetValue(option);

    public string Required(TextOption option) =>
        Text(option) ?? throw new UsageException($"{command.Name} needs {option.Name} {option.HelpName}. {option.Description}");

    public double? Number(TextOption option) => Text(option) is { } text ? OptionValues.Number(option.Name, text) : null;

    public long? Integer(TextOption option, long least, long most = long.MaxValue) =>
        Text(option) is { } text ? OptionValues.Integer(option.Name, text, least, most) : null;

    /// <summary>The position of the option's value among the names.</summary>
    public int? Choice(TextOption option, params string[] names) => Text(option) is { } text ? OptionValues.Choice(option.Name, text, names) : null;

    /// <summary>Refuses any of the options that was given; <paramref name="reason"/> follows its name in the message.</summary>
    public void Refuse(string reason, params Option[] options)
    {
        if (Array.Find(options, Has) is { } misplaced)
        {
            throw new UsageException($"{misplaced.Name} {reason}.");
        }
    }

    public List<string> InputFiles()
    {
        List<string> files = File is { } file ? [file] : [];
        foreach (Option option in command.Options)
        {
            if (option is TextOption { IsInput: true } input && Text(input) is { } path)
            {
                files.Add(
                    path == "-" && files.Contains("-")
                        ? throw new UsageException($"{input.Name} -: standard input can be read only once. Give a file.")
                        : path);
                files.AddRange(input.Reads?.Invoke(path) ?? []);
            }
        }

        return files;
    }
}
