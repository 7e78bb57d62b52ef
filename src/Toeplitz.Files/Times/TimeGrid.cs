using System.Globalization;
using Toeplitz.Files.Cells;

namespace Toeplitz.Files.Times;

/// <summary>
/// Finds the equal steps that sorted times lie on. Calendar months and weekdays count as equal steps.
/// </summary>
internal sealed class TimeGrid
{
    private const double Day = WrittenDate.Day;
    private const double Week = 7 * Day;
    private const double WorkingWeek = 5 * Day;
    private const int InspectedSteps = 1000;

    // Decimal years are printed rounded, and a logger's clock wanders.
    private const double Slack = 0.25;

    private readonly DateTime _origin;
    private readonly Scale _scale;
    private readonly double[] _places;
    private readonly double _step;

    public TimeGrid(Timing timing)
    {
        _origin = timing.Origin ?? default;
        _scale = timing.Origin is null ? Scale.Number : ScaleOf(timing.Values);
        _places = _scale switch
        {
            Scale.Months => Array.ConvertAll(timing.Values, MonthOf),
            Scale.Weekdays =>
                Array.ConvertAll(timing.Values, time => time - ((Week - WorkingWeek) * Math.Floor(time / Week))),
            _ => timing.Values,
        };
        _step = UsualStep(_places);
        for (int i = 1; i < _places.Length; i++)
        {
            if (_places[i] - _places[i - 1] is double step && step != _step)
            {
                Count(i, step / _step);
            }
        }
    }

    private enum Scale
    {
        Number,
        Seconds,
        Weekdays,
        Months,
    }

    /// <summary>How many steps have no row.</summary>
    public long Absent { get; private set; }

    /// <summary>How many rows have the time of the one before.</summary>
    public int Ties { get; private set; }

    // Each is the index of the row after such a step, or 0 if there is none.
    public int FirstGap { get; private set; }

    public int FirstTie { get; private set; }

    public int FirstUneven { get; private set; }

    /// <summary>How many steps lie between a row and the one before.</summary>
    public int StepsBefore(int index) =>
        (int)Math.Clamp(Math.Round((_places[index] - _places[index - 1]) / _step), 1, int.MaxValue);

    /// <summary>A row's time as text, or that of a number of steps after it.</summary>
    public string Label(int index, double steps = 0)
    {
        double place = _places[index] + (steps * _step);
        if (_scale == Scale.Number)
        {
            return double.IsInteger(place) || steps == 0
                ? Wording.Number(place)
                : place.ToString("G10", CultureInfo.InvariantCulture);
        }

        string format = _scale == Scale.Months ? "yyyy-MM"
            : _step > 0.9 * Day ? "yyyy-MM-dd"
            : "yyyy-MM-dd HH:mm:ss.FFF";
        return DateAt(place).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>As <see cref="Label"/>, but as a number: for a date, the year with its fraction.</summary>
    public double Number(int index, double steps = 0)
    {
        double place = _places[index] + (steps * _step);
        if (_scale is Scale.Number or Scale.Months)
        {
            return _scale == Scale.Number ? place : place / 12;
        }

        DateTime date = DateAt(place);
        return date.Year
            + ((date - new DateTime(date.Year, 1, 1)).TotalDays / (DateTime.IsLeapYear(date.Year) ? 366 : 365));
    }

    // The lower quartile is one step even where many rows are absent; the mean of its like takes out the rounding.
    private static double UsualStep(double[] places)
    {
        List<double> steps = [];
        for (int i = 1; i < places.Length && steps.Count < InspectedSteps; i++)
        {
            if (places[i] > places[i - 1])
            {
                steps.Add(places[i] - places[i - 1]);
            }
        }

        steps.Sort();
        double rough = steps.Count > 0 ? steps[steps.Count / 4] : 1;
        steps.RemoveAll(step => !(Math.Abs((step / rough) - 1) <= 1.5 * Slack));
        return steps.Count > 0 && steps[0] != steps[^1] ? steps.Sum() / steps.Count : rough;
    }

    private Scale ScaleOf(double[] times)
    {
        double step = UsualStep(times);
        if (step > 27 * Day && KeepsItsDay(times))
        {
            return Scale.Months;
        }

        bool skipsWeekends = step < 1.1 * Day && Math.Floor(times[0] / Week) < Math.Floor(times[^1] / Week)
            && Array.TrueForAll(times, time => time - (Week * Math.Floor(time / Week)) < WorkingWeek);
        return skipsWeekends ? Scale.Weekdays : Scale.Seconds;
    }

    // The first, the middle or the last of each month, give or take a weekend.
    private bool KeepsItsDay(double[] times) =>
        times.Max(time => AfterOrigin(time).Day) - times.Min(time => AfterOrigin(time).Day) <= 6;

    private double MonthOf(double time) => (12 * AfterOrigin(time).Year) + AfterOrigin(time).Month - 1;

    private DateTime DateAt(double place) => _scale switch
    {
        Scale.Months => DateTime.MinValue.AddMonths((int)Math.Clamp(Math.Round(place) - 12, 0, (12 * 9999) - 1)),
        Scale.Weekdays => AfterOrigin(place + ((Week - WorkingWeek) * Math.Floor((place + 1e-3) / WorkingWeek))),
        _ => AfterOrigin(place),
    };

    private DateTime AfterOrigin(double seconds) =>
        _origin.AddMilliseconds(Math.Round(1000 * Math.Clamp(
            seconds, (DateTime.MinValue - _origin).TotalSeconds, (DateTime.MaxValue - _origin).TotalSeconds - 1)));

    private void Count(int index, double steps)
    {
        if (steps == 0)
        {
            FirstTie = Ties++ == 0 ? index : FirstTie;
        }
        else if (!(Math.Abs(steps - Math.Max(1, Math.Round(steps))) <= Slack))
        {
            FirstUneven = FirstUneven == 0 ? index : FirstUneven;
        }
        else if (steps > 1.5)
        {
            FirstGap = Absent == 0 ? index : FirstGap;
            Absent += StepsBefore(index) - 1;
        }
    }
}
