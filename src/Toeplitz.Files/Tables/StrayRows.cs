using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>What a table's rows stand for, which decides what a label among them can mean.</summary>
internal enum RowMeaning
{
    /// <summary>Times or lags in order: a word in place of one is no part of the data.</summary>
    Steps,

    /// <summary>Markers or other things that a spreadsheet may add up.</summary>
    Items,

    /// <summary>Tests or variables, which may be named anything, even "mean".</summary>
    Names,
}

/// <summary>
/// Tells the rows under a header that are no data: the header again where files were joined, totals, and footers.
/// </summary>
internal sealed class StrayRows
{
    private const int LongestFooter = 60;

    private readonly Table _table;
    private readonly RowMeaning _meaning;
    private readonly Row[] _nameRows;
    private readonly int _label;
    private readonly bool _labelsAreWords;
    private readonly bool _labelsAreSteps;
    private bool _notedRepeat;

    public StrayRows(Table table, RowMeaning meaning, List<Row> nameRows, List<Row> body)
    {
        _table = table;
        _meaning = meaning;
        _nameRows = [.. nameRows.Where(row => row.Has(CellKind.Text))];
        while (_label < Math.Min(table.Width - 1, Row.MaxInspected) && body.TrueForAll(row => row[_label].IsEmpty))
        {
            _label++;
        }

        _labelsAreWords = table.Width > 1
            && (body.Count == 0 || IsWord(body[0]) || 2 * body.Count(IsWord) > body.Count);
        _labelsAreSteps = meaning == RowMeaning.Steps && table.Width > 1 && !_labelsAreWords
            && (body[0].Kind(_label) != CellKind.Number
                || ColumnNames.IsKnown(table.Header.Key(_label)) || Rises(body));
    }

    /// <summary>Whether a row repeats one of the header's.</summary>
    public bool RepeatsHeader(Row row)
    {
        foreach (Row names in _nameRows)
        {
            // The first cell may follow a byte-order mark.
            bool isSame = row.Count == names.Count && row[0].EndsWith(names[0])
                && row[0].Length - names[0].Length is 0 or 3;
            for (int i = 1; isSame && i < row.Count; i++)
            {
                isSame = row[i].SequenceEqual(names[i]);
            }

            if (isSame)
            {
                NoteRepeat(row);
                return true;
            }
        }

        return false;
    }

    /// <summary>A quick test that nearly all rows of data fail.</summary>
    public bool IsSuspect(Row row)
    {
        ReadOnlySpan<byte> label = row[_label];
        if (label is [] or [>= (byte)'+' and <= (byte)'9', ..])
        {
            return false;
        }

        return _labelsAreSteps || row.Count != _table.Width || row.Filled == _label + 1 || label[^1] > '9'
            || label.Contains((byte)' ');
    }

    /// <summary>
    /// Whether the data ends before this row, which is then noted. A summary with more data after it is refused.
    /// </summary>
    public bool EndsTable(Row row, RowFeed feed)
    {
        bool isSummary = IsSummary(row);
        if (!isSummary && !IsProse(row))
        {
            return false;
        }

        string text = Wording.Quote(_table.Source.Join(row.Keep()));
        if (!feed.Holds(LongestFooter)
            && feed.Ahead.All(later => IsSummary(later) || IsProse(later) || !HoldsValues(later)))
        {
            int more = feed.Ahead.Count();
            _table.Source.Note(
                row.Line,
                $"left out {text}{(more > 0 ? $" and {Wording.Count(more, "row")} after it" : "")} as a "
                + $"{(isSummary ? "summary" : "footer")}. --skip-last 0 keeps every row.");
            return true;
        }

        if (isSummary && _meaning != RowMeaning.Names && ColumnNames.IsSummary(Key(row)))
        {
            throw new InputException(
                $"{_table.Source.Place(row.Line)}: {text} looks like a summary among the data. "
                + "Give --skip-last 0 if it is data, or choose the rows with --where.");
        }

        return false;
    }

    private bool IsWord(Row row) =>
        row[_label] is not [] and var label && CellClassifier.Classify(label) == CellKind.Text
            && !DateSyntax.TryParse(label, out _);

    private bool HoldsValues(Row row) =>
        row.Count >= _table.Width && row.Filled <= _table.Width && row.Has(CellKind.Number);

    private bool IsSummary(Row row)
    {
        if (_table.Width == 1 || (!_labelsAreSteps && row[_label].Length > 24))
        {
            return false;
        }

        // A gene may be called MAX, and a variable "total".
        string key = Key(row);
        bool isNamed = ColumnNames.IsSummary(key) || (!_labelsAreWords && ColumnNames.IsStatistic(key));
        return isNamed
            ? _table.Names?.Contains(_table.Source.Text(row, _label)) != true || _meaning != RowMeaning.Names
            : _labelsAreSteps && IsWord(row) && HoldsValues(row);
    }

    // Such as "Source: a survey" or "(40 rows)". One word in place of a value is a fault to report.
    private bool IsProse(Row row)
    {
        if (HoldsValues(row) && (_labelsAreWords || row.Kind(_label) == CellKind.Number))
        {
            return false;
        }

        string text = _table.Source.Join(row);
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (text.Count(char.IsLetter) < 3 || row.Kind(_label) is CellKind.Number or CellKind.Missing
            || CellClassifier.IsHedge(words[0]))
        {
            return false;
        }

        bool isCaption = text.Contains(": ", StringComparison.Ordinal) || text[^1] == ':'
            || text[0] is '(' or '[' or '*' or '\u00A9';
        bool isSentence = words.Length > 1
            && (row.Filled == _label + 1 || (!_labelsAreWords && !row.Has(CellKind.Number)));
        return isCaption || isSentence
            || (_table.Width > 1 && !HoldsValues(row) && (_labelsAreSteps ? IsWord(row) : row.EmptyLinesBefore > 0));
    }

    private bool Rises(List<Row> body)
    {
        double[] labels = [.. body
            .Select(row => _table.TryNumber(row, _label, out double value) ? value : double.NaN)
            .Where(double.IsFinite)];
        return labels.Length > 2 && labels.Zip(labels.Skip(1)).All(pair => pair.First < pair.Second);
    }

    private string Key(Row row) => ColumnNames.Simplify(_table.Source.Text(row, _label));

    private void NoteRepeat(Row row)
    {
        if (!_notedRepeat)
        {
            _notedRepeat = true;
            _table.Source.Note(
                row.Line, "the header comes again, as where files were joined. It is skipped, and the rows are read as "
                    + "one table.");
        }
    }
}
