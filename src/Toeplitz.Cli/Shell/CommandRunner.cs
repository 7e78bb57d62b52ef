using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>Carries out one command line: parse, check the outputs, run the command, write its report.</summary>
internal sealed class CommandRunner(ToolCommand[] commands, StandardStreams streams, IMessages messages)
{
    /// <summary>Returns the report that was delivered; help and --version have none. Failures are thrown.</summary>
    public Report? Run(string[] args, PendingFiles pending, CancellationToken cancellation)
    {
        if (args is ["help", ..])
        {
            args = [.. args[1..], "--help"];
        }

        // RootCommand would ask for the program's arguments, and a native library has none.
        var root = new Command("toeplitz") { new HelpOption() };
        foreach (ToolCommand each in commands)
        {
            root.Subcommands.Add(each);
        }

        // A file name may start with @, and a value with a minus.
        ParseResult parsed = root.Parse(
            args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var command = parsed.CommandResult.Command as ToolCommand;
        if (parsed.Action is HelpAction)
        {
            Print(command is null ? HelpText.Overview(commands) : HelpText.Of(command));
            return null;
        }

        if (command is null)
        {
            Print(args is ["--version"] ? HelpText.Version() : throw NoCommand(args));
            return null;
        }

        RequireWellFormed(command, parsed);
        return Execute(command, new Invocation(command, parsed, streams, messages, cancellation), pending);
    }

    private Report Execute(ToolCommand command, Invocation run, PendingFiles pending)
    {
        List<string> inputs = run.InputFiles();
        if (inputs.Count == 0)
        {
            command.Reading.RefuseAll(run);
        }

        Delivery delivery = command.Output.Delivery(run);
        delivery.Check(inputs, pending);
        Report report = command.Run(run);
        delivery.Send(report, streams.Output, messages, pending, run.Cancellation);
        return report;
    }

    private static void RequireWellFormed(ToolCommand command, ParseResult parsed)
    {
        // The parser would take a mistyped option for the file's name.
        Token? previous = null;
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.DoubleDash)
            {
                break;
            }

            bool isValue = previous?.Type == TokenType.Option
                && !command.Options.Any(option => option is Option<bool> && option.Name == previous.Value);
            if (token.Type == TokenType.Argument && !isValue && token.Value is ['-', _, ..])
            {
                throw Misused(command, $"{command.Name} has no option {Wording.Quote(token.Value)}.");
            }

            if (isValue && token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                throw Misused(command, $"{previous!.Value} needs a value.");
            }

            previous = token;
        }

        if (parsed.Errors.Count > 0)
        {
            throw Misused(command, parsed.Errors[0].Message);
        }
    }

    private static UsageException Misused(ToolCommand command, string fault) =>
        new($"{fault} See toeplitz {command.Name} --help.");

    private UsageException NoCommand(string[] args) => new(
        (args.Length == 0 ? "No command was given." : $"{Wording.Quote(args[0])} is not a command.")
        + $" Start with one of {string.Join(", ", Array.ConvertAll(commands, command => command.Name))}, "
        + "or see toeplitz --help.");

    private void Print(string text) =>
        Destination.Guard("standard output", () => streams.Output.Write(Encoding.UTF8.GetBytes(text)));
}
