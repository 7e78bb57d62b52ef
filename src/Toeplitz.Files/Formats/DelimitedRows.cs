using Toeplitz.Files.Bytes;
using Toeplitz.Files.Cells;

namespace Toeplitz.Files.Formats;

/// <summary>The rows of delimited text.</summary>
internal sealed class DelimitedRows : RowSource
{
    private const int MostLinesInRow = 100;
    private const int MostCommentedNameRows = 4;

    private readonly LineReader _lines;
    private bool _hasReadRow;
    private bool _notedComment;

    public DelimitedRows(ByteSource bytes, InputOptions options, LineReader lines)
        : base(bytes, options)
    {
        _lines = lines;
        byte given = DelimiterDetector.ParseOption(options.Delimiter);
        byte mark = NumberSyntax.ParseMark(options.DecimalMark);
        byte declared = DelimiterDetector.Declared(lines.Unread);
        if (declared != 0)
        {
            lines.Next();
        }

        Delimiter = given != 0 ? given : declared != 0 ? declared : DelimiterDetector.Detect(
            lines.Unread, mark, Name, lines.Number);
    }

    /// <summary>Tells a comment, a Markdown code fence or DOS's end-of-file character from data.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) => line.TrimStart((byte)' ') switch
    {
        [(byte)'#', ..] text => !CellClassifier.StartsWithErrorValue(text),
        [(byte)'%', ..] or [(byte)'/', (byte)'/', ..] or [(byte)'`', (byte)'`', (byte)'`', ..] or [0x1A] => true,
        _ => false,
    };

    public override bool Read(Row row)
    {
        int emptyLines = 0;
        while (_lines.Next())
        {
            if (_lines.End > _lines.Start && _lines.Buffer[_lines.Start] is <= (byte)'%' or (byte)'/' or (byte)'`'
                && SkipComment())
            {
                continue;
            }

            row.Start(_lines.Number, _lines.Buffer);
            if (!CellSplitter.Split(row, _lines.Start, _lines.End, Delimiter))
            {
                SplitOverLines(row);
            }

            // A lone pair of quotes is how pandas writes a gap in a single column.
            if (row.Filled > 0 || (row.Count == 1 && row.StartsQuoted))
            {
                row.EmptyLinesBefore = emptyLines;
                _hasReadRow = true;
                return true;
            }

            emptyLines++;
        }

        return false;
    }

    /// <summary>Reads on through the plain lines that are in the buffer.</summary>
    public void Read(PlainLines plain, byte mark)
    {
        (int bytes, int lines) = plain.Read(_lines.Unread, Delimiter, mark);
        _lines.Skip(bytes, lines);
    }

    public override bool HasMoreRowsThan(long limit) => RowCensus.Exceeds(Bytes, _lines.Unread, limit);

    public override string Place(long line) => $"{Name}, line {line}";

    public override string Text(Row row, int column)
    {
        string text = base.Text(row, column).Replace("\"\"", "\"", StringComparison.Ordinal);

        // The apostrophe only keeps a spreadsheet from running the text as a formula.
        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    private void SplitOverLines(Row row)
    {
        long first = row.Line;
        do
        {
            if (_lines.Number - first >= MostLinesInRow || !_lines.Extend())
            {
                throw new InputException(
                    $"{Place(first)}: a quotation mark opens a cell and none closes it. Close or remove the quote.");
            }

            row.Start(first, _lines.Buffer);
        }
        while (!CellSplitter.Split(row, _lines.Start, _lines.End, Delimiter));
    }

    private bool SkipComment()
    {
        ReadOnlySpan<byte> line = _lines.Line;
        if (!IsComment(line))
        {
            return false;
        }

        if (_hasReadRow && _notedComment)
        {
            return true;
        }

        var comment = new Row();
        comment.Start(_lines.Number, _lines.Buffer);
        CellSplitter.Split(comment, _lines.End - line.TrimStart(" #%/"u8).Length, _lines.End, Delimiter);
        if (!_hasReadRow)
        {
            // A rule of dashes, or an empty comment, may stand between the names and the data.
            if (line[0] != '`' && !line.Trim(" \t#%/-="u8).IsEmpty)
            {
                LeadingComments.Add(comment.Keep());
                LeadingComments.RemoveRange(0, Math.Max(0, LeadingComments.Count - MostCommentedNameRows));
            }
        }
        else if (comment.Has(CellKind.Number) || (comment.Count == 0 && line.Length > 2))
        {
            // It may be a row whose name begins with #, or the #### of a narrow spreadsheet column.
            _notedComment = true;
            Note(
                $"line {_lines.Number} and any others that begin with {(char)line.TrimStart((byte)' ')[0]} "
                + "are skipped as comments.");
        }

        return true;
    }
}
