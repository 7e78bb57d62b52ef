using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>
/// Finds the names around a correlation matrix, and matches those of its rows to those of its columns.
/// </summary>
internal sealed class MatrixLabels
{
    private readonly Table _table;
    private readonly int _trailing;
    private readonly Dictionary<string, int> _columnOf = [];

    public MatrixLabels(Table table)
    {
        _table = table;
        while (First < Math.Min(table.Width - 1, Row.MaxInspected) && HoldsLabels(First))
        {
            First++;
        }

        while (table.Names is not null && First + _trailing < table.Width - 1
            && HoldsOnlyText(table.Width - 1 - _trailing))
        {
            _trailing++;
        }

        // R numbers rows from 1 where pandas numbered the columns from 0, so such numbers prove nothing.
        bool areCounted = table.Names is not null && table.Names[First] is "0" or "1";
        for (int column = 0; column < Size && table.Names is not null && HasRowNames && !areCounted; column++)
        {
            _columnOf[table.Names[First + column]] = column;
        }
    }

    /// <summary>The first column of numbers.</summary>
    public int First { get; }

    /// <summary>How many columns hold numbers.</summary>
    public int Size => _table.Width - First - _trailing;

    private bool HasRowNames => First + _trailing > 0;

    /// <summary>The name of the current row, or nothing.</summary>
    public string RowName() => HasRowNames ? _table.Text(First > 0 ? First - 1 : _table.Width - _trailing) : "";

    /// <summary>The name of a column of the matrix, or nothing.</summary>
    public string ColumnName(int column) =>
        _table.Names is not null && First + column < _table.Width ? _table.Names[First + column] : "";

    /// <summary>
    /// The column with the current row's name, so that the two may come in different orders; else the row's own number.
    /// </summary>
    public int PlaceOfRow(int row) => _columnOf.Count > 0 && RowName() is var name && name != ColumnName(row)
        ? _columnOf.GetValueOrDefault(name, row)
        : row;

    /// <summary>Without an index, pandas and R still head the columns, and markers' names may be numbers.</summary>
    public bool StartsWithNumberedNames()
    {
        List<Row> sample = _table.Sample;
        HashSet<double> seen = [];
        bool areNames = First == 0 && Size > 1 && _table.Names is null && !_table.Source.HasOnlyData
            && Enumerable.Range(0, Size).All(
                j => _table.TryNumber(sample[0], j, out double name) && double.IsInteger(name) && seen.Add(name));

        // One row too many, or the diagonal lying a row down, shows it.
        return areNames
            && (_table.SampleIsWhole ? sample.Count == Size + 1 : Is(0, 0, 0) || (Is(1, 0, 1) && Is(2, 1, 1)));

        bool Is(int row, int column, double wanted) =>
            row < sample.Count && _table.TryNumber(sample[row], column, out double value) && value == wanted;
    }

    private bool HoldsLabels(int column)
    {
        List<Row> sample = _table.Sample;
        int notNumbers = sample.Count(row => row.Kind(column) is CellKind.Text or CellKind.Date or CellKind.Garbled);
        if (2 * notNumbers > sample.Count)
        {
            return true;
        }

        string? key = _table.Names is null || column > 0 ? null : _table.Header.Key(0);
        if (key is null or "" && sample.Count < _table.Width
            && sample.TrueForAll(row => row[column].IsEmpty && row.Numbers is null))
        {
            return true;
        }

        bool repeatsHeader = key is not null && _table.Width > 2 && sample.Count != _table.Width
            && sample.Take(3).All(row => Array.IndexOf(_table.Names!, _table.Source.Text(row, 0)) > 0);
        return key is not null && (ColumnNames.IsRowLabel(key) || repeatsHeader
            || (key == "index" && sample.Count != _table.Width));
    }

    private bool HoldsOnlyText(int column) =>
        _table.Sample.TrueForAll(row => row.Kind(column) is CellKind.Text or CellKind.Empty)
        && _table.Sample.Exists(row => row.Kind(column) == CellKind.Text);
}
