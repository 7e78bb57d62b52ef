using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Toeplitz.Files.Bytes;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Formats;

/// <summary>
/// Counts the rows of a text file without parsing or keeping them, so that one past a limit is refused at once.
/// It counts only lines that must be data, and so never refuses a file that fits.
/// </summary>
internal static class RowCensus
{
    private const int BlockBytes = 1 << 17;

    /// <summary>Whether more than <paramref name="limit"/> rows certainly follow. <paramref name="unread"/> starts a line.</summary>
    public static bool Exceeds(ByteSource bytes, ReadOnlySpan<byte> unread, long limit)
    {
        // The rows at hand tell whether a second pass over the file is worth its time.
        if (unread.IsEmpty || bytes.Remaining <= 0 || 2.0 * unread.Count((byte)'\n') * (unread.Length + bytes.Remaining) / unread.Length < limit)
        {
            return false;
        }

        // Each block starts with the last byte of the one before, so that no line's start falls between two.
        byte[] block = new byte[BlockBytes];
        long rows = 0;
        for (long offset = -unread.Length - 1; rows <= limit;)
        {
            ReadOnlySpan<byte> text = block.AsSpan(0, bytes.Peek(block, offset));

            // A quoted cell may span lines.
            if (text.Length < 2 || text[1..].Contains((byte)'"'))
            {
                return false;
            }

            rows += CountRows(text);
            offset += text.Length - 1;
        }

        return true;
    }

    // None of these can be a delimiter, so a line that starts with one is neither empty nor a comment.
    private static bool StartsRow(byte first) => char.IsAsciiLetterOrDigit((char)first) || first is (byte)'-' or (byte)'.';

    [MethodImpl(Compile.Kernel)]
    private static int CountRows(ReadOnlySpan<byte> text)
    {
        int rows = 0;
        int at = 1;
        for (; at + Vector128<byte>.Count <= text.Length; at += Vector128<byte>.Count)
        {
            Vector128<byte> first = Vector128.Create(text[at..]);
            Vector128<byte> startsRow = Within(first, '0', '9') | Within(first, '-', '.') | Within(first | Vector128.Create((byte)0x20), 'a', 'z');
            Vector128<byte> startsLine = Vector128.Equals(Vector128.Create(text[(at - 1)..]), Vector128.Create((byte)'\n'));
            rows += BitOperations.PopCount((startsRow & startsLine).ExtractMostSignificantBits());
        }

        for (; at < text.Length; at++)
        {
            rows += text[at - 1] == '\n' && StartsRow(text[at]) ? 1 : 0;
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Within(Vector128<byte> bytes, char least, char most) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)least), Vector128.Create((byte)(most - least)));
}
