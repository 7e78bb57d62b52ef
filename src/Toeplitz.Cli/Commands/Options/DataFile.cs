using Toeplitz.Cli.Shell;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>A command's second file, beside the one that names the matrix: right-hand sides, data or p-values.</summary>
internal sealed class DataFile(ToolCommand command, string name, string description)
{
    private readonly TextOption _file = command.AddInputFile(name, description);
    private readonly TextOption _column = Own(command, name, "column", "NAME|N");
    private readonly TextOption _skip = Own(command, name, "skip", "N");
    private readonly TextOption _skipLast = Own(command, name, "skip-last", "N");
    private readonly TextOption _where = Own(command, name, "where", "NAME=VALUE");
    private readonly TextOption _time = Own(command, name, "time-column", "NAME|N");

    public bool IsGiven(Invocation run)
    {
        if (!run.Has(_file))
        {
            run.Refuse($"applies only with {name}", _column, _skip, _skipLast, _where, _time);
        }

        return run.Has(_file);
    }

    public string Path(Invocation run) => run.Required(_file);

    /// <summary>
    /// Calls a reader with the path, the column and the options. Those that pick rows are for the other file, if there
    /// is one.
    /// </summary>
    public T Read<T>(Invocation run, bool columnIsTaken, Func<string, string?, InputOptions, T> read)
    {
        bool rowsAreTaken = run.InputFiles().Count > 1;
        InputOptions usual = rowsAreTaken
            ? run.Input with { Skip = 0, SkipLast = null, Where = null, TimeColumn = null }
            : run.Input;
        InputOptions options = usual with
        {
            Skip = ReadingOptions.Lines(run, _skip) ?? usual.Skip,
            SkipLast = ReadingOptions.Lines(run, _skipLast) ?? usual.SkipLast,
            Where = run.Text(_where) ?? usual.Where,
            TimeColumn = run.Text(_time) ?? usual.TimeColumn,
        };
        List<string> taken = rowsAreTaken ? ["skip", "where", "time-column"] : [];
        taken.AddRange(columnIsTaken ? ["column"] : []);
        var advice = new RenamedOptions([.. taken.Select(option => ($"--{option}", $"--data-{option}"))]);
        return advice.Read(
            options, input => read(Path(run), run.Text(_column) ?? (columnIsTaken ? null : run.Column), input));
    }

    private static TextOption Own(ToolCommand command, string file, string option, string valueName) =>
        command.AddOption(
            $"--data-{option}", valueName, $"--{option} for {file}, beside another file.", OptionGroup.Reading);
}
