using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>
/// What one of a file's first rows may be: names, units, a title or data. A row is passed over only if it cannot be
/// data, so that a mistyped or missing first value is reported rather than taken for a name.
/// </summary>
internal sealed class HeaderRules(List<Row> rows, RowSource source, TableShape shape)
{
    private const int MostMetadataRows = 12;
    private const int FewestYears = 3;

    /// <summary>Whether a row has no numbers, and words where the rows below have numbers or dates.</summary>
    public bool HoldsNames(Row row)
    {
        // R's header lacks the cell above the row names.
        bool lacksCorner = row.Count == shape.Count - 1 && !shape.IsNumeric(0) && (row.Count > 1 || row.StartsQuoted)
            && row.Kind(0) != CellKind.Missing;
        if (row.Has(CellKind.Number)
            || (row.Kind(0) == CellKind.Date && !lacksCorner && (!shape.IsNumeric(0) || row.Filled == 1)))
        {
            return false;
        }

        int balance = shape.IsDated(0) && shape.Fits(row) && row.Kind(0) == CellKind.Text ? 1 : 0;
        for (int i = 0; i < row.Inspected; i++)
        {
            if (shape.IsNumeric(lacksCorner ? i + 1 : i) && row.Kind(i) != CellKind.Empty)
            {
                balance += row.Kind(i) is CellKind.Text or CellKind.Date ? 1 : -1;
            }
        }

        return balance > 0;
    }

    /// <summary>
    /// Whether a row holds names although some are numbers: samples beside "pos", years, or what pandas and R count
    /// out.
    /// </summary>
    public bool HoldsNumberedNames(Row row, Row next)
    {
        if (row.Count == shape.Count - 1 && row.Count > 1
            && source.Delimiter == CellSplitter.WhiteSpace && row == rows[0]
            && next.Count == shape.Count && row[0].SequenceEqual(next[0]) && Counts(row, 0, 0))
        {
            return true;
        }

        if (row.Filled < 2 || !shape.Fits(row))
        {
            return false;
        }

        if (HasKnownName(row, next) || (EndsInYears(row) && !EndsInYears(next)))
        {
            return true;
        }

        if (next[0].IsEmpty || row.Kind(0) is not (CellKind.Empty or CellKind.Text) || row[0].SequenceEqual(next[0]))
        {
            return false;
        }

        // A matrix repeats its row names above its columns.
        bool repeatsRowNames = row.Filled > 2
            && Enumerable.Range(1, row.Filled - 1).All(
                column => !double.IsNaN(WholeNumber(row, column)) || row.Kind(column) == CellKind.Text)
            && Enumerable.Range(1, row.Filled - 1).Any(column => row[column].SequenceEqual(next[0]));
        string corner = Key(row, 0);
        return ColumnNames.IsRowLabel(corner)
            ? Counts(row, 1, 0) || (row.Filled > 2 && Counts(row, 1, 1)) || repeatsRowNames
            : ColumnNames.IsLag(source.Text(row, 0)) || (repeatsRowNames && shape.IsNumeric(0));
    }

    /// <summary>Whether a well-known name stands where the next row has a number or a date.</summary>
    public bool HasKnownName(Row row, Row next)
    {
        for (int i = 0; i < row.Inspected; i++)
        {
            if (row.Kind(i) == CellKind.Text && next.Kind(i) is CellKind.Number or CellKind.Date
                && Key(row, i) is { Length: > 1 } key && ColumnNames.IsKnown(key))
            {
                return true;
            }
        }

        return false;
    }

    public bool HoldsUnits(Row row, Row header)
    {
        // Dashes alone could be missing values, unless the row lacks its label too.
        bool lacksLabel = row.Count > 1 && (row[0].IsEmpty || ColumnNames.IsLag(source.Text(header, 0)));
        bool hasWords = row.Has(CellKind.Text) || (row.Filled > 1 && row.Has(CellKind.Garbled));
        return row.Filled > 0 && header.Filled >= shape.Filled
            && (hasWords || lacksLabel) && ColumnNames.AreUnits(row, source);
    }

    /// <summary>A first p-value such as "NS" is a fault to report, not a second row of names.</summary>
    public bool HoldsFaultyPValue(Row row, Row header) =>
        !row.Has(CellKind.Number) && NamesPValues(header) && !NamesPValues(row);

    public bool IsSurelyData(int index)
    {
        Row row = rows[index];
        if (!StartsWithWord(row))
        {
            // A date on its own may be part of a title.
            return row.Kind(0) != CellKind.Date || row.Filled > 1 || shape.Filled == 1;
        }

        if (!row.Has(CellKind.Number) || !shape.Fits(row) || shape.IsNumeric(0) || row[0][^1] == ':')
        {
            return false;
        }

        // "Rows,40" looks like data, but not when an empty line and a header follow.
        Row? afterGap = rows.Take(MostMetadataRows + 1).Skip(index + 1)
            .FirstOrDefault(later => later.EmptyLinesBefore > 0);
        return afterGap is null || !HoldsNames(afterGap);
    }

    public bool IsTitle(Row row)
    {
        // Where rows of data begin with a name too, only a lone cell is surely a title.
        bool isWordy = shape.IsNumeric(0)
            ? row.Count <= 2 || row.Kind(1) != CellKind.Number || shape.Filled == 1
            : row.Filled == 1;
        return StartsWithWord(row) && (row[0][^1] == ':' || (!shape.Fits(row) && isWordy));
    }

    private static double WholeNumber(Row row, int column) =>
        !row[column].Contains(NumberSyntax.Point)
            && NumberSyntax.TryParsePlain(row[column], NumberSyntax.Point, out double value)
            ? value
            : double.NaN;

    private static bool Counts(Row row, int column, int first) =>
        Enumerable.Range(column, Math.Min(row.Filled, Row.MaxInspected) - column).All(
            i => WholeNumber(row, i) == first + i - column);

    // Years at equal steps, after nothing but labels.
    private static bool EndsInYears(Row row)
    {
        int first = 0;
        while (first < row.Inspected && row.Kind(first) != CellKind.Number)
        {
            first++;
        }

        double step = WholeNumber(row, first + 1) - WholeNumber(row, first);
        int years = 0;
        while (WholeNumber(row, first + years) is double year && ColumnNames.IsYear(year)
            && year == WholeNumber(row, first) + (years * step))
        {
            years++;
        }

        return Math.Abs(step) is 1 or 2 or 5 or 10 && years >= FewestYears && row.Kind(first + years) != CellKind.Number
            && (first > 0 || step > 0);
    }

    private bool StartsWithWord(Row row) =>
        row.Kind(0) == CellKind.Text && !CellClassifier.IsHedge(source.Text(row, 0));

    private bool NamesPValues(Row row) =>
        Enumerable.Range(0, row.Inspected).Any(i => row.Kind(i) == CellKind.Text && ColumnNames.IsPValue(Key(row, i)));

    private string Key(Row row, int column) => ColumnNames.Simplify(source.Text(row, column));
}
