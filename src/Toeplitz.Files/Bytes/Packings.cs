using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace Toeplitz.Files.Bytes;

/// <summary>Recognises a packed file by its first bytes, and unpacks it as it is read.</summary>
internal static class Packings
{
    /// <summary>Returns the unpacked content, or null if the source is not packed.</summary>
    public static Stream? Open(ByteSource packed) => packed.Head switch
    {
        [0x1F, 0x8B, ..] => new Unpacked(packed, "gzip", source => new CheckedGzip(source)),
        [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] => new Unpacked(packed, "bzip2", Bzip2),
        [0xFD, (byte)'7', (byte)'z', ..] => new Unpacked(packed, "xz", source => new XZStream(source)),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => new Unpacked(packed, "zstd", source => new DecompressionStream(source)),
        _ => null,
    };

    /// <summary>Opens the one file of a zip archive, or the one that <paramref name="wanted"/> names.</summary>
    public static ByteSource OpenEntry(
        ByteSource packed, ZipArchive archive, string? wanted, CancellationToken cancellation)
    {
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
        ZipArchiveEntry[] named = wanted is null ? files : Array.FindAll(files, entry => IsNamed(entry, wanted));
        if (named is not [var file])
        {
            string names = string.Join(
                ", ", files.Take(12).Select(entry => $"\"{Wording.Shorten(entry.FullName, 100)}\""));
            throw new InputException(files.Any(entry => entry.FullName == "content.xml")
                ? $"{packed.Name}: an OpenDocument file. Save it as .xlsx or .csv."
                : $"{packed.Name}: a zip archive of {Wording.Count(files.Length, "file")}. "
                    + $"Give --sheet one of {names}.");
        }

        string name = $"{packed.Name}, {Wording.Quote(file.Name)}";
        return new ByteSource(new Unpacked(packed, "zip", _ => file.Open()), name, cancellation);
    }

    private static bool IsNamed(ZipArchiveEntry entry, string name) =>
        name == entry.FullName || name == entry.Name || name == Path.GetFileNameWithoutExtension(entry.Name);

    private static BZip2Stream Bzip2(ByteSource source) =>
        BZip2Stream.Create(source, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true);

    /// <summary>
    /// The libraries report damage with whatever exception they happen to meet; this words them all alike.
    /// </summary>
    private sealed class Unpacked(ByteSource packed, string format, Func<ByteSource, Stream> open)
        : ForwardStream(packed)
    {
        private Stream? _content;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                _content ??= open(packed);
                int count = _content.Read(buffer);

                // The xz library stops after the first of several streams.
                if (count == 0 && format == "xz" && packed.ReadByte() > 0)
                {
                    throw new InputException(
                        $"{packed.Name}: more data follows the first xz stream. Unpack the file with xz -d.");
                }

                return count;
            }
            catch (Exception error)
                when (error is not (InputException or OperationCanceledException or OutOfMemoryException))
            {
                throw new InputException(
                    $"{packed.Name}: the {format} data is damaged or cut short. Copy or pack the file again.");
            }
        }

        protected override void Dispose(bool disposing)
        {
            _content?.Dispose();
            base.Dispose(disposing);
        }
    }
}
