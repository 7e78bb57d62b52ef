using System.IO.Compression;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>Opens a file in the format that its content shows. The name of the file plays no part.</summary>
internal static class FileFormats
{
    /// <summary>
    /// Where a file holds several arrays, <paramref name="column"/> or else <paramref name="usualKey"/> chooses one.
    /// </summary>
    public static RowSource Open(string path, InputOptions options, string? column = null, string? usualKey = null)
    {
        ByteSource bytes = ByteSource.Open(path, options);
        try
        {
            if (bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            {
                return WorkbookRows.Open(bytes, options, () => bytes.ReadIntoMemory());
            }

            if (bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..])
            {
                return OpenZip(bytes, options, column, usualKey);
            }

            if (options.Sheet is not null)
            {
                options.Note?.Invoke($"{bytes.Name}: --sheet has no effect, since this is not a workbook.");
            }

            return OpenPlain(bytes, options, column, usualKey);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    private static RowSource OpenZip(ByteSource bytes, InputOptions options, string? column, string? usualKey)
    {
        // A zip archive is read from its end, which a pipe does not allow.
        MemoryStream content = bytes.ReadIntoMemory();
        ZipArchive archive;
        try
        {
            archive = new ZipArchive(content, ZipArchiveMode.Read);
            if (WorkbookArchive.IsWorkbook(archive))
            {
                return WorkbookRows.Open(bytes, options, () => WorkbookArchive.Prepare(archive, bytes.Name));
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw new InputException($"{bytes.Name}: the workbook or zip archive is damaged. Save or copy it again.");
        }

        return OpenPlain(
            Packings.OpenEntry(bytes, archive, options.Sheet, options.Cancellation), options, column, usualKey);
    }

    private static RowSource OpenPlain(ByteSource bytes, InputOptions options, string? column, string? usualKey)
    {
        if (bytes.Head.StartsWith(NpyHeader.Magic))
        {
            return new NpyRows(bytes, options);
        }

        if (PlinkBinaryRows.Recognises(bytes.Head))
        {
            return new PlinkBinaryRows(bytes, options);
        }

        RefuseForeignFormat(bytes);
        bytes = TextEncodings.ToUtf8(bytes, options);
        RefuseBinary(bytes);
        if (options.Skip == 0 && IsJson(bytes.Head) && !PrintedArray.Recognises(bytes.Head))
        {
            return JsonListRows.Recognises(bytes.Head)
                ? new JsonListRows(bytes, options)
                : JsonRows.Open(bytes, options, column, usualKey);
        }

        var lines = new LineReader(bytes);
        lines.SkipLines(options.Skip);
        if (OctaveRows.Recognises(lines.Unread))
        {
            return new OctaveRows(bytes, options, lines, column);
        }

        return PrintedArray.Recognises(lines.Unread)
            ? new PrintedRows(bytes, options, lines)
            : new DelimitedRows(bytes, options, lines);
    }

    private static bool IsJson(ReadOnlySpan<byte> head)
    {
        head = head[TextEncodings.ByteOrderMarkLength(head)..].TrimStart(" \t\r\n"u8);
        if (head.StartsWith("//"u8) || head.StartsWith("```"u8))
        {
            return IsJson(head[Math.Max(head.IndexOfAny((byte)'\n', (byte)'\r'), 2)..]);
        }

        // A bracket before a word starts a title or a unit, as in [Data].
        return head is [(byte)'{', ..] or [(byte)'/', (byte)'*', ..]
            || head.StartsWith("[null"u8) || head.StartsWith("[NaN"u8) || head.StartsWith("[Infinity"u8)
            || (head is [(byte)'[', ..] && (head.Length < 2 || !char.IsAsciiLetter((char)head[1])));
    }

    private static void RefuseForeignFormat(ByteSource bytes)
    {
        string? fault = bytes.Head switch
        {
            [0x1F, 0x8B, ..] => "the file is packed twice. Unpack it once.",
            [0x6C, 0x1B, 0 or 1, ..] =>
                "PLINK's genotypes. Give them to meff with --genotypes, or the .bim file with --map.",
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                "R's own format. Save the data with write.csv.",
            var head when head.StartsWith("MATLAB "u8) && head.Length > 16 && head[10..].StartsWith(" MAT-file"u8) =>
                "a MAT-file. Save the data with writematrix, or with save -ascii -double.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"{bytes.Name}: {fault}");
        }
    }

    private static void RefuseBinary(ByteSource bytes)
    {
        int controls = 0;
        foreach (byte next in bytes.Head)
        {
            controls += next < '\t' ? 1 : 0;
        }

        if (controls > 2 && controls > bytes.Head.Length / 50)
        {
            throw new InputException(
                $"{bytes.Name}: binary data, not text, JSON, .npy or a workbook. "
                + "Save it as one of these, or give --encoding.");
        }
    }
}
