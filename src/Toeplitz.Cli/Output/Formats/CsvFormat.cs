using System.Globalization;

namespace Toeplitz.Cli.Output.Formats;

/// <summary>Writes a table as RFC 4180 text with a header and LF line ends.</summary>
internal static class CsvFormat
{
    public static void Write(Sink sink, ResultTable table)
    {
        Column[] columns = table.Columns;
        for (int j = 0; j < columns.Length; j++)
        {
            sink.Buffer.Append(Cell(columns[j].Name));
            sink.Buffer.Append(j + 1 < columns.Length ? ',' : '\n');
        }

        sink.WriteRows(table.Rows, columns.Length, (buffer, row) =>
        {
            for (int j = 0; j < columns.Length; j++)
            {
                if (columns[j].IsMissing(row))
                {
                    buffer.Append("NA"u8);
                }
                else if (columns[j].Numbers is { } numbers)
                {
                    buffer.AppendNumber(numbers[row]);
                }
                else if (columns[j].Texts is { } texts)
                {
                    buffer.Append(Cell(texts[row]));
                }
                else
                {
                    buffer.AppendInteger(columns[j].Integer(row));
                }

                buffer.Append(j + 1 < columns.Length ? ',' : '\n');
            }
        });
    }

    private static string Cell(string text)
    {
        text = SafeText.Escape(text);

        // A spreadsheet would run such a cell as a formula; a signed number, or a lone sign as for a strand, is harmless.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..]
            && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)))
        {
            text = "'" + text;
        }

        // Some locales split cells at semicolons.
        return text.AsSpan().ContainsAny(',', '"', ';') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
