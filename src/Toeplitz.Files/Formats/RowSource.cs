using System.Text;
using System.Text.Unicode;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>
/// The rows of a file in any of the formats, before anything is known about headers or the meaning of columns.
/// </summary>
internal abstract class RowSource(ByteSource bytes, InputOptions options) : IDisposable
{
    private bool _notedEncoding;

    /// <summary>The file, with the sheet or key where there is one, as messages name it.</summary>
    public string Name { get; protected set; } = bytes.Name;

    public InputOptions Options => options;

    /// <summary>The column names, where the format keeps them apart from the data.</summary>
    public string[]? ColumnNames { get; protected set; }

    /// <summary>Whether every row is data, so that no title or header is to be looked for.</summary>
    public bool HasOnlyData { get; protected init; }

    /// <summary>Whether the format itself fixes how numbers are spelled.</summary>
    public bool HasTypedNumbers { get; protected init; }

    /// <summary>The relative rounding error of a binary type shorter than a double, otherwise 0.</summary>
    public double StorageRounding { get; protected init; }

    /// <summary>The delimiter of a text file, a space for runs of white space, or 0 for the other formats.</summary>
    public byte Delimiter { get; protected init; }

    /// <summary>Whether the column option has been used up in choosing a part of the file.</summary>
    public bool UsedColumnOption { get; protected set; }

    /// <summary>The last few comments above the first row, which may hold the column names.</summary>
    public List<Row> LeadingComments { get; } = [];

    protected ByteSource Bytes => bytes;

    /// <summary>Reads the next row that is neither empty nor a comment.</summary>
    public abstract bool Read(Row row);

    /// <summary>Whether more rows than this certainly follow, where that can be told without reading them.</summary>
    public virtual bool HasMoreRowsThan(long limit) => false;

    public virtual string Place(long line) => $"{Name}, row {line}";

    public virtual string Text(Row row, int column) =>
        row.Numbers is { } numbers ? Wording.Number(numbers[column]) : Decode(row[column]);

    /// <summary>A row's first cells with spaces between them.</summary>
    public string Join(Row row) =>
        string.Join(
            ' ',
            Enumerable.Range(0, Math.Min(row.Filled, Row.MaxInspected)).Select(column => Text(row, column))).Trim();

    public void Note(string message) => options.Note?.Invoke($"{Name}: {message}");

    public void Note(long line, string message) => options.Note?.Invoke($"{Place(line)}: {message}");

    public virtual void Dispose() => bytes.Dispose();

    private string Decode(ReadOnlySpan<byte> cell)
    {
        if (Utf8.IsValid(cell))
        {
            return Encoding.UTF8.GetString(cell);
        }

        string text = TextEncodings.DecodeWestern(cell);
        if (!_notedEncoding)
        {
            _notedEncoding = true;
            Note(
                $"the text is not UTF-8, and is read as windows-1252, as in {Wording.Quote(text)}. "
                + "If that looks wrong, give --encoding.");
        }

        return text;
    }
}
