using System.Globalization;
using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;

namespace Toeplitz.Files.Checks;

/// <summary>Finds a sum or a mean at the foot of a column that has no label to give it away.</summary>
internal static class SummaryValues
{
    private const int MostSummaryRows = 4;
    private const int FewestValues = 4;

    // How likely it is that data matches by accident.
    private const double RefusedChance = 1e-4;
    private const double WarnedChance = 5e-3;

    /// <summary>Refuses such a value. Beside a time of its own, only a sum that stands out counts.</summary>
    public static void Check(Readings read, bool hasTimes)
    {
        double[] values = read.Values;
        if (read.Source.HasOnlyData || read.Source.Options.SkipLast == 0 || values.Length <= FewestValues)
        {
            return;
        }

        var above = new Tally();
        for (int i = 0; i < values.Length; i++)
        {
            if (i >= values.Length - MostSummaryRows && above.Count >= FewestValues)
            {
                Judge(read, i, above, hasTimes);
            }

            above.Add(values[i]);
        }
    }

    private static void Judge(Readings read, int index, Tally above, bool hasTimes)
    {
        double value = read.Values[index];
        double range = above.Greatest - above.Least;
        double tolerance = Math.Max(
            HalfUnit(value), 1e-12 * Math.Max(above.Greatest, -above.Least) * Math.Sqrt(above.Count));
        bool isSum = Math.Abs(value - above.Sum) <= tolerance;
        if (!isSum && !(Math.Abs(value - (above.Sum / above.Count)) <= tolerance))
        {
            return;
        }

        // Doubling, as in 1, 1, 2, 4, 8, makes every value the sum of those before.
        bool standsOut = isSum && Math.Abs(value) > 2 * Math.Max(above.Greatest, -above.Least);
        double chance = standsOut ? 0 : hasTimes || value == 0 ? 1 : 8 * tolerance / range;
        int rows = read.Values.Length - index + (read.Source.Options.SkipLast ?? 0);
        string message =
            $"{read.Place(index)}: {Wording.Number(value)} is the {(isSum ? "sum" : "mean")} of the values above it. "
            + $"If it is a summary, give --skip-last {rows}; if it is data, give --skip-last 0.";
        if (chance < RefusedChance)
        {
            throw new InputException(message);
        }

        if (chance < WarnedChance && index == read.Values.Length - 1)
        {
            read.Source.Options.Warn?.Invoke(message);
        }
    }

    private static double HalfUnit(double value)
    {
        NumberSyntax.CountDigits(
            Encoding.UTF8.GetBytes(value.ToString("R", CultureInfo.InvariantCulture)), out int lastPlace);
        return 0.5 * Math.Pow(10, lastPlace);
    }

    private struct Tally()
    {
        public int Count;
        public double Sum;
        public double Least = double.PositiveInfinity;
        public double Greatest = double.NegativeInfinity;

        public void Add(double value)
        {
            if (!double.IsNaN(value))
            {
                Count++;
                Sum += value;
                Least = value < Least ? value : Least;
                Greatest = value > Greatest ? value : Greatest;
            }
        }
    }
}
