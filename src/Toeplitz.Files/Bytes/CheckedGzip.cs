using System.IO.Compression;

namespace Toeplitz.Files.Bytes;

/// <summary>
/// Unpacks gzip, and notices what the runtime passes over: a file cut short, and a damaged later member.
/// One more member is fed in after the file's own. Its content comes out only if all before it were whole.
/// </summary>
internal sealed class CheckedGzip : ForwardStream
{
    private static readonly byte[] ClosingMember = Pack(Closing);

    private readonly Feed _feed;
    private readonly bool _isBlocked;
    private MemoryStream? _rest;

    public CheckedGzip(ByteSource packed)
        : this(
            new Feed(packed),
            isBlocked: packed.Head is [_, _, _, 4, _, _, _, _, _, _, _, _, (byte)'B', (byte)'C', ..])
    {
    }

    private CheckedGzip(Feed feed, bool isBlocked)
        : base(new GZipStream(feed, CompressionMode.Decompress))
    {
        _feed = feed;
        _isBlocked = isBlocked;
    }

    private static ReadOnlySpan<byte> Closing => "\0the end of the file\0"u8;

    // How the empty block ends that closes every bgzip file.
    private static ReadOnlySpan<byte> BlockedEnding =>
        [(byte)'B', (byte)'C', 2, 0, 0x1B, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public override int Read(Span<byte> buffer)
    {
        if (_rest is null && !buffer.IsEmpty)
        {
            int count = Inner.Read(buffer);
            if (count > 0 && !_feed.HasEnded)
            {
                return count;
            }

            _rest = Finish(buffer[..count]);
        }

        return _rest?.Read(buffer) ?? 0;
    }

    private static byte[] Pack(ReadOnlySpan<byte> content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private MemoryStream Finish(ReadOnlySpan<byte> start)
    {
        var rest = new MemoryStream();
        rest.Write(start);

        // The runtime's own CopyTo would read on past a damaged member.
        Span<byte> block = stackalloc byte[1024];
        for (int count = start.Length; count > 0;)
        {
            count = Inner.Read(block);
            rest.Write(block[..count]);
        }

        if (rest.GetBuffer().AsSpan(0, (int)rest.Length).EndsWith(Closing))
        {
            rest.SetLength(rest.Length - Closing.Length);
        }
        else if (_feed.HasEnded || !_feed.EndsInPadding())
        {
            throw new InvalidDataException();
        }

        if (_isBlocked && !_feed.Tail.SequenceEqual(BlockedEnding))
        {
            throw new InputException(
                $"{_feed.Name}: the bgzip file lacks its end marker, so it was cut short. Copy or pack it again.");
        }

        rest.Position = 0;
        return rest;
    }

    /// <summary>The packed bytes, and then the closing member.</summary>
    private sealed class Feed(ByteSource packed) : ForwardStream(packed)
    {
        private readonly MemoryStream _closing = new(ClosingMember);
        private readonly byte[] _tail = new byte[BlockedEnding.Length];

        public string Name => packed.Name;

        public bool HasEnded { get; private set; }

        public ReadOnlySpan<byte> Tail => _tail;

        public override int Read(Span<byte> buffer)
        {
            int count = HasEnded ? 0 : packed.Read(buffer);
            int kept = Math.Min(count, _tail.Length);
            _tail.AsSpan(kept).CopyTo(_tail);
            buffer[(count - kept)..count].CopyTo(_tail.AsSpan(^kept));
            HasEnded = count == 0;
            return HasEnded ? _closing.Read(buffer) : count;
        }

        /// <summary>Whether the file was filled up with zeros, as tapes and some archivers do.</summary>
        public bool EndsInPadding()
        {
            CopyTo(Null);
            return !Tail.ContainsAnyExcept((byte)0);
        }
    }
}
