using System.Text;

namespace Toeplitz.Cli.Output.Formats;

/// <summary>Writes a report for people: rounded, and with long lists cut.</summary>
internal static class TextFormat
{
    private const int MostColumns = 8;
    private const string Gap = "...";

    public static void Write(Sink sink, Report report, bool withTable, List<string> filesWritten)
    {
        var text = new StringBuilder(SafeText.Escape(report.Title)).Append('\n');
        AppendFields(text, report.Answer.Singles());
        AppendFields(text, Array.FindAll(report.Fields.Singles(), field => field.Label is not null));
        if (report.Caveat is not null || report.Explanation is not null)
        {
            Prose.Wrap(text.Append('\n'), SafeText.Escape($"{report.Caveat} {report.Explanation}".Trim()));
        }

        foreach (ResultTable table in report.SummaryTables)
        {
            AppendTable(text, table, "Use --format json to get all.");
        }

        if (withTable && !report.SummaryIsEnough && report.Table is not null)
        {
            AppendTable(text, report.Table, "Use --format csv or --output FILE to get all.");
        }

        if (report.Closing is not null)
        {
            Prose.Wrap(text.Append('\n'), SafeText.Escape(report.Closing));
        }

        if (filesWritten.Count > 0)
        {
            text.Append("\nWrote ").Append(SafeText.Escape(string.Join(", ", filesWritten))).Append('\n');
        }

        sink.Buffer.Append(text.ToString());
    }

    private static void AppendFields(StringBuilder text, Field[] fields)
    {
        int width = 0;
        foreach (Field field in fields)
        {
            width = Math.Max(width, field.Label!.Length);
        }

        text.Append('\n', fields.Length > 0 ? 1 : 0);
        foreach (Field field in fields)
        {
            text.Append("  ").Append(field.Label!.PadRight(width + 2)).Append(field.Shown ?? field.Value switch
            {
                double number => Prose.Number(number, field.InFull),
                int count => Wording.Count(count),
                long count => Wording.Count(count),
                bool flag => flag ? "yes" : "no",
                _ => SafeText.Escape((string)field.Value!),
            }).Append('\n');
        }
    }

    private static void AppendTable(StringBuilder text, ResultTable table, string hint)
    {
        Column[] shown = table.TextColumns is { } chosen ? Array.ConvertAll(chosen, j => table.Columns[j]) : table.Columns;
        int rows = Math.Min(table.Rows, table.TextRows), columns = Math.Min(shown.Length, MostColumns);
        int gapAt = rows < table.Rows ? 2 * rows / 3 : -1;
        string[][] cells = new string[columns][];
        int[] widths = new int[columns];
        for (int j = 0; j < columns; j++)
        {
            cells[j] = new string[rows + 1];
            for (int line = 0; line <= rows; line++)
            {
                int row = line - 1;
                cells[j][line] = line == 0 ? SafeText.Escape(shown[j].Name)
                    : row == gapAt ? Gap : Cell(shown[j], row < gapAt ? row : table.Rows - rows + row);
                widths[j] = Math.Max(widths[j], cells[j][line].Length);
            }
        }

        if (table.Title is not null)
        {
            text.Append('\n').Append(SafeText.Escape(table.Title));
        }

        for (int line = 0; line <= rows; line++)
        {
            text.Append('\n');
            for (int j = 0; j < columns; j++)
            {
                string cell = cells[j][line];
                text.Append("  ").Append(shown[j].Texts is null ? cell.PadLeft(widths[j]) : j + 1 < columns ? cell.PadRight(widths[j]) : cell);
            }
        }

        text.Append('\n');
        if (gapAt >= 0 || columns < table.Columns.Length)
        {
            string shownRows = gapAt >= 0 ? $"{rows - 1} of {Wording.Count(table.Rows)} rows" : "every row";
            string shownColumns =
                columns < table.Columns.Length ? $", {columns} of {Wording.Count(table.Columns.Length)} columns" : "";
            Prose.Wrap(text.Append('\n'), $"Showing {shownRows}{shownColumns}. {hint}");
        }
    }

    private static string Cell(Column column, int row) => column.IsMissing(row) ? "NA"
        : column.Numbers is { } numbers
            ? Prose.Resolved(numbers[row], column.Resolution?.Invoke(row) ?? double.PositiveInfinity)
        : column.Texts is { } texts ? SafeText.Escape(texts[row]) : Wording.Count(column.Integer(row));
}
