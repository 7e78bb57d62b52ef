using System.Globalization;
using System.Text.Unicode;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>The refusals of a table's cells and rows, each with its place, its cause and the way on.</summary>
internal static class CellFaults
{
    public const string PutNumber = "Put a finite number there.";

    public static InputException Empty(RowSource source) => new(
        $"{source.Name}: empty, with no values to read. "
        + (source.Options is { Skip: > 0 } or { SkipLast: > 0 }
            ? "Skip fewer lines."
            : "Check that it was saved in full."));

    public static InputException OnlyText(RowSource source, Row last) => new(
        $"{source.Place(last.Line)}: no values so far, only text such as {Wording.Quote(source.Text(last, 0))}. "
        + "Check that the file was saved in full; or give --delimiter, or --skip for a long preamble.");

    public static InputException Missing(Table table, int column, string mend)
    {
        string text = table.Text(column);
        return new InputException(
            $"{table.Place(column)}: the value is missing ({(text.Length == 0 ? "empty" : Wording.Quote(text))}). "
            + $"{mend}");
    }

    public static InputException NotANumber(Table table, int column) =>
        new($"{table.Place(column)}: {Wording.Quote(table.Text(column))} {Diagnose(table, column)}");

    public static InputException WrongWidth(Table table)
    {
        Row row = table.Current;
        byte delimiter = table.Source.Delimiter;
        string cells = string.Join(
            delimiter == 0 ? ',' : (char)delimiter, Enumerable.Range(0, row.Inspected).Select(table.Text));
        string mend = delimiter == 0
            ? "Make the rows equally long."
            : "Correct the line, or check --delimiter and --decimal.";
        return new InputException(
            $"{table.Place()}: {Wording.Quote(cells)} has "
            + $"{Wording.Count(row.Count < table.Width ? row.Count : row.Filled, "cell")} where the table has "
            + $"{Wording.Count(table.Width, "column")}. {mend}{OutsideTable(table)}");
    }

    private static string Diagnose(Table table, int column)
    {
        string text = table.Text(column);
        if (CellClassifier.IsInfinity(text))
        {
            return $"is not finite. {PutNumber}";
        }

        string plain = text.Replace(',', '.').Replace('D', 'e').Replace('d', 'e');
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsInfinity(value))
        {
            return "is beyond the limit of 1.8e308 for a number. Scale the values down.";
        }

        if (NumberSyntax.IsNumber(table.Current[column]))
        {
            return "leaves the decimal mark in doubt. Use one mark throughout, "
                + "or give --decimal point or --decimal comma.";
        }

        if (table.Source.Delimiter != 0 && text.AsSpan().ContainsAny(",;|\t "))
        {
            return $"is not a number. Correct it, or give --delimiter if it is several cells.{OutsideTable(table)}";
        }

        return text.Contains('\uFFFD') || !Utf8.IsValid(table.Current[column])
            ? "is not a number. Correct it, or give --encoding."
            : "is not a number. Correct it, or name it with --na if it marks a missing value.";
    }

    private static string OutsideTable(Table table) =>
        table.Source.HasOnlyData ? "" : " --skip and --skip-last leave out lines around the table.";
}
