using Toeplitz.Cli.Output;
using Toeplitz.Files;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>The user's table of p-values, cell for cell, with the adjusted values after it.</summary>
internal static class AdjustedPValues
{
    private const int MostOwnColumnsInText = 4;

    public static ResultTable Table(PValueTable table, EffectiveCount count, NullMaximum? maximum)
    {
        HashSet<string> taken = [];
        List<Column> columns = [];
        for (int j = 0; j < table.Rows[0].Length; j++)
        {
            int index = j;
            columns.Add(
                new Column(Unique(table.Header?[j] ?? (j == table.Column ? "p" : $"column{j + 1}")), table.Rows.Select(row => row[index]).ToArray()));
        }

        int added = columns.Count;
        columns.AddRange([Adjusted("pSidak", count.SidakAdjust), Adjusted("pBonferroni", count.BonferroniAdjust)]);
        if (maximum is not null)
        {
            columns.Add(new Column(Unique("pFamilyWise"), maximum.AdjustPValues(table.PValues)) { HasGaps = true });
        }

        // Of a wide table the text shows the leading names, the p-values and their adjustments.
        int[] shown = [.. new SortedSet<int> { 0, 1, table.Column, added, added + 1, columns.Count - 1 }];
        if (table.MinusLog10 is { } logarithms)
        {
            columns.Add(AdjustedLogarithm("minusLog10Sidak", logarithms, count.SidakAdjustMinusLog10));
            columns.Add(AdjustedLogarithm("minusLog10Bonferroni", logarithms, count.BonferroniAdjustMinusLog10));
        }

        return new ResultTable([.. columns]) { TextColumns = added > MostOwnColumnsInText ? shown : null };

        Column Adjusted(string name, Func<double, double> adjust) =>
            new(Unique(name), Array.ConvertAll(table.PValues, p => double.IsNaN(p) ? p : adjust(p))) { HasGaps = true };

        // A p-value of exactly 0 has no logarithm.
        Column AdjustedLogarithm(string name, double[] values, Func<double, double> adjust) =>
            new(Unique(name), Array.ConvertAll(values, value => double.IsFinite(value) ? adjust(value) : double.NaN))
            {
                HasGaps = true,
            };

        // The names are JSON keys too, where a repeat would lose a column.
        string Unique(string name)
        {
            string unique = name;
            for (int copy = 2; !taken.Add(unique); copy++)
            {
                unique = $"{name}_{copy}";
            }

            return unique;
        }
    }
}
