using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Times;

/// <summary>
/// Reads each row's time from its columns: a key for the day or the number, and apart from it the seconds into that
/// day.
/// </summary>
internal sealed class TimeReader
{
    private readonly Table _table;
    private readonly TimeColumn[] _parts;
    private readonly int _series;
    private readonly DateForm _form;
    private readonly NumberBuffer? _seconds;
    private readonly bool _appliesZones;
    private readonly bool _startsWithText;
    private double _firstOffset = double.NaN;
    private double _lastKey = double.NaN;
    private double _lastSeconds;
    private double _midnights;
    private string? _firstGroup;
    private int _triesForGroup = 100;

    public TimeReader(Table table, List<TimeColumn> parts, int series)
    {
        _table = table;
        _parts = [.. parts];
        _series = series;
        List<WrittenDate> sample = [];
        foreach (Row row in table.Sample)
        {
            if (TryCompose(row, out WrittenDate date, out _))
            {
                sample.Add(date);
            }
        }

        _form = sample.Count > 0 ? sample[0].Form : DateForm.Number;
        _startsWithText = _form != DateForm.Number && parts[0].Part == TimePart.Whole;
        _seconds = _form == DateForm.Number && parts.Count == 1
            ? null
            : new NumberBuffer(table.Name, InputLimits.MaxValues);

        // Daily values keep their hour through summer time.
        _appliesZones = sample.Exists(date => date.Seconds != sample[0].Seconds);
    }

    public KeyColumn Key => new(ReadKey, _parts[0].Column, _parts.Length == 1 ? ParsePlain : null);

    /// <summary>Gets one of the smaller parts, or a year, if the cell is within that part's range.</summary>
    public static bool TryPart(Table table, Row row, TimeColumn part, out double value)
    {
        ReadOnlySpan<byte> cell = row[part.Column];
        if (!table.TryNumber(row, part.Column, out value))
        {
            if (part.Part == TimePart.Clock)
            {
                bool isClock = DateSyntax.TryParse(cell, out WrittenDate clock) && clock.Form == DateForm.Clock;
                value = clock.Seconds;
                return isClock;
            }

            // As in Q3, M01 or January.
            bool isLettered = cell is [(byte)'Q' or (byte)'M' or (byte)'W', ..]
                && NumberSyntax.TryParsePlain(cell[1..], NumberSyntax.Point, out value);
            value = isLettered ? value : part.Part == TimePart.Month ? DateSyntax.MonthOf(cell) : double.NaN;
        }

        (int least, int most) = part.Part switch
        {
            TimePart.Year => (0, 9999),
            TimePart.Quarter => (1, 4),
            TimePart.Month => (1, 12),
            TimePart.Week => (0, 53),
            TimePart.DayOfYear => (0, 366),
            TimePart.Day => (1, 31),
            TimePart.Hour => (0, 24),
            TimePart.Clock => (0, 2400),
            _ => (0, 60),
        };
        bool fits = value >= least && value <= most
            && (double.IsInteger(value) || part.Part is TimePart.Second or TimePart.Hour);
        value = part.Part == TimePart.Clock ? (3600 * Math.Floor(value / 100)) + (60 * (value % 100)) : value;
        return fits;
    }

    public Timing Finish(Readings read)
    {
        string name = _table.Names is null
            ? ""
            : string.Join(' ', _parts.Select(part => _table.Names[part.Column])).Trim();
        Timing timing = Calendars.Resolve(read, _seconds?.ToArray(), _form, name.Length > 0 ? name : "time");
        return timing with { FirstGroup = _firstGroup };
    }

    private double ReadKey()
    {
        if (!TryCompose(_table.Current, out WrittenDate date, out int faulty) || date.Form != _form)
        {
            throw NoTime(faulty);
        }

        if (ShowsGroup(date))
        {
            SeekGroup();
        }

        return Take(date);
    }

    private bool ParsePlain(ReadOnlySpan<byte> cell, byte mark, out double key)
    {
        WrittenDate date = default;
        key = 0;
        bool isParsed = _startsWithText
            ? DateSyntax.TryParse(cell, out date)
            : PlainLines.ParseNumber(cell, mark, out key);
        date = _startsWithText ? date : new WrittenDate(DateForm.Number, key);
        if (!isParsed || date.Form != _form || ShowsGroup(date))
        {
            return false;
        }

        key = Take(date);
        return true;
    }

    // Whether the time fails to advance while no label is known that tells series apart.
    private bool ShowsGroup(in WrittenDate date) =>
        _triesForGroup > 0 && (date.Digits < _lastKey || (date.Digits == _lastKey && date.Seconds <= _lastSeconds));

    private double Take(in WrittenDate date)
    {
        _firstOffset = double.IsNaN(_firstOffset) ? date.Offset : _firstOffset;
        if (_form == DateForm.Clock && date.Seconds < _lastSeconds - (WrittenDate.Day / 2))
        {
            _midnights++;
        }

        _lastKey = date.Digits;
        _lastSeconds = date.Seconds;
        _seconds?.Add(date.Seconds + (_midnights * WrittenDate.Day) - (_appliesZones ? date.Offset - _firstOffset : 0));
        return date.Digits;
    }

    private bool TryCompose(Row row, out WrittenDate date, out int faulty)
    {
        faulty = _parts[0].Column;
        date = default;
        double first = 0;
        if (!_startsWithText && _table.TryNumber(row, faulty, out first))
        {
            date = _parts[0].Part == TimePart.Year && _parts.Length > 1
                ? WrittenDate.Of(first, 1, 1)
                : new WrittenDate(DateForm.Number, first);
        }
        else if (!DateSyntax.TryParse(row[faulty], out date))
        {
            return false;
        }

        for (int i = 1; i < _parts.Length; i++)
        {
            if (!TryPart(_table, row, _parts[i], out double value))
            {
                faulty = _parts[i].Column;
                return false;
            }

            date = _parts[i].Part switch
            {
                TimePart.Quarter => date with { Digits = date.Digits + (300 * (value - 1)) },
                TimePart.Month => date with { Digits = date.Digits + (100 * (value - 1)) },
                TimePart.Day => date with { Digits = date.Digits + value - 1 },
                TimePart.Week => WrittenDate.OfWeek(first, value),
                TimePart.DayOfYear => date with { Seconds = (value - 1) * WrittenDate.Day },
                TimePart.Hour => date with { Seconds = date.Seconds + (3600 * value) },
                TimePart.Minute => date with { Seconds = date.Seconds + (60 * value) },
                _ => date with { Seconds = date.Seconds + value },
            };
        }

        return true;
    }

    // Where the time first fails to advance, a label that has changed tells the series apart.
    private void SeekGroup()
    {
        Row first = _table.Sample[0];
        Row row = _table.Current;
        int[] changed = [.. Enumerable.Range(0, Math.Min(_table.Width, first.Inspected)).Where(
            column => column != _series && !Array.Exists(_parts, part => part.Column == column)
                && !first[column].SequenceEqual(row[column]) && !first[column].Contains(NumberSyntax.Point)
                && 10 * _table.Sample.Count(other => other[column].SequenceEqual(first[column]))
                    > _table.Sample.Count)];

        // Open dates go back without the time doing so, so a few tries may be needed.
        _triesForGroup = changed.Length > 0 ? 0 : _triesForGroup - 1;
        if (changed.Length > 0)
        {
            int column = changed.OrderBy(column => first.Kind(column) != CellKind.Text).First();
            string name = _table.Names?[column] is { Length: > 0 } named ? named : $"{column + 1}";
            string condition = $"{name}={_table.Source.Text(first, column)}";
            _firstGroup = _table.Options.Where is { } given ? $"{given},{condition}" : condition;
        }
    }

    private InputException NoTime(int column)
    {
        string text = Encoding.UTF8.GetString(_table.Current[column]);
        string fault = text.Length == 0
            ? "the row has no time"
            : $"{Wording.Quote(text)} is not a time like those above it";
        string place = _table.Place(column);
        string mend = _table.Next()
            ? "Correct it, or leave rows out with --skip, --skip-last or --where"
            : $"Give --skip-last {1 + (_table.Options.SkipLast ?? 0)} if it is a summary";
        return new InputException($"{place}: {fault}. {mend}; --time-column none takes the rows as they stand.");
    }
}
