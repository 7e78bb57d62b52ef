using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Times;

/// <summary>
/// Puts a whole column of written dates on the calendar, settling what no single cell can: their order and century.
/// </summary>
internal static class Calendars
{
    private const double Day = WrittenDate.Day;
    private const int LastShortYear = 2068;

    /// <summary>
    /// The keys of <paramref name="read"/> are the dates' digits; <paramref name="seconds"/> is null if all are 0.
    /// </summary>
    public static Timing Resolve(Readings read, double[]? seconds, DateForm form, string name)
    {
        double[] keys = read.Keys;
        string? order = InputOptions.Choose("--date-order", read.Source.Options.DateOrder, "dmy", "mdy", "ymd");
        return form switch
        {
            DateForm.Clock => new Timing(seconds!, Origin: null, $"{name} (s)"),
            DateForm.Number => FromDigits(keys, seconds, name) ?? (seconds is null ? FromUnixDays(keys, name) : null)
                ?? new Timing(
                    seconds is null ? keys : [.. keys.Zip(seconds, (days, rest) => days + (rest / Day))],
                    Origin: null, name),
            DateForm.Known => TryConvert(keys, seconds, key => key, name, out int faulty) ?? throw NoDate(read, faulty),
            _ => Settle(read, seconds, order is null ? ["mdy", "dmy", "ymd"] : [order], name),
        };
    }

    // 195803, 19580329 and 2024013112 are dates if every one of them can be.
    private static Timing? FromDigits(double[] keys, double[]? seconds, string name)
    {
        int digits = keys[0] >= 1e5 ? (int)Math.Log10(keys[0]) + 1 : 0;
        double unit = Math.Pow(10, digits - 8);
        if (digits is not (6 or 8 or 10 or 12 or 14) || !Array.TrueForAll(keys, StartsWithYear))
        {
            return null;
        }

        double[]? clocks = digits <= 8 ? seconds : Array.ConvertAll(keys, key => SecondsOf(key % unit * (1e6 / unit)));
        return clocks?.Any(double.IsNaN) == true
            ? null
            : TryConvert(keys, clocks, key => digits == 6 ? (100 * key) + 1 : Math.Floor(key / unit), name, out _);

        bool StartsWithYear(double key) => double.IsInteger(key) && ColumnNames.IsYear(Math.Floor(key / unit / 1e4));

        static double SecondsOf(double hhmmss) => hhmmss > 240_000 || hhmmss % 10_000 >= 6000 || hhmmss % 100 >= 60
            ? double.NaN
            : (3600 * Math.Floor(hhmmss / 10_000)) + (60 * (Math.Floor(hhmmss / 100) % 100)) + (hhmmss % 100);
    }

    // pandas writes dates to JSON as milliseconds since 1970, which began on a Thursday.
    private static Timing? FromUnixDays(double[] keys, string name)
    {
        double perDay = Math.Abs(keys[^1]) < 1e10 ? Day : 1000 * Day;
        bool areDays = Math.Abs(keys[^1]) > 1e8
            && Array.TrueForAll(keys, key => key % perDay == 0 && Math.Abs(key) < 1e5 * perDay);
        return areDays
            ? new Timing(
                Array.ConvertAll(keys, key => ((key / perDay) + 3) * Day), DateTime.UnixEpoch.AddDays(-3), name)
            : null;
    }

    // Of the orders that make every cell a date, the one with the most regular series is taken.
    private static Timing Settle(Readings read, double[]? seconds, string[] orders, string name)
    {
        List<(string Order, Timing Timing)> readings = [];
        int faulty = 0;
        foreach (string order in orders)
        {
            if (TryConvert(read.Keys, seconds, key => InOrder(key, order), name, out int first) is { } timing)
            {
                readings.Add((order, timing));
            }

            faulty = Math.Max(faulty, first);
        }

        if (readings.Count < 2)
        {
            return readings.Count == 1 ? readings[0].Timing : throw NoDate(read, faulty);
        }

        (string best, Timing chosen) = readings.MinBy(reading => Disorder(reading.Timing));
        string words = best == "mdy" ? "month, day, year" : best == "dmy" ? "day, month, year" : "year, month, day";
        read.Source.Note(
            $"the dates are read as {words}, which makes the steps most regular; --date-order overrules this.");
        return chosen;
    }

    // Less is better: even steps first, then few absent rows, then rows that run one way.
    private static (bool IsUneven, long Absent, int Turns) Disorder(Timing timing)
    {
        double[] times = timing.Values;
        var grid = new TimeGrid(timing with { Values = [.. times.Order()] });
        int falls = times.Zip(times.Skip(1)).Count(pair => pair.Second < pair.First);
        return (grid.FirstUneven > 0, grid.Absent, Math.Min(falls, times.Length - 1 - falls));
    }

    private static double InOrder(double key, string order)
    {
        double first = Math.Floor(key / 1e6);
        double second = Math.Floor(key / 1e4) % 100;
        double third = key % 1e4;
        return order switch
        {
            "mdy" => WrittenDate.Of(third, first, second).Digits,
            "dmy" => WrittenDate.Of(third, second, first).Digits,
            _ => third > 31 ? 0 : WrittenDate.Of(first, second, third).Digits,
        };
    }

    private static Timing? TryConvert(
        double[] keys, double[]? seconds, Func<double, double> toDigits, string name, out int faulty)
    {
        double[] times = InputLimits.Allocate<double>(name, keys.Length);
        int previous = FirstShortYear(keys, toDigits);
        int origin = 0;
        int number = 0;
        for (faulty = 0; faulty < keys.Length; faulty++)
        {
            if (faulty == 0 || keys[faulty] != keys[faulty - 1])
            {
                int digits = (int)toDigits(keys[faulty]);
                int year = digits < 1_000_000 ? previous = Nearest(digits / 10_000, previous) : digits / 10_000;
                int month = digits / 100 % 100;
                int day = digits % 100;
                if (digits < 0 || year is < 1 or > 9999 || month is < 1 or > 12 || day < 1
                    || day > DateTime.DaysInMonth(year, month))
                {
                    return null;
                }

                number = new DateOnly(year, month, day).DayNumber;
            }

            // The first day of the calendar was a Monday.
            origin = faulty == 0 ? number - (number % 7) : origin;
            times[faulty] = ((number - origin) * Day) + (seconds?[faulty] ?? 0);
        }

        return new Timing(times, DateTime.MinValue.AddDays(origin), name);
    }

    // Years of two digits run on from row to row, and end as late as they can.
    private static int FirstShortYear(double[] keys, Func<double, double> toDigits)
    {
        int first = 2000 + (int)(toDigits(keys[0]) / 10_000);
        int year = first;
        int latest = first;
        for (int i = 1; i < keys.Length && first < 2100; i++)
        {
            year = Nearest((int)(toDigits(keys[i]) / 10_000) % 100, year);
            latest = Math.Max(latest, year);
        }

        return first - (100 * ((latest - LastShortYear + 99) / 100));
    }

    private static int Nearest(int shortYear, int year) =>
        shortYear + (100 * (int)Math.Round((year - shortYear) / 100.0));

    private static InputException NoDate(Readings read, int index) => new(
        $"{read.Place(index)}: the calendar has no such date. Correct it, or check --date-order; "
        + "or give --time-column none to take the rows as they stand.");
}
