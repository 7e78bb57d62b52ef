using Toeplitz.Files.Checks;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Readers;

/// <summary>Reads the first row of a Toeplitz matrix: a column, a line, a table of lags, or the full matrix.</summary>
internal static class RowReader
{
    public static double[] Read(string path, string? column, int maxSize, InputOptions options) =>
        Read(path, column, maxSize, options, mustBeSymmetric: true).FirstRow;

    /// <summary>Also takes a full matrix that is not symmetric, and then gives its first column.</summary>
    public static MatrixEdges Read(string path, string? column, int maxSize, InputOptions options, bool mustBeSymmetric)
    {
        using RowSource source = FileFormats.Open(path, options, column, usualKey: "firstRow");
        if (VectorScanner.ReadArray(source, column, maxSize, GapRule.Refuse) is { } array)
        {
            return Finish(array, Lags.Count(array, mayBeLags: false));
        }

        var table = Table.WithHeader(source, RowMeaning.Steps);
        var survey = new ColumnSurvey(table);
        int chosen = table.FindColumn(column);
        if (chosen < 0 && survey.IsOneLine)
        {
            Readings line = new VectorScanner(table, maxSize, GapRule.Refuse).ReadLine(survey);
            return Finish(line, Lags.Count(line, mayBeLags: false));
        }

        var columns = new LagColumns(table, survey, chosen);
        if (columns.Values < 0)
        {
            return new FullMatrixReader(table, survey, mustBeSymmetric).Read(maxSize);
        }

        PandasHeader.Pass(table, survey, column, isFirstRow: true);
        int counter = columns.Counter;
        KeyColumn? key = counter < 0 ? null : new(() => table.Number(counter), counter, PlainLines.ParseNumber);
        Readings read = new VectorScanner(table, maxSize, GapRule.Refuse).ReadColumn(columns.Values, key);
        bool mayBeLags = counter >= 0
            && (table.Names is null || (counter != survey.Index || table.Header.Key(counter) == "k"));
        return Finish(read, columns.CounterIsLag ? Lags.Arrange(read) : Lags.Count(read, mayBeLags));
    }

    private static MatrixEdges Finish(Readings read, double[] row)
    {
        // A row is led by its diagonal, which may dwarf the rest; a code dwarfs the diagonal.
        MissingCodes.Check(read, GapRule.Refuse, value => row[0] != 0 && Math.Abs(value) > 10 * Math.Abs(row[0]));
        SummaryValues.Check(read, hasTimes: read.Keys.Length > 0);
        return new MatrixEdges(row, FirstColumn: null);
    }
}
