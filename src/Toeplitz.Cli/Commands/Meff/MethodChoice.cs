using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>What --method says of the calibrated threshold.</summary>
internal enum CalibrationWish
{
    /// <summary>There is no list.</summary>
    WhereQuick,

    Named,

    LeftOut,
}

/// <summary>What --method asks for.</summary>
/// <param name="Counts">In the order of the output. Empty if the list has only the calibrated threshold.</param>
/// <param name="Calibration">Whether to compute the true threshold.</param>
/// <param name="Adjusting">The key of the count for pSidak and pBonferroni.</param>
internal sealed record MethodChoice(CountMethod[] Counts, CalibrationWish Calibration, string Adjusting)
{
    public const string Calibrated = "calibrated";
    public const string List = "calibrated, cheverud, li-ji, gao, galwey, chen";

    /// <summary>
    /// What the library is asked for. It needs a method to tally the tests, and Cheverud's costs least.
    /// </summary>
    public CountMethod[] Computed => Counts.Length > 0 ? Counts : [CountMethod.Cheverud];

    public static MethodChoice Read(Invocation run, TextOption option)
    {
        if (run.Text(option) is not { } list)
        {
            return new MethodChoice(CountNames.All, CalibrationWish.WhereQuick, CountNames.Key(CountMethod.LiJi));
        }

        string[] keys = Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries), name => Key(option, name));
        CountMethod[] counts = Array.FindAll(CountNames.All, method => keys.Contains(CountNames.Key(method)));
        return new MethodChoice(
            counts, keys.Contains(Calibrated) ? CalibrationWish.Named : CalibrationWish.LeftOut, keys[0]);
    }

    private static string Key(TextOption option, string name)
    {
        string plain = name.Equals("nyholt", StringComparison.OrdinalIgnoreCase)
            ? CountNames.Key(CountMethod.Cheverud)
            : name.Replace("-", "", StringComparison.Ordinal);
        string[] keys = [Calibrated, .. Array.ConvertAll(CountNames.All, CountNames.Key)];
        return Array.Find(keys, key => key.Equals(plain, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"{option.Name} {Wording.Quote(name)} is not known. Choose from {List}.");
    }
}
