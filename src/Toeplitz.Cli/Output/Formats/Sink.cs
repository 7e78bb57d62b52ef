namespace Toeplitz.Cli.Output.Formats;

/// <summary>Appends one row of a long list. It may be called on several threads at once.</summary>
internal delegate void RowFormatter(Utf8Buffer buffer, int row);

/// <summary>Takes output to a stream in large pieces, and formats long lists on all cores.</summary>
internal sealed class Sink(Stream stream, CancellationToken cancellation)
{
    private const int CellsPerPiece = 1 << 15;
    private const int FlushBytes = 1 << 16;
    private const int MostThreads = 8;

    private Utf8Buffer[]? _pieces;

    /// <summary>What is not yet written.</summary>
    public Utf8Buffer Buffer { get; } = new();

    public void WriteRows(int rows, int cellsPerRow, RowFormatter format)
    {
        int rowsPerPiece = Math.Max(1, CellsPerPiece / cellsPerRow);
        if (rows > rowsPerPiece)
        {
            WriteInPieces(rows, rowsPerPiece, format);
            return;
        }

        for (int row = 0; row < rows; row++)
        {
            format(Buffer, row);
        }

        if (Buffer.Written.Length >= FlushBytes)
        {
            Flush();
        }
    }

    /// <summary>Writes bytes without copying them.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        Flush();
        stream.Write(bytes);
    }

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Buffer.Written.IsEmpty)
        {
            stream.Write(Buffer.Written);
            Buffer.Clear();
        }
    }

    private void WriteInPieces(int rows, int rowsPerPiece, RowFormatter format)
    {
        Utf8Buffer[] pieces = _pieces ??= new Utf8Buffer[2 * Math.Min(Environment.ProcessorCount, MostThreads)];
        for (int first = 0; first < rows; first += pieces.Length * rowsPerPiece)
        {
            Parallel.For(0, pieces.Length, i =>
            {
                Utf8Buffer piece = pieces[i] ??= new Utf8Buffer();
                piece.Clear();
                int start = first + (i * rowsPerPiece);
                for (int row = start, end = Math.Min(rows, start + rowsPerPiece); row < end; row++)
                {
                    format(piece, row);
                }
            });
            foreach (Utf8Buffer piece in pieces)
            {
                Write(piece.Written);
            }
        }
    }
}
