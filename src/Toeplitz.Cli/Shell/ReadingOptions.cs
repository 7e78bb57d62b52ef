using Toeplitz.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>The options that overrule the guesses about a file.</summary>
internal sealed class ReadingOptions(ToolCommand command)
{
    private readonly TextOption _column = Add(
        command, "--column", "NAME|N", "The column to read, by name or counting from 1.");
    private readonly TextOption _time = Add(
        command, "--time-column", "NAME|N",
        "The column of times or lags; several, as in year,month; or none to take the rows as they stand.");
    private readonly TextOption _where = Add(
        command, "--where", "NAME=VALUE", "Read only the rows with this value in that column.");
    private readonly TextOption _skip = Add(command, "--skip", "N", "Ignore the first N lines.");
    private readonly TextOption _skipLast = Add(
        command, "--skip-last", "N", "Ignore the last N rows; 0 takes no row for a total or a footer.");
    private readonly TextOption _marks = Add(
        command, "--na", "VALUES", "Further marks of a missing value, as in -999,M; none keeps such a code as data.");
    private readonly TextOption _dateOrder = Add(
        command, "--date-order", "ORDER", "For dates such as 01/02/03: dmy, mdy or ymd.");
    private readonly TextOption _delimiter = Add(
        command, "--delimiter", "CHAR", "One character, or comma, semicolon, tab, space or pipe.");
    private readonly TextOption _decimal = Add(command, "--decimal", "MARK", "The decimal mark: point or comma.");
    private readonly TextOption _encoding = Add(
        command, "--encoding", "NAME", "The text encoding, such as utf-16 or windows-1251.");
    private readonly TextOption _sheet = Add(
        command, "--sheet", "NAME|N", "The sheet of a workbook, or the file in a zip archive.");

    public static int? Lines(Invocation run, TextOption option) =>
        (int?)run.Integer(option, least: 0, most: InputLimits.MaxValues);

    public string? Column(Invocation run) => run.Text(_column);

    public InputOptions Input(Invocation run, StandardStreams streams) => new()
    {
        TimeColumn = run.Text(_time),
        Where = run.Text(_where),
        Skip = Lines(run, _skip) ?? 0,
        SkipLast = Lines(run, _skipLast),
        MissingMarks = run.Text(_marks),
        DateOrder = run.Text(_dateOrder),
        Delimiter = run.Text(_delimiter),
        DecimalMark = run.Text(_decimal),
        Encoding = run.Text(_encoding),
        Sheet = run.Text(_sheet),
        OpenStandardInput = streams.OpenInput,
        OpenNamed = streams.OpenNamed,
        Note = run.Note,
        Warn = run.Warn,
        Cancellation = run.Cancellation,
    };

    public void RefuseAll(Invocation run) => run.Refuse(
        "applies only when a file is read",
        _column, _time, _where, _skip, _skipLast, _marks, _dateOrder, _delimiter, _decimal, _encoding, _sheet);

    private static TextOption Add(ToolCommand command, string name, string valueName, string description) =>
        command.AddOption(name, valueName, description, OptionGroup.Reading);
}
