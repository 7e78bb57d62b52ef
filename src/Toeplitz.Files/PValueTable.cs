namespace Toeplitz.Files;

/// <summary>A table of tests, kept as text so that it can be written out again with more columns.</summary>
public sealed class PValueTable
{
    internal PValueTable(
        string[]? header, IReadOnlyList<string[]> rows, int column, double[] pValues, double[]? minusLog10)
    {
        Header = header;
        Rows = rows;
        Column = column;
        PValues = pValues;
        MinusLog10 = minusLog10;
    }

    /// <summary>The column names, or null if the file has none.</summary>
    public IReadOnlyList<string>? Header { get; }

    /// <summary>The cells of every row, in the order of the file; all rows are equally long.</summary>
    public IReadOnlyList<string[]> Rows { get; }

    /// <summary>The position of the p-values in a row, from 0.</summary>
    internal int Column { get; }

    /// <summary>The p-value of each row: NaN where it is missing, and 0 below 5e-324.</summary>
    public double[] PValues { get; }

    /// <summary>
    /// −log10 p for each row, if the file gives logarithms or a p-value too small for a double; otherwise null.
    /// </summary>
    public double[]? MinusLog10 { get; }
}
