using Toeplitz.Files.Cells;
using Toeplitz.Files.Checks;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Readers;

/// <summary>Reads vectors of a known length, one in each column: right-hand sides, or observations.</summary>
internal static class ColumnsReader
{
    /// <summary>
    /// Returns an array of <paramref name="length"/> values for each data column, or for the one that <paramref name="column"/> names.
    /// </summary>
    public static double[][] Read(string path, string? column, int length, InputOptions options)
    {
        using RowSource source = FileFormats.Open(path, options, column);
        if (length > 1 && VectorScanner.ReadArray(source, column, InputLimits.MaxValues, GapRule.Refuse) is { } array)
        {
            return OneVector(array, length);
        }

        var table = Table.WithHeader(source, RowMeaning.Steps);
        var survey = new ColumnSurvey(table);
        var scanner = new VectorScanner(table, InputLimits.MaxValues, GapRule.Refuse);
        if (table.FindColumn(column) is >= 0 and int chosen)
        {
            PandasHeader.Pass(table, survey, column);
            return OneVector(scanner.ReadColumn(chosen), length);
        }

        return survey.IsOneLine && length > 1
            ? OneVector(scanner.ReadLine(survey), length)
            : ReadTable(table, survey, length);
    }

    // The known length already shows a sum at the foot; the check then gives the better message.
    private static double[][] OneVector(Readings read, int length)
    {
        MissingCodes.Check(read, GapRule.Refuse);
        if (read.Values.Length != length)
        {
            SummaryValues.Check(read, hasTimes: false);
            throw WrongLength(read.Source.Name, Wording.Count(read.Values.Length, "value"), length);
        }

        return [read.Values];
    }

    private static double[][] ReadTable(Table table, ColumnSurvey survey, int length)
    {
        // Without names, only a first column of text can be labels; any other is a fault to report.
        int[] data = survey.Data;
        if (table.Names is null && survey.Text > 0)
        {
            table.Next();
            throw CellFaults.NotANumber(table, survey.Text);
        }

        if (data.Length == 1 && !survey.FirstRowCounts() && length > 1)
        {
            NoteDoubts(table, survey);
            return OneVector(
                new VectorScanner(table, InputLimits.MaxValues, GapRule.Refuse).ReadColumn(data[0]), length);
        }

        double[][] columns = data.Length > 0 ? ReadColumns(table, data) : throw survey.AskForColumn("the values", data);
        int rows = columns[0].Length;
        if (rows == length)
        {
            NoteDoubts(table, survey);
            return columns;
        }

        // A lone 0 above whole numbers is too likely one value too many.
        if (rows == length + 1 && survey.FirstRowCounts()
            && (data.Length > 1 || table.Sample[1][data[0]].Contains(NumberSyntax.Point)))
        {
            table.Source.Note("the first row is taken for the column numbers that pandas writes.");
            return Array.ConvertAll(columns, values => values[1..]);
        }

        bool hasIndex = data.Length == length + 1 && survey.Counts(data[0]);
        if (length > 1 && (data.Length == length || hasIndex) && (table.Names is null || table.Names[data[0]] == "0"))
        {
            table.Source.Note(
                $"each of the {Wording.Count(rows, "row")} is read as a vector, "
                + $"since the rows and not the columns have {Wording.Count(length, "value")}"
                + (hasIndex ? " after their index." : "."));
            return Transpose(hasIndex ? columns[1..] : columns);
        }

        throw WrongLength(
            table.Name, data.Length == 1
                ? Wording.Count(rows, "value")
                : $"{Wording.Count(rows, "row")} in {Wording.Count(data.Length, "column")}",
            length);
    }

    private static double[][] ReadColumns(Table table, int[] data)
    {
        table.RequireAtMost(InputLimits.MaxValues, "values", data.Length);
        var buffers = data.Length <= InputLimits.MaxColumns
            ? new NumberBuffer[data.Length]
            : throw InputLimits.TooMany(table.Name, InputLimits.MaxColumns, "columns");
        for (int i = 0; i < data.Length; i++)
        {
            buffers[i] = new NumberBuffer(table.Name, InputLimits.MaxValues);
        }

        var lines = new LineIndex();
        for (long values = data.Length; table.Next(); values += data.Length)
        {
            if (values > InputLimits.MaxValues)
            {
                throw InputLimits.TooMany(table.Name, InputLimits.MaxValues);
            }

            lines.Add(buffers[0].Count, table.Current.Line);
            for (int i = 0; i < data.Length; i++)
            {
                buffers[i].Add(table.Number(data[i]));
            }
        }

        double[][] columns = Array.ConvertAll(buffers, buffer => buffer.ToArray());
        for (int i = 0; i < columns.Length; i++)
        {
            int column = data[i];
            var read = new Readings(
                table.Source, columns[i],
                row => $"{table.Source.Place(lines[row])}, column {table.Header.Label(column)}");
            MissingCodes.Check(read, GapRule.Refuse);
        }

        return columns;
    }

    private static void NoteDoubts(Table table, ColumnSurvey survey)
    {
        int[] data = survey.Data;
        if (data.Length > 1 && table.Sample.Count > 2 && survey.Index < 0 && survey.Rises(data[0])
            && (survey.Counts(data[0]) || table.Sample.Count > 8))
        {
            table.Source.Note(
                $"column {table.Header.Label(data[0])} rises like an index, but is read as data. "
                + "If it is an index, name it \"index\" in a header, or give --column.");
        }
        else if (data.Length + (survey.Index == 0 ? 1 : 0) < table.Width)
        {
            table.Source.Note(
                $"reading only column{(data.Length > 1 ? "s" : "")} {table.Header.Labels(data)}; the rest are "
                + "labels or empty.");
        }
    }

    private static double[][] Transpose(double[][] columns)
    {
        double[][] rows = new double[columns[0].Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[columns.Length];
            for (int j = 0; j < columns.Length; j++)
            {
                rows[i][j] = columns[j][i];
            }
        }

        return rows;
    }

    private static InputException WrongLength(string name, string found, int length) =>
        new($"{name}: {found}, but the matrix has size {Wording.Count(length)}. Give a column of "
            + $"{Wording.Count(length, "value")} for each vector, or leave rows out with --skip, "
            + "--skip-last or --where.");
}
