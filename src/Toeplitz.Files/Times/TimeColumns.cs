using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Times;

/// <summary>Finds the columns that make a series' time: by the option, by name, and last by what they hold.</summary>
internal sealed class TimeColumns(Table table, ColumnSurvey survey, int series)
{
    private IEnumerable<int> Candidates => Enumerable.Range(0, Inspected).Where(column => column != series);

    private int Inspected => Math.Min(table.Width, Row.MaxInspected);

    /// <summary>Returns no columns where the rows are to be taken as they stand.</summary>
    public List<TimeColumn> Find()
    {
        if (table.Options.TimeColumn is { } option)
        {
            return InputOptions.Says(option, "none") ? [] : FromOption(option);
        }

        return Guess();
    }

    /// <summary>The columns that look like times, whatever the option says.</summary>
    public List<TimeColumn> Guess()
    {
        if (table.Width == 1 || table.Sample.Count < 2)
        {
            return [];
        }

        // Of several ways to tell the time, the first that tells the rows apart is taken.
        List<List<TimeColumn>> ways =
            [.. Starts().Select(start => Extend([start])).Where(way => !IsLooseCalendarPart(way))];
        List<TimeColumn>? best = ways.Find(way => !HasTies(way))
            ?? ways.Find(way => DistinctTimes(way) > 1 || !table.SampleIsWhole);
        if (best is not null)
        {
            return best;
        }

        // Row numbers come last, since they run on through stacked series.
        int first = Enumerable.Range(0, Inspected).FirstOrDefault(
            column => HasNumbers(column) && DistinctTimes([Whole(column)]) > 1);
        return [.. Candidates
            .Where(column => (column == survey.Index || column == first) && HasEvenSteps(column))
            .Take(1)
            .Select(Whole)];
    }

    private static TimeColumn Whole(int column) => new(column, TimePart.Whole);

    private static TimeColumn Year(int column) => new(column, TimePart.Year);

    private static TimePart? PartNamed(string key, TimePart after) => key switch
    {
        "year" or "yr" or "yy" or "yyyy" or "jahr" or "année" or "annee" or "año" or "ano" => TimePart.Year,
        "quarter" or "qtr" or "quartal" => TimePart.Quarter,
        "mm" or "mn" when after == TimePart.Hour => TimePart.Minute,
        "month" or "mon" or "mo" or "mm" or "mn" or "mth" or "monat" or "mois" or "mes" => TimePart.Month,
        "week" or "wk" or "epiweek" or "woche" => TimePart.Week,
        "doy" or "yday" or "jday" or "dayofyear" or "julianday" => TimePart.DayOfYear,
        "day" or "dd" or "dy" or "da" or "tag" or "jour" => after == TimePart.Year ? TimePart.DayOfYear : TimePart.Day,
        "hour" or "hr" or "hh" or "stunde" => TimePart.Hour,
        "time" or "hhmm" or "uhrzeit" when after is TimePart.Whole or TimePart.Day or TimePart.DayOfYear =>
            TimePart.Clock,
        "minute" or "min" or "mi" => TimePart.Minute,
        "second" or "sec" or "ss" => TimePart.Second,
        _ => null,
    };

    // The parts that may come next, the likeliest first.
    private static TimePart[] PartsAfter(TimePart part) => part switch
    {
        TimePart.Year => [TimePart.Month, TimePart.Quarter, TimePart.Week, TimePart.DayOfYear],
        TimePart.Month => [TimePart.Day],
        TimePart.Whole or TimePart.Day or TimePart.DayOfYear => [TimePart.Hour, TimePart.Clock],
        TimePart.Hour => [TimePart.Minute],
        TimePart.Minute => [TimePart.Second],
        _ => [],
    };

    private List<TimeColumn> Starts()
    {
        int[] numeric = [.. Candidates.Where(HasNumbers)];
        int[] days = Array.FindAll(
            numeric, column => Named(column, TimePart.Whole) is TimePart.Day or TimePart.DayOfYear);
        bool hasClock = Array.Exists(
            numeric, column => Named(column, TimePart.Day) == TimePart.Clock && Holds(column, TimePart.Clock));
        return
        [
            .. Candidates.Where(HoldsDates).Select(Whole),
            .. numeric.Where(column => Named(column, TimePart.Whole) == TimePart.Year
                && Holds(column, TimePart.Year)).Select(Year),
            .. days.Where(_ => hasClock).Select(Whole),
            .. numeric.Where(IsNamedTime).Select(Whole),
            .. numeric.Where(IsNamedCalendarPart).Select(Whole),
            .. numeric.Take(2).Where(HoldsYears).Select(Year),
        ];
    }

    // A month and a day with no year make no date, and neither is the time alone.
    private bool IsLooseCalendarPart(List<TimeColumn> way) =>
        way is [{ Part: TimePart.Whole, Column: int only }]
            && Named(only, TimePart.Whole) is TimePart.Month or TimePart.Day or TimePart.Hour
        && Candidates.Any(other => other != only && IsNamedCalendarPart(other));

    private bool IsNamedCalendarPart(int column) => ColumnNames.IsCalendar(table.Header.Key(column));

    private List<TimeColumn> FromOption(string option)
    {
        string[] wanted = table.Names?.Contains(option) == true ? [option] : option.Split(',');
        int[] columns = Array.ConvertAll(wanted, name => table.Header.Find(name, "--time-column"));
        bool startsWithYear = columns.Length > 1 && !HoldsDates(columns[0])
            && (Named(columns[0], TimePart.Whole) == TimePart.Year || table.SampleOf(columns[0]).All(ColumnNames.IsYear)
                || columns.Length > 2);
        List<TimeColumn> parts = [new(columns[0], startsWithYear ? TimePart.Year : TimePart.Whole)];
        foreach (int column in columns[1..])
        {
            TimePart after = parts[^1].Part;
            TimePart? part = Named(column, after) is { } named && PartsAfter(after).Contains(named)
                ? named
                : PartShown(column, parts[^1]);
            parts.Add(new TimeColumn(column, part ?? throw new InputException(
                $"{table.Name}: column {table.Header.Label(column)} does not continue the time. Give --time-column the "
                + "year, month, day, hour and minute, or a date and a time of day, in that order.")));
        }

        return parts;
    }

    // Adds the smaller parts: those that are named so, and in want of a name the next column while rows still tie.
    private List<TimeColumn> Extend(List<TimeColumn> parts)
    {
        TimeColumn last = parts[^1];
        int[] free = [.. Candidates.Where(column => !parts.Exists(part => part.Column == column))];
        foreach (TimePart part in PartsAfter(last.Part))
        {
            foreach (int column in free)
            {
                bool isNamed = Named(column, last.Part) == part || (part == TimePart.Clock && HoldsClocks(column));
                if (isNamed && Holds(column, part) && (last.Part != TimePart.Whole || HasTies(parts)))
                {
                    return Extend([.. parts, new TimeColumn(column, part)]);
                }
            }
        }

        int next = last.Column + 1;
        bool mayContinue = free.Contains(next)
            && (table.Names is null || table.Header.Key(next) == "period") && HasTies(parts);
        return mayContinue && PartShown(next, last) is { } shown
            ? Extend([.. parts, new TimeColumn(next, shown)])
            : parts;
    }

    private TimePart? PartShown(int column, TimeColumn last)
    {
        // Four months to a year are quarters.
        if (last.Part == TimePart.Year && Holds(column, TimePart.Quarter) && DistinctTimes([last]) > 1)
        {
            return TimePart.Quarter;
        }

        // Weeks cannot be told from the first days of a year until a second year begins.
        return PartsAfter(last.Part)
            .Where(part => Holds(column, part) && (part != TimePart.Week || DistinctTimes([last]) > 1))
            .Select(part => (TimePart?)part).FirstOrDefault();
    }

    private TimePart? Named(int column, TimePart after) => PartNamed(table.Header.Key(column), after);

    private bool Holds(int column, TimePart part) =>
        Mostly(row => TimeReader.TryPart(table, row, new TimeColumn(column, part), out _));

    private bool HasNumbers(int column) => Mostly(row => table.TryNumber(row, column, out _));

    // A time of day stands alone only where nothing gives the day.
    private bool HoldsDates(int column) => HoldsDays(column) || (HoldsClocks(column) && !Candidates.Any(GivesDay));

    private bool HoldsDays(int column) => Mostly(row => FormOf(row, column) is DateForm.Known or DateForm.Open);

    private bool GivesDay(int column) =>
        HoldsDays(column) || Named(column, TimePart.Whole) is TimePart.Year or TimePart.Day
            || table.Header.Key(column) == "date";

    private bool HoldsClocks(int column) => Mostly(row => FormOf(row, column) == DateForm.Clock);

    private bool HoldsYears(int column)
    {
        double[] years = table.SampleOf(column);
        int steps = years.Zip(years.Skip(1)).Count(pair => pair.Second - pair.First is 0 or 1);
        return ColumnNames.IsRowLabel(table.Header.Key(column)) && years.All(ColumnNames.IsYear)
            && steps > 0.75 * (years.Length - 1);
    }

    private bool IsNamedTime(int column)
    {
        if (table.Names?[column] is not { } name || !(name == "t" || ColumnNames.IsTime(name)))
        {
            return false;
        }

        if (survey.Rises(column) || HasEvenSteps(column))
        {
            return true;
        }

        // Shuffled times are times still; but beside a count of trials, or with no other data,
        // "time" is what was measured.
        bool hasOtherData = series >= 0 || survey.Data.Any(other => other != column);
        return hasOtherData && !Candidates.Any(other => other != column && !IsRowNumber(other) && HasEvenSteps(other));
    }

    private bool IsRowNumber(int column) => ColumnNames.IsRowLabel(table.Header.Key(column));

    private static DateForm FormOf(Row row, int column) =>
        row.Kind(column) is CellKind.Date or CellKind.Text or CellKind.Garbled
            && DateSyntax.TryParse(row[column], out WrittenDate date)
            ? date.Form
            : DateForm.Number;

    private bool HasEvenSteps(int column)
    {
        double[] values = table.SampleOf(column);
        double[] steps = [.. values.Zip(values.Skip(1), (value, next) => next - value).Order()];
        double usual = steps[steps.Length / 2];
        return steps.Length > 1 && usual != 0
            && steps.Count(step => Math.Abs(step - usual) <= 0.15 * Math.Abs(usual)) >= 0.75 * steps.Length;
    }

    private bool HasTies(List<TimeColumn> parts) => DistinctTimes(parts) < table.Sample.Count;

    private int DistinctTimes(List<TimeColumn> parts) => table.Sample
        .Select(row => string.Join('\n', parts.Select(part => row.Numbers is { } numbers
            ? Wording.Number(numbers[part.Column])
            : Encoding.Latin1.GetString(row[part.Column]))))
        .Distinct().Count();

    private bool Mostly(Func<Row, bool> holds) => 3 * table.Sample.Count(holds) >= 2 * table.Sample.Count;
}
