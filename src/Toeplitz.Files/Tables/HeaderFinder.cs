using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>Finds the rows of names and the first row of data among a file's first rows.</summary>
internal sealed class HeaderFinder
{
    private readonly List<Row> _rows;
    private readonly RowSource _source;
    private readonly TableShape _shape;
    private readonly HeaderRules _rules;

    public HeaderFinder(List<Row> rows, RowSource source)
    {
        _rows = rows;
        _source = source;
        _shape = new TableShape(rows);
        _rules = new HeaderRules(rows, source, _shape);
        FindNameRows();
        while (NameRows.Count == 0 && FirstDataRow + 1 < rows.Count && _rules.IsTitle(rows[FirstDataRow]))
        {
            FirstDataRow++;
        }

        int width = Math.Max(1, _shape.Filled);
        foreach (Row row in rows[FirstDataRow..])
        {
            width = _shape.Fits(row) ? Math.Max(width, row.Filled) : width;
        }

        Header = NameRows.Count > 0 ? FromRows(width) : FromComments(width);
        NoteSkippedRows();
    }

    public int FirstDataRow { get; private set; }

    /// <summary>The adjoining rows of names and units.</summary>
    public List<Row> NameRows { get; } = [];

    public Header Header { get; }

    private void FindNameRows()
    {
        for (int i = 0; i < _rows.Count; i++)
        {
            Row row = _rows[i];
            bool adjoins = NameRows.Count > 0 && FirstDataRow == i
                && row.EmptyLinesBefore == 0 && _shape.Fits(NameRows[0]);
            bool holdsUnits = adjoins && _rules.HoldsUnits(row, NameRows[0]);
            if (adjoins && !holdsUnits && _rules.HoldsFaultyPValue(row, NameRows[^1]))
            {
                return;
            }

            bool mayBeNumbered = i + 1 < _rows.Count && !NameRows.Exists(names => names.Has(CellKind.Number));
            if (holdsUnits || _rules.HoldsNames(row) || (mayBeNumbered && _rules.HoldsNumberedNames(row, _rows[i + 1])))
            {
                if (!adjoins || !_shape.Fits(row) || row.Has(CellKind.Number))
                {
                    NameRows.Clear();
                }

                NameRows.Add(row);
                FirstDataRow = i + 1;
            }
            else if (row.Filled > 0
                && (_rules.IsSurelyData(i) || (NameRows.Exists(names => names.Has(CellKind.Number)) && adjoins)))
            {
                return;
            }
        }
    }

    private Header FromComments(int width)
    {
        List<Row> names = _source.LeadingComments.FindAll(
            comment => comment.Filled == width
                && (!comment.Has(CellKind.Number) || _rules.HasKnownName(comment, _rows[^1])));

        // Only those right above the data: a longer preamble has lines of every length.
        int adjoining = 0;
        while (adjoining < names.Count && names[^(adjoining + 1)] == _source.LeadingComments[^(adjoining + 1)])
        {
            adjoining++;
        }

        return new Header(_source, width, names[^adjoining..].ConvertAll(comment => Texts(comment, width, shift: 0)));
    }

    private Header FromRows(int width)
    {
        Row first = NameRows[0];
        bool isSpaced = _source.Delimiter == CellSplitter.WhiteSpace;
        if (width == 1 && isSpaced)
        {
            return new Header(_source, width, NameRows.ConvertAll(row => new[] { _source.Join(row) }));
        }

        if (first.Filled == width - 1 && first.Count < width && HasRowNames(first))
        {
            return new Header(_source, width, [Texts(first, width, shift: 1)]);
        }

        // A title has its own number of words; but a delimited header of the wrong width is a fault
        // that the rows will show.
        if (!_shape.Fits(first) && (isSpaced || first.Filled == 1))
        {
            return new Header(_source, width, []);
        }

        width = _shape.Fits(first) ? Math.Max(width, NameRows.Max(row => row.Filled)) : first.Filled;
        return new Header(_source, width, NameRows.ConvertAll(row => Texts(row, width, shift: 0)));
    }

    private bool HasRowNames(Row header)
    {
        List<Row> body = _rows[FirstDataRow..];
        if (body.Count == 0)
        {
            return false;
        }

        // Without a decimal point in sight, one cell too many between commas may be half of a number.
        bool counts = body.Count > 1 && (_source.Delimiter != NumberSyntax.Comma || body.Exists(HasPoint));
        NumberSyntax.TryParsePlain(body[0][0], NumberSyntax.Point, out double start);
        counts &= start is 0 or 1 || (ColumnNames.IsYear(start)
            && !ColumnNames.IsKnown(ColumnNames.Simplify(_source.Text(header, 0))));
        for (int i = 0; i < body.Count && counts; i++)
        {
            counts = NumberSyntax.TryParsePlain(body[i][0], NumberSyntax.Point, out double name) && name == start + i;
        }

        return counts || !_shape.IsNumeric(0) || (body[0].StartsQuoted && header.StartsQuoted);

        static bool HasPoint(Row row) => row[row.Count - 1].Contains(NumberSyntax.Point);
    }

    private string[] Texts(Row row, int width, int shift)
    {
        string[] names = new string[width];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = i < shift ? "" : _source.Text(row, i - shift).Trim();
        }

        return names;
    }

    private void NoteSkippedRows()
    {
        Row? main = Header.Names is null || NameRows.Count == 0 ? null : NameRows[Header.Rows.IndexOf(Header.Names)];
        List<Row> skipped = _rows[..FirstDataRow].FindAll(row => row != main);
        if (skipped.Count > 0)
        {
            _source.Note(
                $"skipped {Wording.Count(skipped.Count, "row")} of text above the data, beginning with "
                + $"{Wording.Quote(_source.Join(skipped[0]))}.");
        }
        else if (main is not null && Header.Width == 1 && main[0].ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            _source.Note($"{Wording.Quote(Header.Names![0])} is taken for the column's name, not for a value.");
        }
    }
}
