using System.Buffers.Binary;
using System.IO.Compression;
using Toeplitz.Files.Bytes;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// Unpacks bgzip on all threads. Its blocks are gzip members of at most 64 KiB that state both their sizes, so each
/// one's place in the reader's buffer is known before it is inflated.
/// </summary>
internal sealed class BgzfStream(ByteSource packed) : ForwardStream(packed)
{
    private const int HeaderBytes = 18;
    private const int TrailerBytes = 8;
    private const int LargestBlock = 1 << 16;
    private const int BlocksPerJob = 4;
    private const int MostBlocksAtOnce = 256;

    // Where each block starts, packed and unpacked, and where the last one ends.
    private readonly int[] _packedStarts = new int[MostBlocksAtOnce + 1];
    private readonly int[] _unpackedStarts = new int[MostBlocksAtOnce + 1];

    // One block, for a read that is too small to take it whole.
    private readonly byte[] _spare = new byte[LargestBlock];
    private Memory<byte> _spareLeft;
    private byte[] _blocks = [];

    // What follows the last block: nothing, or plain gzip that was joined on.
    private Stream? _rest;
    private bool _lastWasEmpty;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [0x1F, 0x8B, 8, 4, _, _, _, _, _, _, 6, 0, (byte)'B', (byte)'C', 2, 0, _, _, ..];

    public override int Read(Span<byte> buffer)
    {
        while (_spareLeft.IsEmpty && _rest is null)
        {
            if (buffer.Length < LargestBlock)
            {
                _spareLeft = _spare.AsMemory(0, ReadBlocks(_spare));
            }
            else if (ReadBlocks(buffer) is > 0 and int unpacked)
            {
                return unpacked;
            }
        }

        if (_spareLeft.IsEmpty)
        {
            return _rest!.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _spareLeft.Length);
        _spareLeft.Span[..count].CopyTo(buffer);
        _spareLeft = _spareLeft[count..];
        return count;
    }

    private unsafe int ReadBlocks(Span<byte> buffer)
    {
        int count = 0;
        while (count < MostBlocksAtOnce && buffer.Length - _unpackedStarts[count] >= LargestBlock && FetchBlock(count))
        {
            count++;
        }

        fixed (byte* start = buffer)
        {
            byte* destination = start;
            Workers.For((count + BlocksPerJob - 1) / BlocksPerJob, job =>
            {
                int first = job * BlocksPerJob, end = Math.Min(count, first + BlocksPerJob);
                Inflate(
                    first,
                    end,
                    new Span<byte>(
                        destination + _unpackedStarts[first], _unpackedStarts[end] - _unpackedStarts[first]));
            });
        }

        return _unpackedStarts[count];
    }

    private bool FetchBlock(int index)
    {
        if (_blocks.Length < _packedStarts[index] + LargestBlock)
        {
            Array.Resize(ref _blocks, 2 * _packedStarts[index] + LargestBlock);
        }

        Span<byte> block = _blocks.AsSpan(_packedStarts[index], LargestBlock);
        Span<byte> header = block[..packed.Fill(block[..HeaderBytes])];
        if (!Recognises(header))
        {
            _rest = AfterBlocks(header);
            return false;
        }

        block = block[..(BinaryPrimitives.ReadUInt16LittleEndian(header[^2..]) + 1)];
        bool isWhole =
            block.Length > HeaderBytes + TrailerBytes
            && packed.Fill(block[HeaderBytes..]) == block.Length - HeaderBytes;
        if (!isWhole
            || BinaryPrimitives.ReadInt32LittleEndian(block[^4..]) is not (>= 0 and <= LargestBlock and int unpacked))
        {
            throw Damaged();
        }

        _packedStarts[index + 1] = _packedStarts[index] + block.Length;
        _unpackedStarts[index + 1] = _unpackedStarts[index] + unpacked;
        _lastWasEmpty = unpacked == 0;
        return true;
    }

    private Stream AfterBlocks(ReadOnlySpan<byte> next)
    {
        if (next is [0x1F, 0x8B, ..] && next.Length == HeaderBytes)
        {
            return ByteSource.Unpack(
                new ByteSource(new Rejoined(next.ToArray(), packed), packed.Name, default) { Limit = packed.Limit });
        }

        // An empty block closes the file, which some archivers then fill up with zeros.
        return _lastWasEmpty && !next.ContainsAnyExcept((byte)0) ? Null : throw Damaged();
    }

    private void Inflate(int first, int end, Span<byte> destination)
    {
        var blocks = new MemoryStream(_blocks, _packedStarts[first], _packedStarts[end] - _packedStarts[first]);
        using var gzip = new GZipStream(blocks, CompressionMode.Decompress);
        try
        {
            gzip.ReadExactly(destination);

            // Asking for one byte more makes it verify the last checksum.
            if (gzip.ReadByte() >= 0)
            {
                throw Damaged();
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() => new(
        $"{packed.Name}: the bgzip data is cut short or damaged, at or before byte {Wording.Count(packed.Position)}. "
        + "Copy or pack the file again.");

    /// <summary>A stream with the bytes that were taken from its start put back.</summary>
    private sealed class Rejoined(byte[] taken, Stream rest) : ForwardStream(rest)
    {
        private readonly MemoryStream _taken = new(taken);

        public override int Read(Span<byte> buffer) =>
            _taken.Position < _taken.Length ? _taken.Read(buffer) : Inner.Read(buffer);
    }
}
