using System.Text;

namespace Toeplitz.Files.Cells;

/// <summary>
/// Parses dates and times from UTF-8: 2024-01-31T10:00+01:00, 31/1/24 9:30 PM, 31 Jan 2024, Jan-24, 2024Q1, 2024-W05,
/// 12:30. The runtime's parser would settle the order of 01/02/03, and the century, for each cell alone.
/// </summary>
internal static class DateSyntax
{
    private static readonly string[] Months =
        [
            "january", "february", "march", "april", "may", "june",
            "july", "august", "september", "october", "november", "december",
        ];

    private static readonly string[] Weekdays =
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>The month from 1 that an English name or its abbreviation stands for, or 0.</summary>
    public static int MonthOf(ReadOnlySpan<byte> word) => Find(Months, word) + 1;

    public static bool TryParse(ReadOnlySpan<byte> text, out WrittenDate date) =>
        TryParseIso(text, out date) || TryParseAny(text, out date);

    // Long files are written by programs, as 2024-01-31 or 2024-01-31 10:00:00, and this is several times faster.
    private static bool TryParseIso(ReadOnlySpan<byte> text, out WrittenDate date)
    {
        date = default;
        bool hasClock = text.Length is 19 or 20 && text[10] is (byte)'T' or (byte)' '
            && text[13] == ':' && text[16] == ':' && (text.Length == 19 || text[19] == 'Z');
        if ((text.Length != 10 && !hasClock) || text[4] != '-' || text[7] != '-')
        {
            return false;
        }

        double seconds = hasClock ? (3600 * Pair(text, 11)) + (60 * Pair(text, 14)) + Pair(text, 17) : 0;
        date = WrittenDate.Of((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8)) with
        {
            Seconds = seconds,
        };
        return !double.IsNaN(date.Digits + seconds);

        static double Pair(ReadOnlySpan<byte> text, int at) =>
            char.IsAsciiDigit((char)text[at]) && char.IsAsciiDigit((char)text[at + 1])
                ? (10 * (text[at] - '0')) + text[at + 1] - '0'
                : double.NaN;
    }

    private static bool TryParseAny(ReadOnlySpan<byte> text, out WrittenDate date)
    {
        date = default;
        Span<int> numbers = stackalloc int[3];
        int count = 0;
        int month = 0;
        char period = ' ';
        WrittenDate? clock = null;
        for (int at = 0; at < text.Length;)
        {
            int start = at;
            if (char.IsAsciiDigit((char)text[at]))
            {
                int number = ReadNumber(text, ref at);
                if (at < text.Length && text[at] == ':')
                {
                    clock = ReadClock(text, number, ref at);
                }
                else if (count < numbers.Length && at - start <= 8)
                {
                    numbers[count++] = number;
                }
                else
                {
                    return false;
                }
            }
            else if (ReadWord(text, ref at) is { IsEmpty: false } word)
            {
                if (word.Length == 1 && (word[0] | 0x20) is 'q' or 'm' or 'w')
                {
                    period = (char)(word[0] | 0x20);
                }
                else if (MonthOf(word) is > 0 and int named)
                {
                    month = named;
                }
                else if (!IsFiller(word) && (clock is null || word.Length > 4))
                {
                    return false;
                }
            }
            else
            {
                at++;
            }
        }

        WrittenDate? day = count == 0 && month == 0 ? clock : Interpret(numbers[..count], month, period, text);
        if (day is { Form: not DateForm.Clock } found && clock is { } time)
        {
            day = found with { Seconds = found.Seconds + time.Seconds, Offset = time.Offset };
        }

        date = day ?? default;
        return day is not null && !double.IsNaN(date.Seconds);
    }

    private static WrittenDate? Interpret(ReadOnlySpan<int> numbers, int month, char period, ReadOnlySpan<byte> text)
    {
        if (numbers is [< 100, >= 1000 and <= 9999] && month == 0)
        {
            return Interpret([numbers[1], numbers[0]], month, period, text);
        }

        return (month, period) switch
        {
            (0, 'q') when numbers is [>= 1000 and <= 9999 and int year, >= 1 and <= 4 and int quarter] =>
                WrittenDate.Of(year, (3 * quarter) - 2, 1),
            (0, 'w') when numbers is [>= 1000 and <= 9999 and int year, <= 53 and int week] =>
                WrittenDate.OfWeek(year, week),
            (0, ' ' or 'm') => numbers switch
            {
                [>= 10_000_000 and int digits] => new WrittenDate(DateForm.Known, digits),
                [>= 1000 and <= 9999 and int year, >= 1 and <= 12 and int number] => WrittenDate.Of(year, number, 1),
                [>= 1000 and <= 9999 and int year, <= 12 and int number, <= 31 and int day] =>
                    WrittenDate.Of(year, number, day),
                [< 100 and int a, < 100 and int b, <= 9999 and int c] =>
                    new WrittenDate(DateForm.Open, (((a * 100) + b) * 10_000) + c),
                _ => null,
            },
            ( > 0, ' ') => numbers switch
            {
                [>= 1000 and <= 9999 and int year] => WrittenDate.Of(year, month, 1),

                // Jan-24 is how a spreadsheet shows a month; Jan 24 and 24-Jan are days with no year.
                [< 100 and int year] when text is [.., (byte)'-', _, _] => WrittenDate.Of(year, month, 1),
                [>= 1000 and <= 9999 and int year, <= 31 and int day] => WrittenDate.Of(year, month, day),
                [<= 31 and int day, <= 9999 and int year] => WrittenDate.Of(year, month, day),
                _ => null,
            },
            _ => null,
        };
    }

    // Starts at the colon after the hours. The seconds are NaN if this is no time of day.
    private static WrittenDate ReadClock(ReadOnlySpan<byte> text, int hours, ref int at)
    {
        at++;
        int minutes = ReadNumber(text, ref at);
        double seconds = 0;
        if (at < text.Length && text[at] == ':')
        {
            at++;
            at += DecimalScanner.Scan(
                text[at..], text[at..].Contains(NumberSyntax.Comma) ? NumberSyntax.Comma : NumberSyntax.Point,
                out seconds);
        }

        ReadOnlySpan<byte> rest = text[at..].TrimStart((byte)' ');
        double offset = 0;
        if (rest is [var half, (byte)'M' or (byte)'m', ..] && (half | 0x20) is 'a' or 'p')
        {
            hours = (hours % 12) + ((half | 0x20) == 'p' ? 12 : 0);
        }
        else if (rest is [(byte)'+' or (byte)'-', _, ..])
        {
            at = text.Length - rest.Length + 1;
            offset = (rest[0] == '-' ? -60 : 60) * ReadZoneMinutes(text, ref at);
        }

        bool isValid = minutes < 60 && seconds is >= 0 and < 61;
        return new WrittenDate(
            DateForm.Clock, 0, isValid ? (hours * 3600.0) + (minutes * 60) + seconds : double.NaN, offset);
    }

    // 05, 0530 or 05:30.
    private static double ReadZoneMinutes(ReadOnlySpan<byte> text, ref int at)
    {
        int start = at;
        int first = ReadNumber(text, ref at);
        if (at < text.Length && text[at] == ':')
        {
            at++;
            return (60.0 * first) + ReadNumber(text, ref at);
        }

        return at - start > 2 ? (60 * (first / 100)) + (first % 100) : 60 * first;
    }

    private static int ReadNumber(ReadOnlySpan<byte> text, ref int at)
    {
        int number = 0;
        for (; at < text.Length && char.IsAsciiDigit((char)text[at]); at++)
        {
            number = (Math.Min(number, 99_999_999) * 10) + (text[at] - '0');
        }

        return number;
    }

    private static ReadOnlySpan<byte> ReadWord(ReadOnlySpan<byte> text, scoped ref int at)
    {
        int start = at;
        while (at < text.Length && char.IsAsciiLetter((char)text[at]))
        {
            at++;
        }

        return text[start..at];
    }

    private static bool IsFiller(ReadOnlySpan<byte> word) =>
        word is [(byte)'T'] || word.SequenceEqual("st"u8) || word.SequenceEqual("nd"u8) || word.SequenceEqual("rd"u8)
        || word.SequenceEqual("th"u8) || Find(Weekdays, word) >= 0;

    private static int Find(string[] names, ReadOnlySpan<byte> word)
    {
        for (int i = 0; i < names.Length && word.Length >= 3; i++)
        {
            if (word.Length <= names[i].Length && Ascii.EqualsIgnoreCase(word, names[i].AsSpan(0, word.Length)))
            {
                return i;
            }
        }

        return -1;
    }
}
