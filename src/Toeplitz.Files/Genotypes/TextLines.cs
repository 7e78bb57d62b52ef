using System.Text;
using Toeplitz.Files.Bytes;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Genotypes;

/// <summary>A line, in the buffer that it was read into.</summary>
internal readonly record struct TextLine(byte[] Buffer, int Start, int End, long Number)
{
    public ReadOnlySpan<byte> Text => Buffer.AsSpan(Start, End - Start);

    /// <summary>A copy that outlives the buffer's content.</summary>
    public TextLine Kept() => new(Text.ToArray(), 0, End - Start, Number);

    public void Split(Row row, byte delimiter)
    {
        row.Start(Number, Buffer);
        CellSplitter.Split(row, Start, End, delimiter);
    }
}

/// <summary>The lines of a genotype file: the first, which is often a header, and then the others in batches.</summary>
internal sealed class TextLines
{
    // Enough to share among threads, and small enough for the last-level cache.
    private const int BufferBytes = 4 << 20;

    private readonly LineReader _reader;
    private readonly List<TextLine> _batch = [];
    private bool _repeatsFirst;

    public TextLines(GenotypeInput input)
    {
        Input = input;
        ByteSource text = TextEncodings.ToUtf8(input.Bytes, input.Options);
        text.Limit = long.MaxValue;
        if (text.Head.Count((byte)0) > 2)
        {
            throw input.Error(
                "binary data of an unknown kind. Give a PLINK .bed, a VCF, a HapMap table, "
                + "or dosages as text or .npy.");
        }

        _reader = new LineReader(
            text, text.Remaining is >= 0 and < BufferBytes ? (int)text.Remaining + 1 : BufferBytes);
        _reader.SkipLines(input.Options.Skip);
        while (_reader.Next())
        {
            DeclaresDosages |= Current.Text.StartsWith("##FORMAT=<ID=DS,"u8);
            DeclaresCalls |= Current.Text.StartsWith("##FORMAT=<ID=GT,"u8);
            DeclaresVcf |= Current.Text.StartsWith("##fileformat=VCF"u8);
            if (!IsEmptyOrRemark(Current.Text))
            {
                First = Current.Kept();
                return;
            }
        }

        throw input.Error(_reader.Number == 0
            ? "the file is empty."
            : $"the file ends at line {_reader.Number}, before its header and its genotypes.");
    }

    public GenotypeInput Input { get; }

    /// <summary>The first line that is neither empty nor a remark.</summary>
    public TextLine First { get; }

    /// <summary>
    /// Whether the first line is a header, which is passed over wherever it comes again in files that were joined.
    /// </summary>
    public bool HasHeader { get; private set; } = true;

    public bool DeclaresVcf { get; }

    public bool DeclaresCalls { get; }

    public bool DeclaresDosages { get; }

    /// <summary>
    /// The number of the file's last line once it has been read, if no line break ends it; otherwise 0.
    /// </summary>
    public long UnendedLine => _reader.EndsAbruptly ? _reader.Number : 0;

    private TextLine Current => new(_reader.Buffer, _reader.Start, _reader.End, _reader.Number);

    public static bool IsBlank(ReadOnlySpan<byte> text) =>
        text is not [> (byte)' ', ..] && text.TrimStart(" \t"u8).IsEmpty;

    public static string Quote(ReadOnlySpan<byte> cell) =>
        Wording.Quote(Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 200)]));

    /// <summary>
    /// --delimiter, or else the first of tab, semicolon and comma that the first line has, or else white space.
    /// </summary>
    public byte Delimiter()
    {
        if (DelimiterDetector.ParseOption(Input.Options.Delimiter) is not 0 and byte given)
        {
            return given;
        }

        foreach (byte candidate in "\t;,"u8)
        {
            if (First.Text.Contains(candidate))
            {
                return candidate;
            }
        }

        return CellSplitter.WhiteSpace;
    }

    /// <summary>Makes the first line the first of the next batch.</summary>
    public void TakeFirstAsData() => (HasHeader, _repeatsFirst) = (false, true);

    /// <summary>The next lines of data, valid until the next call; none at the end.</summary>
    public List<TextLine> NextBatch(int most)
    {
        _batch.Clear();
        if (_repeatsFirst)
        {
            _repeatsFirst = false;
            _batch.Add(First);
            return _batch;
        }

        // Only the lines that are whole in the buffer are taken, since reading on would overwrite the earlier ones.
        while (_batch.Count == 0 && _reader.Next())
        {
            AddCurrent();
            ReadOnlySpan<byte> unread = _reader.Unread;
            int lastBreak = unread[..Math.Max(0, unread.Length - 1)].LastIndexOfAny((byte)'\n', (byte)'\r');
            int tail = unread.Length - 1 - lastBreak;
            while (_batch.Count < most && _reader.Unread.Length > tail && _reader.Next())
            {
                AddCurrent();
            }
        }

        return _batch;
    }

    private static bool IsEmptyOrRemark(ReadOnlySpan<byte> text) =>
        text.StartsWith("##"u8) || text.StartsWith("# "u8) || IsBlank(text);

    private void AddCurrent()
    {
        TextLine line = Current;
        if (!IsEmptyOrRemark(line.Text) && !(HasHeader && line.Text.SequenceEqual(First.Text)))
        {
            _batch.Add(line);
        }
    }
}
