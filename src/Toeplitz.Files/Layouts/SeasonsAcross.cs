using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;
using Toeplitz.Files.Times;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// A year to a row, with its months or quarters across, as climate tables and R's print of a ts have them.
/// </summary>
internal static class SeasonsAcross
{
    /// <summary>
    /// Returns null, having read nothing, unless the header names the seasons or --column gives a range such as 2:13.
    /// </summary>
    public static (Readings Values, Timing? Times)? TryRead(Table table, string? wanted, int limit)
    {
        int[] columns = wanted is null ? NamedSeasons(table.Names ?? []) : Range(table, wanted);
        if (columns.Length == 0)
        {
            return null;
        }

        int yearColumn = Enumerable.Range(0, Math.Min(columns[0], Row.MaxInspected))
            .FirstOrDefault(column => table.SampleOf(column).All(ColumnNames.IsYear), -1);
        var values = new NumberBuffer(table.Name, limit);
        var keys = new NumberBuffer(table.Name, limit);
        var lines = new LineIndex();
        bool areMonths = 12 % columns.Length == 0;
        for (int row = 0; table.Next(); row++)
        {
            lines.Add(row, table.Current.Line);
            double year = yearColumn >= 0 ? table.Number(yearColumn) : 0;
            for (int i = 0; i < columns.Length; i++)
            {
                values.Add(table.NumberOrMissing(columns[i]));
                keys.Add(areMonths
                    ? WrittenDate.Of(year, 1 + (12 * i / columns.Length), 1).Digits
                    : year + ((double)i / columns.Length));
            }
        }

        table.Source.Note(
            $"reading the series along each row in turn, from column {table.Header.Label(columns[0])} to "
            + $"{table.Header.Label(columns[^1])}.");
        Readings read = WithoutBlankEnds(
            new Readings(table.Source, values.ToArray(), Place) { Keys = keys.ToArray() }, columns.Length);
        DateForm form = areMonths ? DateForm.Known : DateForm.Number;
        return (read, yearColumn < 0 ? null : Calendars.Resolve(read, seconds: null, form, "time"));

        string Place(int index) =>
            $"{table.Source.Place(lines[index / columns.Length])}, column "
            + $"{table.Header.Label(columns[index % columns.Length])}";
    }

    private static int[] NamedSeasons(string[] names)
    {
        return Run(12, (name, month) => DateSyntax.MonthOf(Encoding.UTF8.GetBytes(name)) == month)
            ?? Run(4, (name, quarter) => ColumnNames.Simplify(name) is var key
                && (key == $"q{quarter}" || key == $"qtr{quarter}"))
            ?? [];

        int[]? Run(int count, Func<string, int, bool> isSeason) =>
            Enumerable.Range(0, Math.Clamp(names.Length - count + 1, 0, Row.MaxInspected))
            .Select(first => Enumerable.Range(first, count).ToArray())
            .FirstOrDefault(run => run.All(column => isSeason(names[column], column - run[0] + 1)));
    }

    private static int[] Range(Table table, string wanted)
    {
        if (wanted.Split(':') is not [string from, string to] || table.Header.Has(wanted))
        {
            return [];
        }

        int first = table.Header.Find(from, "--column");
        int last = table.Header.Find(to, "--column");
        return last >= first ? [.. Enumerable.Range(first, last - first + 1)] : throw new InputException(
            $"--column {Wording.Quote(wanted)} runs backwards. Give the first column and then the last, as in 2:13.");
    }

    // The first year may start late, and the last is not over yet.
    private static Readings WithoutBlankEnds(Readings read, int seasons)
    {
        int first = Array.FindIndex(read.Values, double.IsFinite);
        int end = Array.FindLastIndex(read.Values, double.IsFinite) + 1;
        int blank = first + read.Values.Length - end;
        if (first < 0 || blank == 0 || first >= seasons || read.Values.Length - end >= seasons)
        {
            return read;
        }

        read.Source.Note(
            $"left out {Wording.Count(blank, "missing value")} before the series starts or after it ends.");
        return read with
        {
            Values = read.Values[first..end],
            Keys = read.Keys[first..end],
            Place = index => read.Place(first + index),
        };
    }
}
