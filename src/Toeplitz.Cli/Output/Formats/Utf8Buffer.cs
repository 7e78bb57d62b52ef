using System.Buffers.Text;
using System.Text;

namespace Toeplitz.Cli.Output.Formats;

/// <summary>A growing piece of output.</summary>
internal sealed class Utf8Buffer
{
    private const int LongestNumber = 32;

    private byte[] _bytes = new byte[4096];
    private int _length;
    private long _lastBits;
    private int _lastStart;
    private int _lastLength;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    public void Clear() => _length = _lastLength = 0;

    public void Append(char ascii)
    {
        Room(1)[0] = (byte)ascii;
        _length++;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        _length += bytes.Length;
    }

    public void Append(string text) => _length += Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length)));

    public void AppendInteger(long value)
    {
        Utf8Formatter.TryFormat(value, Room(LongestNumber), out int written);
        _length += written;
    }

    /// <summary>Appends the shortest digits that read back as the same double.</summary>
    public void AppendNumber(double value)
    {
        Span<byte> room = Room(LongestNumber);
        long bits = BitConverter.DoubleToInt64Bits(value);

        // A circulant's eigenvalues come in pairs, and decaying rows end in zeros.
        if (bits == _lastBits && _lastLength > 0)
        {
            _bytes.AsSpan(_lastStart, _lastLength).CopyTo(room);
        }
        else
        {
            Utf8Formatter.TryFormat(double.IsFinite(value) ? value : throw new NotFiniteException(), room, out _lastLength);
            (_lastBits, _lastStart) = (bits, _length);
        }

        _length += _lastLength;
    }

    private Span<byte> Room(int bytes)
    {
        if (_bytes.Length - _length < bytes)
        {
            Array.Resize(ref _bytes, Math.Max(2 * _bytes.Length, _length + bytes));
        }

        return _bytes.AsSpan(_length);
    }
}
