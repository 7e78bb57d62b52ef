using Toeplitz.Files.Cells;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Maps;

/// <summary>What the first rows of a map show about its columns.</summary>
internal sealed class MapShape(Table table)
{
    public int Width => table.Width;

    public bool IsNumeric(int column) => table.Sample.Exists(row => row.Kind(column) == CellKind.Number);

    public bool IsWhole(int column) =>
        IsNumeric(column) && table.SampleOf(column).All(value => double.IsNaN(value) || double.IsInteger(value));

    public bool Repeats(int column) =>
        4 * table.Sample.Select(row => table.Source.Text(row, column)).Distinct().Count() <= 3 * table.Sample.Count;

    /// <summary>Whether a column repeats as chromosomes do, or in a short file is spelled like them.</summary>
    public bool HoldsChromosomes(int column) =>
        Repeats(column)
        || (table.Sample.Count < 8 && table.Sample.TrueForAll(row => IsChromosome(table.Source.Text(row, column))));

    /// <summary>Whether a column holds, row by row, the differences of another to the row before or after.</summary>
    public bool HoldsIntervalsOf(int column, int positions)
    {
        double[] intervals = table.SampleOf(column);
        double[] places = table.SampleOf(positions);
        int[] rising = [.. Enumerable.Range(1, places.Length - 1).Where(i => places[i] > places[i - 1])];
        return rising.Length > 1 && (Matches(shift: 0) || Matches(shift: 1));

        // Both columns are rounded.
        bool Matches(int shift) =>
            rising.Count(i => Math.Abs(intervals[i - shift] - (places[i] - places[i - 1])) <= 0.11)
                >= 0.8 * rising.Length
            && rising.Any(i => places[i] - places[i - 1] > 0.5);
    }

    private static bool IsChromosome(string name) =>
        name.StartsWith("chr", StringComparison.OrdinalIgnoreCase)
            ? name.Length <= 6
            : name is "X" or "Y" or "XY" or "MT"
                || (name.Length <= 2 && name.All(char.IsAsciiDigit));
}
