using Toeplitz.Files.Columns;
using Toeplitz.Files.Times;

namespace Toeplitz.Files.Checks;

/// <summary>Checks a series against its times: their order, repeats, and absent rows.</summary>
internal static class SeriesTimes
{
    private const string AsTheyStand = "--time-column none takes the rows as they stand";

    // Past this, a mistyped date is likelier than a series with gaps.
    private const int MostAbsentPerRow = 20;

    public static TimeSeries Arrange(Readings read, Timing timing, GapRule gaps, int limit)
    {
        int firstBack = FirstStepBack(timing.Values);
        int[] order = firstBack > 0 ? Sort(timing.Values, read.Source.Name) : [];
        Readings sorted = firstBack == 0 ? read : read with
        {
            Values = Array.ConvertAll(order, row => read.Values[row]),
            Place = index => read.Place(order[index]),
        };
        var grid = new TimeGrid(timing);
        if (firstBack > 0)
        {
            JudgeOrder(read, order, firstBack, timing, grid);
        }

        Action<string> warn = read.Source.Options.Warn ?? (_ => { });
        if (grid.Ties > 0)
        {
            warn($"{sorted.Place(grid.FirstTie)}: the time {grid.Label(grid.FirstTie)} repeats "
                + $"({Wording.Count(grid.Ties, "such row")}), and each row is taken for a step of its own. "
                + $"{OneSeries(timing)}");
        }

        if (grid.FirstUneven > 0)
        {
            warn($"{sorted.Place(grid.FirstUneven)}: the times are not evenly spaced, as from "
                + $"{grid.Label(grid.FirstUneven - 1)} to {grid.Label(grid.FirstUneven)}, "
                + "but each row is taken for one step. --time-column names other columns, or none.");
        }
        else if (grid.Absent > 0)
        {
            string absent =
                $"{sorted.Place(grid.FirstGap)}: {Wording.Count(grid.Absent, "time")} with no row, the first after "
                + grid.Label(grid.FirstGap - 1);
            if (gaps.Keeps)
            {
                return Spread(sorted, timing, grid, limit, absent);
            }

            warn($"{absent}; the rows are taken as if none were absent. {gaps.Advice}");
        }

        return new TimeSeries(sorted.Values, read.Name, timing.Name, grid, slots: null);
    }

    private static int FirstStepBack(double[] times)
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] < times[i - 1])
            {
                return i;
            }
        }

        return 0;
    }

    // Sorts in place and returns where each time came from. Equal times keep their order, or
    // reverse it with the file's.
    private static int[] Sort(double[] times, string name)
    {
        InputLimits.RequireMemory(name, 32L * times.Length);
        IEnumerable<int> rows = Enumerable.Range(0, times.Length);
        int[] order = [.. (times[^1] < times[0] ? rows.Reverse() : rows).OrderBy(row => times[row])];
        Array.ConvertAll(order, row => times[row]).CopyTo(times, 0);
        return order;
    }

    private static void JudgeOrder(Readings read, int[] order, int firstBack, Timing timing, TimeGrid grid)
    {
        double[] times = timing.Values;
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] == times[i - 1] && Math.Abs(order[i] - order[i - 1]) > 1)
            {
                throw new InputException(
                    $"{read.Place(Math.Max(order[i], order[i - 1]))}: the time {grid.Label(i)} comes more than once, "
                    + $"as where several series are stacked. {OneSeries(timing)} {AsTheyStand}.");
            }
        }

        // Values that are neither in order nor evenly spaced may be no times at all.
        bool isReversed = order.Index().All(row => row.Item == order.Length - 1 - row.Index);
        long mostAbsent = Array.TrueForAll(times, double.IsInteger) ? times.Length / 2 : 0;
        bool isUneven = grid.FirstUneven > 0 || grid.Absent > mostAbsent;
        if (isUneven && !isReversed && timing.Origin is null && read.Source.Options.TimeColumn is null)
        {
            throw new InputException(
                $"{read.Place(firstBack)}: the values of {Wording.Quote(timing.Name)} are neither in order nor evenly "
                + $"spaced. Name that column with --time-column to sort by it; {AsTheyStand}.");
        }

        read.Source.Options.Note?.Invoke(isReversed
            ? $"{read.Source.Name}: the newest row comes first, so the order is reversed; {AsTheyStand}."
            : $"{read.Place(firstBack)}: the rows are out of order, and are sorted by {Wording.Quote(timing.Name)}; "
                + $"{AsTheyStand}.");
    }

    private static string OneSeries(Timing timing) => timing.FirstGroup is { } group
        ? $"To read one series, give --where \"{Wording.Shorten(group, 200)}\"."
        : "--where chooses one series, and --time-column names all the columns of the time.";

    private static TimeSeries Spread(Readings read, Timing timing, TimeGrid grid, int limit, string absent)
    {
        long length = read.Values.Length + grid.Absent;
        if (length > limit || grid.Absent > (long)MostAbsentPerRow * read.Values.Length)
        {
            int widest = Enumerable.Range(1, read.Values.Length - 1).MaxBy(grid.StepsBefore);
            throw new InputException(
                $"{read.Place(widest)}: the time jumps from {grid.Label(widest - 1)} to {grid.Label(widest)}. "
                + $"With every absent row the series would have {Wording.Count(length)} values, past the limit for "
                + $"{Wording.Count(read.Values.Length, "row")}. Correct the time; {AsTheyStand}.");
        }

        double[] values = InputLimits.Allocate<double>(read.Source.Name, (int)length);
        int[] slots = InputLimits.Allocate<int>(read.Source.Name, read.Values.Length);
        Array.Fill(values, double.NaN);
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = i == 0 ? 0 : slots[i - 1] + grid.StepsBefore(i);
            values[slots[i]] = read.Values[i];
        }

        read.Source.Options.Note?.Invoke($"{absent}; each counts as a missing value. {AsTheyStand}.");
        return new TimeSeries(values, read.Name, timing.Name, grid, slots);
    }
}
