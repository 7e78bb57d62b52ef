using System.Runtime.CompilerServices;
using System.Text;

namespace Toeplitz.Files.Bytes;

/// <summary>Finds the lines of a stream in place, whether they end in LF, CRLF or CR.</summary>
internal sealed class LineReader
{
    private const int FirstBufferBytes = 1 << 17;

    private readonly ByteSource _source;
    private int _next;
    private int _filled;
    private bool _exhausted;

    public LineReader(ByteSource source, int firstBufferBytes = FirstBufferBytes)
    {
        _source = source;
        Buffer = InputLimits.Allocate<byte>(source.Name, firstBufferBytes);
        _filled = source.Fill(Buffer);
        _exhausted = _filled < Buffer.Length;
        _next = TextEncodings.ByteOrderMarkLength(Unread);
    }

    public byte[] Buffer { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public long Number { get; private set; }

    /// <summary>Whether the last line has been reached, and no line break ends it.</summary>
    public bool EndsAbruptly { get; private set; }

    /// <summary>The part of the stream that is in the buffer and has not been returned.</summary>
    public ReadOnlySpan<byte> Unread => Buffer.AsSpan(_next, _filled - _next);

    public ReadOnlySpan<byte> Line => Buffer.AsSpan(Start, End - Start);

    public string Text => Encoding.UTF8.GetString(Line);

    /// <summary>
    /// Passes over the first lines, and then fills the buffer, so that <see cref="Unread"/> shows what follows.
    /// </summary>
    public void SkipLines(int count)
    {
        while (Number < count && Next())
        {
            // Nothing of them is kept.
        }

        if (count > 0 && !_exhausted)
        {
            Start = _next;
            Refill();
        }
    }

    /// <summary>Moves to the next line. The bytes of earlier lines stay until the buffer is refilled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        Start = _next;
        return Extend();
    }

    /// <summary>Passes over whole lines that the caller has read from <see cref="Unread"/>.</summary>
    public void Skip(int bytes, int lines)
    {
        _next += bytes;
        Number += lines;
    }

    /// <summary>Joins the next line to the current one.</summary>
    public bool Extend()
    {
        while (true)
        {
            int found = Unread.IndexOfAny((byte)'\n', (byte)'\r');
            int end = _next + found;

            // A CR at the very end of the buffer may be half of a CRLF.
            if (found >= 0 && (end + 1 < _filled || _exhausted))
            {
                End = end;
                _next = end + (Buffer[end] == '\r' && end + 1 < _filled && Buffer[end + 1] == '\n' ? 2 : 1);
                Number++;
                return true;
            }

            if (_exhausted)
            {
                bool hasLastLine = _next < _filled;
                End = _next = _filled;
                Number += hasLastLine ? 1 : 0;
                EndsAbruptly |= hasLastLine;
                return hasLastLine;
            }

            Refill();
        }
    }

    private void Refill()
    {
        int kept = _filled - Start;
        if (kept >= InputLimits.MaxLineBytes)
        {
            throw new InputException(
                $"{_source.Name}, line {Number + 1}: longer than the limit of "
                + $"{Wording.Bytes(InputLimits.MaxLineBytes)} for a line. Put one value on each line.");
        }

        long size = kept > Buffer.Length / 2 ? Math.Min(4L * Buffer.Length, InputLimits.MaxLineBytes) : Buffer.Length;
        if (size > Buffer.Length && _source.Remaining >= 0)
        {
            size = Math.Min(size, kept + _source.Remaining + 1);
        }

        byte[] target = size != Buffer.Length ? InputLimits.Allocate<byte>(_source.Name, (int)size) : Buffer;
        Array.Copy(Buffer, Start, target, 0, kept);
        Buffer = target;
        _next -= Start;
        Start = 0;
        _filled = kept + _source.Fill(target.AsSpan(kept));
        _exhausted = _filled < target.Length;
    }
}
