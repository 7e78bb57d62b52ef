using System.Globalization;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Readers;

/// <summary>Reads p-values or their logarithms, alone or as a column of a table such as PLINK's .assoc.</summary>
internal sealed class PValueReader(Table table, string scale)
{
    private const int MaxCells = InputLimits.MaxValues;
    private const int CellsBetweenMemoryChecks = 1 << 16;
    private const int BytesBetweenMemoryChecks = 1 << 24;

    // Below this a double loses digits.
    private const double LeastNormal = 2.3e-308;

    private readonly double _toMinusLog10 =
        (scale[0] == '-' ? 1 : -1) / (scale.EndsWith("ln", StringComparison.Ordinal) ? Math.Log(10) : 1);
    private readonly NumberBuffer _values = new(table.Name, MaxCells);
    private readonly Dictionary<int, double> _tiny = [];
    private readonly List<string[]> _rows = [];

    private bool IsLogarithm => scale != "p";

    public static PValueTable Read(string path, string? column, InputOptions options)
    {
        using RowSource source = FileFormats.Open(path, options, column);
        try
        {
            var table = Table.WithHeader(source, RowMeaning.Names);
            var survey = new ColumnSurvey(table);
            int chosen = table.FindColumn(column);
            bool isLine = chosen < 0 && table.Names is null && survey.IsOneLine && survey.Text < 0;
            chosen = chosen >= 0 ? chosen : isLine ? 0 : PValueColumn.Choose(table, survey);
            PandasHeader.Pass(table, survey, column);
            return new PValueReader(table, PValueColumn.Scale(table, chosen)).Read(chosen, isLine);
        }
        catch (OutOfMemoryException)
        {
            throw InputLimits.OutOfMemory(source.Name);
        }
    }

    // The digits and the exponent are each within a double's reach.
    private static double MinusLog10Of(string text) =>
        text.Replace(',', '.').Split('e', 'E', 'd', 'D') is [string digits, string exponent]
        && double.TryParse(digits, CultureInfo.InvariantCulture, out double mantissa) && mantissa > 0
        && int.TryParse(exponent, CultureInfo.InvariantCulture, out int power)
            ? -power - Math.Log10(mantissa)
            : double.NaN;

    private PValueTable Read(int column, bool isLine)
    {
        table.RequireAtMost(MaxCells, "cells", table.Width);
        bool skipsEmptyLines = false;
        while (table.Next())
        {
            string[] cells = ReadCells();
            skipsEmptyLines |= table.Width == 1 && _rows.Count > 0 && table.Current.EmptyLinesBefore > 0;
            for (int i = column; i <= (isLine ? cells.Length - 1 : column); i++)
            {
                Add(i, cells[i]);
                _rows.Add(isLine ? [cells[i]] : cells);
            }
        }

        if (skipsEmptyLines)
        {
            table.Source.Note("empty rows between the p-values are skipped. Write NA to keep a row.");
        }

        double[] values = _values.ToArray();
        if (Array.TrueForAll(values, double.IsNaN))
        {
            throw new InputException(
                $"{table.Name}: every p-value is missing. Fill them in, or choose another column with --column.");
        }

        return IsLogarithm
            ? new PValueTable(
                table.Names, _rows, column, Array.ConvertAll(values, value => double.Exp10(-value)), values)
            : new PValueTable(table.Names, _rows, column, values, _tiny.Count > 0 ? Logarithms(values) : null);
    }

    private void Add(int column, string text)
    {
        double value = table.NumberOrMissing(column) * (IsLogarithm ? _toMinusLog10 : 1);
        if (value < 0 || (value > 1 && !IsLogarithm))
        {
            string fault = IsLogarithm ? $"cannot be {scale} p" : "is not a p-value from 0 to 1";
            string mend = IsLogarithm
                ? "another --p-scale"
                : $"--p-scale {(value > 1 ? "-" : "")}log10 if they are logarithms";
            throw new InputException(
                $"{table.Place(column)}: {Wording.Quote(text)} {fault}. Choose another column with --column, "
                + $"or give {mend}, or --na={Wording.Shorten(text, 40)} if it marks a missing value.");
        }

        if (!IsLogarithm && value < LeastNormal && MinusLog10Of(text) is double exact && !double.IsNaN(exact))
        {
            _tiny[_values.Count] = exact;
        }

        _values.Add(Math.Abs(value));
    }

    private double[] Logarithms(double[] pValues)
    {
        table.Source.Note(
            $"{Wording.Count(_tiny.Count, "p-value")} below the limit of 2e-308 for a "
            + "number will be kept as -log10 p.");
        return
        [
            .. pValues.Select((p, index) => _tiny.TryGetValue(index, out double exact) ? exact : 0 - Math.Log10(p)),
        ];
    }

    private string[] ReadCells()
    {
        long cellsSoFar = (_rows.Count + 1L) * table.Width;
        if (cellsSoFar > MaxCells)
        {
            throw InputLimits.TooMany(table.Name, MaxCells, "cells");
        }

        if (cellsSoFar % CellsBetweenMemoryChecks < table.Width)
        {
            // The list of rows may double, at 8 bytes for each.
            InputLimits.RequireMemory(table.Name, BytesBetweenMemoryChecks + (16L * _rows.Count));
        }

        string[] cells = new string[table.Width];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = table.Text(i);
        }

        return cells;
    }
}
