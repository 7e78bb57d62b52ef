using System.Globalization;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>
/// A table's width, and the rows of names above it. A column can be asked for by its name in any of them.
/// </summary>
internal sealed class Header
{
    private readonly RowSource _source;

    public Header(RowSource source, int width, List<string[]> rows)
    {
        _source = source;
        Width = width;
        Rows = rows;
        Names = rows.Count < 2 ? rows.FirstOrDefault() : MainRow(rows);
    }

    public int Width { get; }

    public List<string[]> Rows { get; }

    /// <summary>The row that best tells the columns apart, or null if there is none.</summary>
    public string[]? Names { get; }

    /// <summary>A column's name as <see cref="ColumnNames.Simplify"/> leaves it; empty without a header.</summary>
    public string Key(int column) => Names is null ? "" : ColumnNames.Simplify(Names[column]);

    /// <summary>A column's position from 1, and its name if it has one.</summary>
    public string Label(int column) =>
        Names is not null && column < Names.Length && Names[column].Length > 0
            ? $"{column + 1} ({Wording.Quote(Names[column])})"
            : $"{column + 1}";

    public string Labels(IEnumerable<int> columns) => Wording.List(columns.Select(Label));

    /// <summary>Whether an option's value names a column or gives its position.</summary>
    public bool Has(string wanted) => PositionOf(wanted) >= 0 || Named(wanted.Trim()).Length > 0;

    /// <summary>Returns the column that an option names, or refuses the option. A name outranks a position.</summary>
    public int Find(string wanted, string option)
    {
        int position = PositionOf(wanted);
        int[] found = Named(wanted.Trim());
        if (found.Length > 1)
        {
            throw new InputException(
                $"{_source.Name}: columns {found[0] + 1} and {found[1] + 1} are both named {Wording.Quote(wanted)}. "
                + $"Give {option} the position instead.");
        }

        if (found.Length == 1 && position >= 0 && found[0] != position)
        {
            _source.Note($"{option} {wanted} is taken as the name of column {found[0] + 1}, not as a position.");
        }

        return found.Length == 1 ? found[0] : position >= 0 ? position : throw new InputException(
            $"{_source.Name}: no column {Wording.Quote(wanted)}. "
            + $"Give {option} one of {Labels(Enumerable.Range(0, Width))}.");
    }

    // A title comes before the names, and units come after them.
    private static string[] MainRow(List<string[]> rows)
    {
        List<string[]> candidates = rows.FindAll(row => !Array.TrueForAll(row, ColumnNames.IsUnit) || row == rows[0]);
        int most = candidates.Max(Distinct);
        candidates.RemoveAll(row => Distinct(row) < most);
        string[] best = candidates.MaxBy(Known)!;
        return Known(best) > 0 ? best : candidates[^1];

        static int Distinct(string[] row) => row.Where(name => name.Length > 0).Distinct().Count();
        static int Known(string[] row) => row.Count(name => ColumnNames.IsKnown(ColumnNames.Simplify(name)));
    }

    private int PositionOf(string wanted) =>
        int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int position) && position <= Width
            ? position - 1
            : -1;

    // By the exact name, or else whatever its case and punctuation.
    private int[] Named(string wanted)
    {
        string key = ColumnNames.Simplify(wanted);
        int[] found = Matching(name => name == wanted);
        return found.Length > 0 || key.Length == 0 || PositionOf(wanted) >= 0
            ? found
            : Matching(name => ColumnNames.Simplify(name) == key);
    }

    private int[] Matching(Predicate<string> matches)
    {
        int[] found = Names is null ? [] : [.. Enumerable.Range(0, Width).Where(column => matches(Names[column]))];
        return found.Length > 0
            ? found
            : [.. Enumerable.Range(0, Width).Where(column => Rows.Exists(row => matches(row[column])))];
    }
}
