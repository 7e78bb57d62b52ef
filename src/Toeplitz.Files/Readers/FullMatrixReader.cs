using Toeplitz.Files.Columns;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Readers;

/// <summary>The first row of a Toeplitz matrix, and its first column where that differs.</summary>
internal sealed record MatrixEdges(double[] FirstRow, double[]? FirstColumn);

/// <summary>Reads a Toeplitz matrix that is written out in full, checking every entry against its diagonal.</summary>
internal sealed class FullMatrixReader(Table table, ColumnSurvey survey, bool mustBeSymmetric)
{
    // A matrix that was computed, not copied, may differ along its diagonals by rounding.
    private const double DoubleTolerance = 1e-12;
    private const double SingleTolerance = 5e-7;

    private readonly int[] _columns = survey.Data;
    private double _largest;

    public MatrixEdges Read(int maxSize)
    {
        int size = _columns.Length;
        bool isLineUnderLags = PassNumberedHeader();
        if (size > maxSize)
        {
            throw InputLimits.TooMany(table.Name, maxSize, "columns");
        }

        table.Next();
        double[] row = Array.ConvertAll(_columns, table.Number);
        _largest = row.Max(Math.Abs);
        double[] column = [.. row];
        int rows = 1;
        for (; table.Next(); rows++)
        {
            CheckRow(rows < size ? rows : throw NotSquare("more rows than that"), row, column);
        }

        return rows == size || isLineUnderLags
            ? new MatrixEdges(row, column.SequenceEqual(row) ? null : column)
            : throw NotSquare(Wording.Count(rows, "row"));
    }

    // Returns whether only one line stands under the numbers, which are then its lags.
    private bool PassNumberedHeader()
    {
        int size = _columns.Length;
        int count = table.Sample.Count;
        bool isNumbered = survey.FirstRowCounts()
            && (table.SampleIsWhole ? count == size + 1 || (count == 2 && size > 2) : !SecondRowIsShifted());
        int rows = count - (isNumbered ? 1 : 0);
        bool isLineUnderLags = isNumbered && rows == 1;
        if (rows > size || (table.SampleIsWhole && rows < size && !isLineUnderLags))
        {
            // A row of the wrong length is the likelier cause, and reading the sample reports it.
            table.Sample.ForEach(_ => table.Next());
            throw NotSquare(table.SampleIsWhole ? Wording.Count(rows, "row") : "more rows than that");
        }

        if (isNumbered)
        {
            table.Next();
            table.Source.Note("the first row, 0, 1, ..., is taken for the columns' numbers.");
        }

        return isLineUnderLags;
    }

    private bool SecondRowIsShifted() =>
        Enumerable.Range(1, Math.Min(4, _columns.Length - 1)).All(
            j => table.TryNumber(table.Sample[1], _columns[j], out double value) && value == j - 1);

    private void CheckRow(int index, double[] firstRow, double[] firstColumn)
    {
        if (!mustBeSymmetric && table.Number(_columns[0]) is double first && !Agrees(first, firstRow[index]))
        {
            firstColumn[index] = first;
            _largest = Math.Max(_largest, Math.Abs(first));
        }

        for (int j = 0; j < _columns.Length; j++)
        {
            double due = j < index ? firstColumn[index - j] : firstRow[j - index];
            if (!Agrees(table.Number(_columns[j]), due))
            {
                throw new InputException(
                    $"{table.Place(_columns[j])}: the matrix is not {(mustBeSymmetric ? "symmetric " : "")}Toeplitz: "
                    + $"{Wording.Quote(table.Text(_columns[j]))} stands where its diagonal calls "
                    + $"for {Wording.Number(due)}. Correct it, or choose one column with --column; "
                    + "meff takes any correlation matrix with --corr"
                    + (mustBeSymmetric ? ", and solve and logdet a nonsymmetric Toeplitz one." : "."));
            }
        }
    }

    private bool Agrees(double value, double due)
    {
        double difference = Math.Abs(value - due);
        return difference <= _largest * Math.Max(DoubleTolerance, 4 * table.Source.StorageRounding)
            || (difference <= _largest * SingleTolerance && IsSingle(value) && IsSingle(due));

        static bool IsSingle(double value) => (float)value == value && !double.IsInteger(value);
    }

    private InputException NotSquare(string rows) => new(
        $"{table.Name}: {Wording.Count(_columns.Length, "column")} of numbers and {rows} make neither a first row nor "
        + $"a square Toeplitz matrix. Choose one of {table.Header.Labels(_columns)} with --column.");
}
