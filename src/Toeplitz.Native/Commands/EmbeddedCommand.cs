using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Files;
using Toeplitz.Cli.Output.Formats;
using Toeplitz.Cli.Shell;
using Toeplitz.Native.Calls;

namespace Toeplitz.Native.Commands;

/// <summary>Runs a command line inside the caller's process, and keeps what it would have printed.</summary>
internal sealed class EmbeddedCommand(Call call, ResultFormats formats) : IMessages
{
    /// <summary>Opens the inputs that are held in memory.</summary>
    public Func<string, Stream?>? OpenNamed { get; init; }

    public void Run(ToolCommand[] commands, string[] arguments)
    {
        if ((formats & ~ResultFormats.All) != 0)
        {
            throw new ArgumentException($"The formats {(int)formats} are not known.");
        }

        using var printed = new MemoryStream();
        using var pending = new PendingFiles();
        var streams = new StandardStreams(formats.HasFlag(ResultFormats.Text) ? printed : Stream.Null, Stream.Null)
        {
            OpenNamed = OpenNamed,
            OpenInput = () =>
                throw new UsageException("Standard input (-) belongs to the calling program. Give a file."),
        };
        Report? report = new CommandRunner(commands, streams, this).Run(arguments, pending, call.Cancellation);
        if (formats.HasFlag(ResultFormats.Text))
        {
            Keep(ResultFormats.Text, printed);
        }

        if (report is not null)
        {
            KeepData(report);
        }
    }

    public void Note(string text) => call.Outcome.Note(text);

    public void Warn(string text) => call.Outcome.Warn(text);

    public IProgress<double> StartProgress()
    {
        call.Report(0);
        return call;
    }

    public void EndProgress()
    {
        // The caller's display is its own.
    }

    private void KeepData(Report report)
    {
        ResultTable MainTable() => report.Table ?? ResultTable.OfSingles(report.Fields);

        KeepIfWanted(
            ResultFormats.Json,
            sink => JsonFormat.Write(sink, report, report.Fields.Select(field => WithoutRepeat(field, report))));
        KeepIfWanted(ResultFormats.Csv, sink => CsvFormat.Write(sink, MainTable()));
        KeepIfWanted(ResultFormats.Npy, sink => NpyFormat.Write(sink, MainTable()));
        if (report.Caveat is not null && (formats & (ResultFormats.Json | ResultFormats.Text)) == 0)
        {
            Note(report.Caveat);
        }
    }

    // A million adjusted p-values should not cross as text too.
    private Field WithoutRepeat(Field field, Report report) =>
        formats.HasFlag(ResultFormats.Npy) && field.Value is ResultTable table && table == report.Table
            ? field with { Value = Array.ConvertAll(NpyFormat.ColumnsOf(table), column => column.Name) }
            : field;

    private void KeepIfWanted(ResultFormats format, Action<Sink> write)
    {
        if (!formats.HasFlag(format))
        {
            return;
        }

        using var bytes = new MemoryStream();
        var sink = new Sink(bytes, call.Cancellation);
        try
        {
            write(sink);
            sink.Flush();
        }
        catch (IOException)
        {
            throw new SizeLimitException(
                "The result is past the limit of 2 GiB for one kept in memory. Write it to a file with --output.");
        }

        Keep(format, bytes);
    }

    private void Keep(ResultFormats format, MemoryStream bytes) =>
        call.Outcome.Keep(format, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
}
