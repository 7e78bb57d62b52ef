using System.Globalization;

namespace Toeplitz.Cli.Shell;

/// <summary>Parses the values of options, alike in every locale.</summary>
internal static class OptionValues
{
    public static double Number(string option, string text) =>
        TryNumber(text, out double value) && double.IsFinite(value)
            ? value
            : throw new UsageException($"{option}: {Wording.Quote(text)} is not a finite number. Write it as in 0.5 or -1e-3.");

    public static double[] Numbers(string option, string text) => Array.ConvertAll(text.Split(','), item => Number(option, item));

    /// <summary>Reads a whole number, which may be written as 1e6.</summary>
    public static long Integer(string option, string text, long least, long most)
    {
        if (!TryNumber(text, out double rough) || double.IsNaN(rough))
        {
            throw NotWhole(option, text);
        }

        bool fits = long.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out long value);
        return (fits ? value < least : rough < least)
            ? throw new UsageException($"{option} must be at least {least}, but it is {Wording.Shorten(text, 40)}.")
            : (fits ? value > most : rough >= most)
            ? throw new UsageException(
                $"{option} {Wording.Shorten(text, 40)} is past the "
                + $"limit{(most < long.MaxValue ? $" of {Wording.Count(most)}" : "")}. "
                + "Give a smaller number.")
            : fits ? value : throw NotWhole(option, text);
    }

    public static int Choice(string option, string text, string[] names) =>
        Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? index
            : throw new UsageException($"{option} {Wording.Quote(text)} is not known. Choose from {string.Join(", ", names)}.");

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static UsageException NotWhole(string option, string text) =>
        new($"{option}: {Wording.Quote(text)} is not a whole number. Write it as in 1000 or 1e6.");
}
