using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>
/// Decides whether a bare 0 above a lone column is a value, or the name that pandas gives an unnamed series.
/// </summary>
internal static class PandasHeader
{
    /// <summary>
    /// Moves past the 0 if it is the name. --column 0 says that it is, and --column 1 that it is not.
    /// </summary>
    public static void Pass(Table table, ColumnSurvey survey, string? column, bool isFirstRow = false)
    {
        if (table.Width > 1 || !survey.FirstRowCounts() || column == "1")
        {
            return;
        }

        // In text, pandas writes every float with a point, and whoever writes 1.0 would write a zero as 0.0.
        List<Row> values = table.Sample[1..];
        int floats = values.Count(row => row[0].ContainsAny(NumberSyntax.Point, (byte)'e'));
        bool showsPandas = floats == values.Count && values.Exists(row => row[0].EndsWith(".0"u8));

        // A sheet keeps no such trace, but a covariance starts with its largest value.
        bool isSheet = table.Source is WorkbookRows;
        if (column == "0" || showsPandas || (isSheet && isFirstRow && StartsWithLargest(table.SampleOf(0)[1..])))
        {
            table.Next();
            table.Source.Note(
                "the 0 in the first row is taken for the header that pandas writes. "
                + "If it is a value, give --column 1.");
        }
        else if (floats == values.Count)
        {
            throw new InputException(
                $"{table.Source.Place(table.Sample[0].Line)}: the 0 may be a value, or the header that pandas writes. "
                + "Give --column 1 if it is a value, or --column 0 if it is the header.");
        }
        else if (floats == 0 || isSheet)
        {
            table.Source.Note(
                "the 0 in the first row is read as a value. If it is the header that pandas writes, give --column 0.");
        }
    }

    private static bool StartsWithLargest(double[] values) =>
        values.Length > 1 && values.Skip(1).All(value => Math.Abs(value) < values[0]);
}
