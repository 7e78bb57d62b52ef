namespace Toeplitz.Cli.Output.Formats;

/// <summary>Writes eigenvectors as the columns of a matrix, holding only a band of its rows at a time.</summary>
internal static class VectorsFormat
{
    /// <summary>As many as the readers take back.</summary>
    public const int MaxEntries = 1 << 27;

    // Each band makes every vector again, so bands should be few.
    private const int MostBandEntries = 1 << 24;

    public static void Write(Sink sink, Report report, OutputFormat format, IProgress<double> progress) =>
        Write(
            sink, report, format, progress,
            (int)Math.Min(MostBandEntries, Limits.AvailableMemory() / 4 / sizeof(double)));

    public static void Write(Sink sink, Report report, OutputFormat format, IProgress<double> progress, int bandEntries)
    {
        if (format == OutputFormat.Json)
        {
            WriteJson(sink, report, progress);
            return;
        }

        Eigensystem system = report.Vectors!;
        int size = system.Size, count = system.Values.Length;
        int bandRows = Math.Clamp(bandEntries / count, 1, size);
        double[] band = GC.AllocateUninitializedArray<double>(bandRows * count);
        double[] vector = new double[size];
        WriteStart(sink, format, size, count);
        for (int first = 0; first < size; first += bandRows)
        {
            progress.Report((double)first / size);
            int rows = Math.Min(bandRows, size - first);
            for (int j = 0; j < count; j++)
            {
                system.Vector(j, vector);
                for (int i = 0; i < rows; i++)
                {
                    band[(i * count) + j] = vector[first + i];
                }
            }

            WriteBand(sink, format, band, first, rows, count);
        }
    }

    // In JSON a column is an array of its own, as the readers expect, so no band is needed.
    private static void WriteJson(Sink sink, Report report, IProgress<double> progress)
    {
        Eigensystem system = report.Vectors!;
        double[] vector = new double[system.Size];
        JsonFormat.Open(sink, report, report.Fields.Singles());
        sink.Buffer.Append(",\n  \"eigenvectors\": ["u8);
        for (int j = 0; j < system.Values.Length; j++)
        {
            progress.Report((double)j / system.Values.Length);
            system.Vector(j, vector);
            sink.Buffer.Append(j == 0 ? "\n    "u8 : ",\n    "u8);
            JsonFormat.WriteNumbers(sink, () => vector);
        }

        sink.Buffer.Append("\n  ]\n}\n"u8);
    }

    private static void WriteStart(Sink sink, OutputFormat format, int size, int count)
    {
        if (format == OutputFormat.Npy)
        {
            NpyFormat.WriteHeader(sink, $"{size}, {count}");
        }
        else
        {
            sink.Buffer.Append("index"u8);
            sink.WriteRows(count, 1, (buffer, j) => buffer.Append($",vector{j + 1}"));
            sink.Buffer.Append('\n');
        }
    }

    private static void WriteBand(Sink sink, OutputFormat format, double[] band, int first, int rows, int count)
    {
        if (format == OutputFormat.Npy)
        {
            NpyFormat.WriteNumbers(sink, band.AsSpan(0, rows * count));
            return;
        }

        sink.WriteRows(rows, count, (buffer, i) =>
        {
            buffer.AppendInteger(first + i + 1);
            buffer.Append(',');
            for (int j = 0; j < count; j++)
            {
                buffer.AppendNumber(band[(i * count) + j]);
                buffer.Append(j + 1 < count ? ',' : '\n');
            }
        });
    }
}
