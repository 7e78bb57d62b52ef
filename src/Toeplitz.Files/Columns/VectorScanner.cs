using System.Runtime.CompilerServices;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>How to read the lag or date beside each value.</summary>
/// <param name="Read">Reads that of the table's current row.</param>
/// <param name="Column">The column that holds it.</param>
/// <param name="ParsePlain">Takes it from a plain line; null where it needs several columns.</param>
internal sealed record KeyColumn(Func<double> Read, int Column, KeyParser? ParsePlain);

/// <summary>Reads the values of one column, one line or a one-dimensional array.</summary>
internal sealed class VectorScanner(Table table, int limit, GapRule gaps)
{
    private readonly LineIndex _lines = new();
    private long _firstEmptyLine;

    /// <summary>
    /// Reads a one-dimensional .npy array without passing through rows; returns null for any other source.
    /// </summary>
    public static Readings? ReadArray(RowSource source, string? column, int limit, GapRule gaps)
    {
        if (source is not NpyRows { IsVector: true } array || column is not null
            || source.Options is not { Skip: 0, SkipLast: null or 0, MissingMarks: null, Where: null })
        {
            return null;
        }

        var read = new Readings(source, array.ReadAll(limit), index => $"{source.Name}, value {index + 1}");
        double[] values = read.Values;
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]) && !(gaps.Keeps && double.IsNaN(values[i])))
            {
                throw new InputException(double.IsNaN(values[i])
                    ? $"{read.Place(i)}: the value is missing (NaN). {gaps.Mend}"
                    : $"{read.Place(i)}: {Wording.Number(values[i])} is not finite. {CellFaults.PutNumber}");
            }
        }

        return read;
    }

    public Readings ReadLine(ColumnSurvey survey)
    {
        table.Next();
        int first = table.Names is not null ? survey.Data[0] : FirstValueOfLine();
        int count = table.Width - first;
        double[] values = count <= limit
            ? InputLimits.Allocate<double>(table.Name, count)
            : throw InputLimits.TooMany(table.Name, limit);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Value(first + i);
        }

        return new Readings(table.Source, values, index => table.Place(first + index));
    }

    public Readings ReadColumn(int column, KeyColumn? key = null)
    {
        table.RequireAtMost(limit, "values");
        var values = new NumberBuffer(table.Name, limit);
        var keys = new NumberBuffer(table.Name, limit);
        PlainLines? plain = key switch
        {
            null => new(table.Width, column, values, keys),
            { ParsePlain: { } parse } =>
                new(table.Width, column, values, keys) { KeyColumn = key.Column, ParseKey = parse },
            _ => null,
        };

        // In a single column an empty line is also how a spreadsheet saves an empty cell, unless every line has one.
        bool emptyLinesAreGaps = table.Width == 1 && key is null
            && (table.Sample.Count < 4 || table.Sample.Skip(1).Any(row => row.EmptyLinesBefore == 0));
        while (table.Next())
        {
            if (emptyLinesAreGaps && table.Current.EmptyLinesBefore > 0
                && (values.Count > 0 || (gaps.Keeps && table.HasNameRow)))
            {
                PassEmptyLines(values);
            }

            _lines.Add(values.Count, table.Current.Line);
            if (key is not null)
            {
                keys.Add(key.Read());
            }

            values.Add(Value(column));
            if (plain is not null)
            {
                table.Read(plain);
            }
        }

        if (_firstEmptyLine > 0)
        {
            table.Source.Note(_firstEmptyLine, $"empty rows between the values are skipped. {gaps.Advice}");
        }

        return new Readings(table.Source, values.ToArray(), index => table.Source.Place(_lines[index]))
        {
            Keys = keys.ToArray(),
            Name = table.Names?[column],
        };
    }

    // Only a leading name is a label: any other text in the line is a fault, and so is a gap.
    private int FirstValueOfLine()
    {
        if (table.Source.HasOnlyData)
        {
            return 0;
        }

        int first = 0;
        if (table.Width > 1 && table.Current.Kind(0) == CellKind.Text && !CellClassifier.IsHedge(table.Text(0)))
        {
            table.Source.Note($"{Wording.Quote(table.Text(first++))} is taken for the line's name, not for a value.");
        }

        // A sheet's table may start in any column.
        while (table.Source.Delimiter == 0 && first < table.Width - 1 && table.Current[first].IsEmpty)
        {
            first++;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Value(int column)
    {
        double value = table.NumberOrMissing(column);
        return !double.IsNaN(value) || gaps.Keeps ? value : throw CellFaults.Missing(table, column, gaps.Mend);
    }

    private void PassEmptyLines(NumberBuffer values)
    {
        Row row = table.Current;
        if (!gaps.Keeps)
        {
            _firstEmptyLine = _firstEmptyLine > 0 ? _firstEmptyLine : row.Line - 1;
            return;
        }

        for (int before = row.EmptyLinesBefore; before > 0; before--)
        {
            _lines.Add(values.Count, row.Line - before);
            values.Add(double.NaN);
        }
    }
}
