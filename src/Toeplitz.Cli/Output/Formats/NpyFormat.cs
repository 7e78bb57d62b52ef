using System.Numerics;
using System.Runtime.InteropServices;

namespace Toeplitz.Cli.Output.Formats;

/// <summary>Writes NumPy's format, version 1.0: doubles in C order.</summary>
internal static class NpyFormat
{
    // Small enough to be still in the cache when it is written after its check.
    private const int PieceLength = 1 << 16;

    /// <summary>Writes the numbers of a table: a vector for one column, and a matrix for more.</summary>
    public static void Write(Sink sink, ResultTable table)
    {
        Column[] columns = ColumnsOf(table);
        WriteHeader(sink, columns.Length == 1 ? $"{table.Rows}," : $"{table.Rows}, {columns.Length}");
        if (columns is [{ Numbers: { } numbers, HasGaps: false }])
        {
            WriteNumbers(sink, numbers);
            return;
        }

        int rowsPerPiece = Math.Max(1, PieceLength / columns.Length);
        double[] piece = new double[rowsPerPiece * columns.Length];
        for (int first = 0; first < table.Rows; first += rowsPerPiece)
        {
            int length = 0;
            for (int row = first, end = Math.Min(table.Rows, first + rowsPerPiece); row < end; row++)
            {
                foreach (Column column in columns)
                {
                    piece[length++] = column.Numbers?[row] ?? column.Integer(row);
                }
            }

            WriteNumbers(sink, piece.AsSpan(0, length), Array.Exists(columns, column => column.HasGaps));
        }
    }

    public static Column[] ColumnsOf(ResultTable table) =>
        Array.FindAll(table.Columns, column => !column.IsIndex && column.Texts is null);

    public static void WriteHeader(Sink sink, string shape)
    {
        // The data starts at byte 128: ten bytes of preamble, and a header that is padded to fill the rest.
        const byte HeaderLength = 118;
        sink.Buffer.Append([0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0, HeaderLength, 0]);
        string type = BitConverter.IsLittleEndian ? "<f8" : ">f8";
        sink.Buffer.Append($"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(HeaderLength - 1) + "\n");
    }

    public static void WriteNumbers(Sink sink, ReadOnlySpan<double> numbers, bool hasGaps = false)
    {
        for (int start = 0; start < numbers.Length; start += PieceLength)
        {
            ReadOnlySpan<double> piece = numbers.Slice(start, Math.Min(PieceLength, numbers.Length - start));
            sink.Write(hasGaps || AllFinite(piece) ? MemoryMarshal.AsBytes(piece) : throw new NotFiniteException());
        }
    }

    // Zero times a number is zero, unless the number is NaN or infinite.
    private static bool AllFinite(ReadOnlySpan<double> numbers)
    {
        Vector<double> sums = Vector<double>.Zero;
        foreach (Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(numbers))
        {
            sums += vector * 0.0;
        }

        double sum = Vector.Sum(sums);
        foreach (double number in numbers[^(numbers.Length % Vector<double>.Count)..])
        {
            sum += number * 0.0;
        }

        return sum == 0;
    }
}
