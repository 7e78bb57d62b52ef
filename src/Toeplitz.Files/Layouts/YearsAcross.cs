using System.Text;
using System.Text.RegularExpressions;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Tables;
using Toeplitz.Files.Times;

namespace Toeplitz.Files.Layouts;

/// <summary>A series along a row, under years or dates, as the World Bank and Eurostat publish them.</summary>
internal static partial class YearsAcross
{
    private const int FewestTimes = 3;

    /// <summary>Returns null, having read nothing, unless the header holds times. --column may name the row.</summary>
    public static (Readings Values, Timing Times)? TryRead(Table table, string? wanted)
    {
        if (table.Names is not { Length: >= FewestTimes } names || (wanted is not null && table.Header.Has(wanted)))
        {
            return null;
        }

        WrittenDate?[] dates = Array.ConvertAll(names, TimeOf);
        int[] columns = [.. Enumerable.Range(0, names.Length).Where(column => dates[column] is not null)];
        if (columns.Length < FewestTimes
            || columns.Any(column => dates[column]!.Value.Form != dates[columns[0]]!.Value.Form))
        {
            return null;
        }

        int[] labels = [.. Enumerable.Range(0, columns[0])];
        Readings read = ReadRow(table, labels, columns, wanted) with
        {
            Keys = Array.ConvertAll(columns, column => dates[column]!.Value.Digits),
        };
        table.Source.Note(
            $"reading the series along its row, from {Wording.Quote(names[columns[0]])} to "
            + $"{Wording.Quote(names[columns[^1]])}.");
        DateForm form = dates[columns[0]]!.Value.Form;
        double[] seconds = Array.ConvertAll(columns, column => dates[column]!.Value.Seconds);
        return (read, Calendars.Resolve(read, seconds, form, "time"));
    }

    private static WrittenDate? TimeOf(string name)
    {
        if (Year().Match(name) is { Success: true } year)
        {
            return new WrittenDate(DateForm.Number, int.Parse(year.Groups[1].ValueSpan, provider: null));
        }

        return DateSyntax.TryParse(Encoding.UTF8.GetBytes(name), out WrittenDate date) ? date : null;
    }

    private static Readings ReadRow(Table table, int[] labels, int[] columns, string? wanted)
    {
        string? place = null;
        string[] names = [];
        List<string> choices = [];
        double[] values = [];
        while (table.Next())
        {
            if (choices.Count < 20 && labels.Length > 0)
            {
                choices.Add(Wording.Quote(table.Text(labels[0])));
            }

            if (wanted is not null
                && !labels.Any(column => table.Text(column).Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)))
            {
                continue;
            }

            if (place is not null)
            {
                throw SeveralRows(table, names);
            }

            place = table.Place();
            names = Array.ConvertAll(labels, table.Text);
            values = Array.ConvertAll(columns, table.NumberOrMissing);
        }

        if (place is null)
        {
            throw new InputException(
                $"{table.Name}: no column or row is called {Wording.Quote(wanted!)}. Give --column one of "
                + $"{Wording.List(choices)}.");
        }

        return new Readings(table.Source, values, index => $"{place}, column "
            + $"{table.Header.Label(columns[index])}")
        { Name = names.FirstOrDefault() };
    }

    private static InputException SeveralRows(Table table, string[] first)
    {
        int differs = Enumerable.Range(0, first.Length)
            .FirstOrDefault(column => table.Text(column) != first[column], -1);
        string example = differs < 0 ? "" : $", as in --where \"{differs + 1}={Wording.Shorten(first[differs], 200)}\"";
        return new InputException(
            $"{table.Place()}: several rows hold a series across the times. Choose one by its label{example}; "
            + "or give --column one of the times to read down that column.");
    }

    // R puts an X before a number, the FAO a Y, and the World Bank's DataBank adds [YR1990].
    [GeneratedRegex(@"^(?:X|YR?|F)?((?:1[0-9]|2[01])[0-9]{2})(?: \[YR[0-9]+\])?$")]
    private static partial Regex Year();
}
