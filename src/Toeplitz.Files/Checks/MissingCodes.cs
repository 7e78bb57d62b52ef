using System.Globalization;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;

namespace Toeplitz.Files.Checks;

/// <summary>
/// Finds numbers that stand for missing values, such as -999 or 1e30: spelled like a code, and far outside the rest.
/// </summary>
internal static class MissingCodes
{
    private const int MostCodes = 6;
    private const int FewestOthers = 3;

    /// <summary>
    /// Refuses a likely code, and warns of a possible one. <paramref name="mayBeCode"/> rules values out.
    /// </summary>
    public static void Check(Readings read, GapRule gaps, Predicate<double>? mayBeCode = null)
    {
        if (MissingMarks.KeepsCodes(read.Source.Options.MissingMarks))
        {
            return;
        }

        // The codes are peeled off from both ends, so that one does not hide another.
        List<double> suspects = [];
        (double least, double greatest) = RangeWithin(read.Values, double.NegativeInfinity, double.PositiveInfinity);
        while (suspects.Count < MostCodes && least < greatest && (IsSuspect(least) || IsSuspect(greatest)))
        {
            bool isLow = IsSuspect(least);
            suspects.Add(isLow ? least : greatest);
            (least, greatest) = RangeWithin(
                read.Values, isLow ? least : Math.BitDecrement(least), isLow ? Math.BitIncrement(greatest) : greatest);
        }

        int others = suspects.Count == 0 ? 0 : read.Values.Count(value => value >= least && value <= greatest);
        if (others < FewestOthers)
        {
            return;
        }

        var rest = new Rest(least, greatest, others);
        List<double> codes = suspects.FindAll(value => rest.ShowsCode(value, read.Values.AsSpan().Count(value)));
        if (codes.Count > 0)
        {
            throw new InputException(Describe(read, codes, rest, gaps));
        }

        if (suspects.FindAll(value => rest.SuggestsCode(value, read.Values.AsSpan().Count(value))) is [_, ..] doubtful)
        {
            read.Source.Options.Warn?.Invoke(Describe(read, doubtful, rest, gaps));
        }

        bool IsSuspect(double value) => (value is 0 or -1 || Nines(value) > 0) && mayBeCode?.Invoke(value) != false;
    }

    // How many of a code's repeated digits the number has: 2 for -99 or 9.9, and 0 if it is no code.
    private static int Nines(double value)
    {
        double size = Math.Abs(value);
        if (size >= 1e19 || size is 32767 or 32768 or 65535 or 2147483647 or 2147483648 or 999.25)
        {
            return 4;
        }

        // Single precision holds -99.99 only nearly.
        string digits =
            ((float)size == size ? ((float)size).ToString(CultureInfo.InvariantCulture) : Wording.Number(size))
            .Replace(".", "");
        bool isRun = size >= 9 && !digits.AsSpan().ContainsAnyExcept(digits[0]);
        return isRun && (digits[0] == '9' || (digits[0] is '7' or '8' && digits.Length >= 3)) ? digits.Length : 0;
    }

    private static (double Least, double Greatest) RangeWithin(double[] values, double above, double below)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (value > above && value < below)
            {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
        }

        return (least, greatest);
    }

    private static string Describe(Readings read, List<double> codes, Rest rest, GapRule gaps)
    {
        int first = Array.FindIndex(read.Values, codes.Contains);
        int count = read.Values.Count(codes.Contains);
        string given = read.Source.Options.MissingMarks is { } marks ? marks + "," : "";
        string option = $"--na={given}{string.Join(',', codes.Select(Wording.Number))} {gaps.Option}".TrimEnd();
        string ifMissing = gaps.Keeps || gaps.Option.Length > 0 ? $"give {option}" : "put the value in its place";
        return $"{read.Place(first)}: {Wording.Number(read.Values[first])} looks like a code for a missing value "
            + $"({Wording.Count(count)} such, where the others lie from {Wording.Number(rest.Least)} to "
            + $"{Wording.Number(rest.Greatest)}). If it is one, {ifMissing}; if it is data, give --na={given}none.";
    }

    /// <summary>The values that are no suspects.</summary>
    private sealed record Rest(double Least, double Greatest, int Count)
    {
        public bool ShowsCode(double value, int repeats) => Nines(value) switch
        {
            0 => false,
            _ when Math.Abs(value) >= 1e19 => Math.Abs(value) > 1e6 * Math.Max(-Least, Greatest),
            1 => value < 0 && Least >= 0 && Distance(value) > 1,
            2 when value > 0 => Count >= 8 && Distance(value) > 1 && (repeats > 1 || Distance(value) > 3),
            _ => Distance(value) > (repeats > 1 && Count >= 8 ? 0.25 : 1) || (value < 0 && Least >= 0),
        };

        public bool SuggestsCode(double value, int repeats) =>
            Count >= 8 && Greatest > Least && repeats > 1
                && (Distance(value) > 3 || (value < 0 && Least >= 0 && Greatest > -10 * value));

        // In units of the others' range.
        private double Distance(double value) => Math.Max(Least - value, value - Greatest) / (Greatest - Least);
    }
}
