using System.Text.RegularExpressions;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>The rows that --where asks for.</summary>
internal sealed partial class RowFilter
{
    private readonly Table _table;
    private readonly List<(int Column, string Value)> _conditions = [];

    public RowFilter(Table table, string option)
    {
        _table = table;
        foreach (string condition in Between().Split(option))
        {
            if (condition.Split('=', 2, StringSplitOptions.TrimEntries) is not [string column, string value])
            {
                throw new InputException(
                    $"--where {Wording.Quote(option)} names no value. Write it as in --where site=A.");
            }

            _conditions.Add((table.Header.Find(column, "--where"), value));
        }
    }

    public bool Accepts(Row row)
    {
        foreach ((int column, string value) in _conditions)
        {
            if (column >= row.Count
                || !_table.Source.Text(row, column).Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    // A comma inside a value, as in "Korea, Rep.", has no equals sign after it.
    [GeneratedRegex(",(?=[^,=]+=)")]
    private static partial Regex Between();
}
