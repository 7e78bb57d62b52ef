using System.CommandLine;
using System.Reflection;
using System.Text;
using Toeplitz.Cli.Output;

namespace Toeplitz.Cli.Shell;

/// <summary>What --help and --version print.</summary>
internal static class HelpText
{
    private const int Indent = 24;

    public static string Version() =>
        typeof(HelpText).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0] + "\n";

    public static string Overview(ToolCommand[] commands)
    {
        var text = new StringBuilder("Computes with Toeplitz matrices, for time series and correlated tests.\n\n");
        text.Append("Usage: toeplitz COMMAND [options]\n\nCommands:\n");
        foreach (ToolCommand command in commands)
        {
            AppendEntry(text, command.Name, command.Description, indent: 14);
        }

        AppendEntry(text.Append("\nOptions:\n"), "--help", "Show this; after a command, its options and examples.", indent: 14);
        AppendEntry(text, "--version", "Show the version.", indent: 14);
        AppendExamples(text, Array.ConvertAll(commands, command => command.Examples[0]));
        Prose.Wrap(
            text.Append('\n'), "Exit status: 0 on success, 2 for wrong usage or input, 3 where the mathematics has no answer, 130 after Ctrl-C.");
        return text.ToString();
    }

    public static string Of(ToolCommand command)
    {
        var text = new StringBuilder();
        Prose.Wrap(text, command.Description!);
        text.Append("\nUsage: toeplitz ").Append(command.Name).Append(' ').Append(command.Usage).Append('\n');
        bool takesMatrix = command.Options.Any(option => option.Name == "--row");
        AppendGroup(
            text, command, OptionGroup.Matrix,
            takesMatrix ? "MATRIX is one of FILE, --row, --model and --series" : "Input");
        AppendGroup(text, command, OptionGroup.Own, "Options");
        AppendGroup(text, command, OptionGroup.Output, "Output");
        AppendGroup(text, command, OptionGroup.Reading, "Reading files, where the content leaves a doubt");
        AppendExamples(text, command.Examples);
        return text.ToString();
    }

    private static void AppendGroup(StringBuilder text, ToolCommand command, OptionGroup group, string heading)
    {
        var entries = new StringBuilder();
        if (group == OptionGroup.Matrix && command.File is { } file)
        {
            AppendEntry(entries, file.Name, file.Description, Indent);
        }

        foreach (Option option in command.Options)
        {
            if (((option as TextOption)?.Group ?? OptionGroup.Own) == group)
            {
                AppendEntry(entries, $"{option.Name} {option.HelpName}", option.Description, Indent);
            }
        }

        if (entries.Length > 0)
        {
            text.Append('\n').Append(heading).Append(":\n").Append(entries);
        }
    }

    private static void AppendEntry(StringBuilder text, string name, string? description, int indent)
    {
        string label = $"  {name} ";
        text.Append(label.Length <= indent ? label.PadRight(indent) : label.TrimEnd() + "\n" + new string(' ', indent));
        Prose.Wrap(text, description ?? "", indent);
    }

    private static void AppendExamples(StringBuilder text, string[] examples) =>
        text.Append("\nExamples:\n  ").AppendJoin("\n  ", examples).Append('\n');
}
