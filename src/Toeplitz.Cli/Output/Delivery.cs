using Toeplitz.Cli.Output.Files;
using Toeplitz.Cli.Output.Formats;
using Toeplitz.Cli.Output.Plots;

namespace Toeplitz.Cli.Output;

/// <summary>Where the results of one run go. It is checked before the work, and carried out after it.</summary>
internal sealed class Delivery
{
    private readonly OutputFormat _format;
    private readonly List<Destination> _destinations = [];
    private readonly Destination? _output;
    private readonly Destination? _vectors;

    /// <summary>Takes the values of --format, --output, --vectors and --plot.</summary>
    public Delivery(OutputFormat? format, string? output, string? vectors, string? plot)
    {
        _format = format ?? OutputFormat.Text;
        OutputFormat[] data = [OutputFormat.Csv, OutputFormat.Json, OutputFormat.Npy];
        _output = Add("--output", output, data, format ?? OutputFormat.Csv);
        _vectors = Add("--vectors", vectors, data, format == OutputFormat.Json ? OutputFormat.Json : OutputFormat.Csv);
        Add("--plot", plot, [OutputFormat.Svg], OutputFormat.Svg);
    }

    /// <summary>Refuses an output that cannot be written, or that is an input or another output.</summary>
    public void Check(List<string> inputs, PendingFiles pending)
    {
        foreach (Destination destination in _destinations)
        {
            if (inputs.Find(input => Identify(input) is { } identity && destination.Overwrites(identity)) is { } overwritten)
            {
                throw new OutputException(
                    $"{destination.Option} {destination.Name} would overwrite the input {(overwritten == "-" ? "that - stands for" : overwritten)}. "
                    + "Choose another name.");
            }

            if (_destinations.Find(other => other != destination && other.Collides(destination)) is { } twin)
            {
                throw new OutputException(
                    $"{destination.Option} {destination.Name} and {twin.Option} {twin.Name} are the same file. Give each its own.");
            }

            destination.RequireWritable(pending);
        }
    }

    public void Send(
        Report report, Stream standardOutput, IMessages messages, PendingFiles pending, CancellationToken cancellation)
    {
        var written = new List<string>();
        Destination? onStandardOutput = null;
        foreach (Destination destination in _destinations)
        {
            if (destination.IsStandardOutput)
            {
                onStandardOutput = destination;
                continue;
            }

            destination.Write(pending, stream => Write(stream, destination));
            written.Add(destination.Name);
        }

        messages.EndProgress();
        if (report.Caveat is not null
            && (_format == OutputFormat.Csv || _destinations.Exists(file => file.Format is OutputFormat.Csv or OutputFormat.Npy)))
        {
            // These formats must read back in, so they have no room for it.
            messages.Note(report.Caveat);
        }

        // The files get their names last, so that a failure here leaves none of them.
        Destination.Guard("standard output", () => Write(standardOutput, onStandardOutput));
        pending.Commit();

        void Write(Stream stream, Destination? destination)
        {
            var sink = new Sink(stream, cancellation);
            OutputFormat format = destination?.Format ?? _format;
            if (destination is not null && destination == _vectors)
            {
                VectorsFormat.Write(sink, report, format, messages.StartProgress());
            }
            else
            {
                WriteReport(sink, report, format, withTable: destination is not null || _output is null, written);
            }

            sink.Flush();
        }
    }

    private static void WriteReport(Sink sink, Report report, OutputFormat format, bool withTable, List<string> written)
    {
        switch (format)
        {
            case OutputFormat.Text:
                TextFormat.Write(sink, report, withTable, written);
                break;
            case OutputFormat.Csv:
                CsvFormat.Write(sink, report.Table ?? ResultTable.OfSingles(report.Fields));
                break;
            case OutputFormat.Npy:
                NpyFormat.Write(sink, report.Table ?? ResultTable.OfSingles(report.Fields));
                break;
            case OutputFormat.Json:
                JsonFormat.Write(sink, report);
                break;
            default:
                sink.Write(SvgPlot.Render(report.Plot!(), report.Caveat));
                break;
        }
    }

    private static FileIdentity? Identify(string input)
    {
        try
        {
            return new FileIdentity(input == "-" ? "/dev/stdin" : input);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader will say what is wrong with it.
            return null;
        }
    }

    private Destination? Add(string option, string? name, OutputFormat[] formats, OutputFormat streamFormat)
    {
        if (name is null)
        {
            return null;
        }

        _destinations.Add(Destination.Of(option, name, formats, streamFormat));
        return _destinations[^1];
    }
}
