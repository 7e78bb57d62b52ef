namespace Toeplitz.Cli.Output.Formats;

/// <summary>Writes eigenvectors as the columns of a matrix, holding only a band of its rows at a time.</summary>
internal static class VectorsFormat
{
    /// <summary>As many as the readers take back.</summary>
    public const int MaxEntries = 1 << 27;

    // Each band makes every vector again, so bands should be few.
    private const int MostBandEntries = 1 << 24;

    public static void Write(Sink sink, Report report, OutputFormat format, IProgress<double> progress) =>
        Write(sink, report, format, progress, (int)Math.Min(MostBandEntries, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 / sizeof(double)));

    public static void Write(Sink sink, Report report, OutputFormat format, IProgress<double> progress, int bandEntries)
    {
        Eigensystem system = report.Vectors!;
        int size = system.Size, count = system.Values.Length;
        int bandRows = Math.Clamp(bandEntries / count, 1, size);
        double[] band = GC.AllocateUninitializedArray<double>(bandRows * count);
        double[] vector = new double[size];
        WriteStart(sink, report, format, size, count);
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

        sink.Buffer.Append(format == OutputFormat.Json ? "\n  ]\n}\n"u8 : []);
    }

    private static void WriteStart(Sink sink, Report report, OutputFormat format, int size, int count)
    {
        if (format == OutputFormat.Npy)
        {
            NpyFormat.WriteHeader(sink, $"{size}, {count}");
        }
        else if (format == OutputFormat.Json)
        {
            JsonFormat.Open(sink, report, report.Fields.Singles());
            sink.Buffer.Append(",\n  \"eigenvectors\": ["u8);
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

        bool isJson = format == OutputFormat.Json;
        sink.WriteRows(rows, count, (buffer, i) =>
        {
            if (isJson)
            {
                buffer.Append(first + i == 0 ? "\n    ["u8 : ",\n    ["u8);
            }
            else
            {
                buffer.AppendInteger(first + i + 1);
                buffer.Append(',');
            }

            for (int j = 0; j < count; j++)
            {
                buffer.AppendNumber(band[(i * count) + j]);
                buffer.Append(j + 1 < count ? ',' : isJson ? ']' : '\n');
            }
        });
    }
}
