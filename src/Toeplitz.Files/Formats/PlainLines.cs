using System.Runtime.CompilerServices;
using Toeplitz.Files.Cells;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Formats;

/// <summary>Takes the lag or time of a plain line, or returns false to have the line read with all checks.</summary>
internal delegate bool KeyParser(ReadOnlySpan<byte> cell, byte mark, out double key);

/// <summary>
/// The short cut through a long table: one pass over lines that start with a digit, have no quotes, and hold a plain
/// number in the wanted column. It stops before any other line, which is then split and checked as usual.
/// </summary>
internal sealed class PlainLines(int width, int column, NumberBuffer values, NumberBuffer keys)
{
    /// <summary>The column of lags or times, or -1.</summary>
    public int KeyColumn { get; init; } = -1;

    public KeyParser? ParseKey { get; init; }

    public static bool ParseNumber(ReadOnlySpan<byte> cell, byte mark, out double key) =>
        DecimalScanner.Scan(cell, mark, out key) == cell.Length && !cell.IsEmpty;

    /// <summary>Returns how much of the text was read.</summary>
    [MethodImpl(Compile.Kernel)]
    public (int Bytes, int Lines) Read(ReadOnlySpan<byte> text, byte delimiter, byte mark)
    {
        int done = 0;
        int lines = 0;
        while (mark != delimiter && ReadLine(text[done..], delimiter, mark) is > 0 and int length)
        {
            done += length;
            lines++;
        }

        return (done, lines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PassSpaces(ReadOnlySpan<byte> text, int at, byte delimiter)
    {
        while (delimiter == CellSplitter.WhiteSpace && at < text.Length && text[at] is (byte)' ' or (byte)'\t')
        {
            at++;
        }

        return at;
    }

    // Stops at a quote or a comment too, which then fails to be the delimiter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PassCell(ReadOnlySpan<byte> text, int at, byte delimiter)
    {
        while (at < text.Length && text[at] != delimiter && text[at] is > (byte)'#' or (byte)' ')
        {
            at++;
        }

        return at;
    }

    // Returns the line's length with its end, or 0 if it is not plain.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadLine(ReadOnlySpan<byte> text, byte delimiter, byte mark)
    {
        int at = PassSpaces(text, 0, delimiter);
        if (at == text.Length || text[at] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'-'))
        {
            return 0;
        }

        ReadOnlySpan<byte> keyCell = default;
        double value = 0;
        for (int i = 0; i < width; i++)
        {
            int start = at;
            int end = i == column
                ? at + DecimalScanner.Scan(text[at..], mark, out value)
                : PassCell(text, at, delimiter);
            keyCell = i == KeyColumn ? text[start..end] : keyCell;
            at = PassSpaces(text, end, delimiter);
            if (i < width - 1 && at == end && (at == text.Length || text[at++] != delimiter))
            {
                return 0;
            }

            if (end == start && (i == column || delimiter == CellSplitter.WhiteSpace))
            {
                return 0;
            }
        }

        at += at < text.Length && text[at] == '\r' ? 1 : 0;
        if (at == text.Length || text[at] != '\n')
        {
            return 0;
        }

        if (ParseKey is { } parse)
        {
            if (!parse(keyCell, mark, out double key))
            {
                return 0;
            }

            keys.Add(key);
        }

        values.Add(value);
        return at + 1;
    }
}
