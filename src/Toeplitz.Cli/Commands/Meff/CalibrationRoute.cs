using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Whether the true threshold is computed, or else why not.</summary>
internal enum CalibrationRoute
{
    Compute,
    NotMarkov,
    TooLongForDefault,
    LeftOut,
}

internal static class CalibrationRoutes
{
    /// <summary>Past this it takes more than a few seconds.</summary>
    public const int MostPositionsByDefault = 1_000_000;

    public static CalibrationRoute Choose(CalibrationWish wish, CorrelatedTests tests, bool simulates)
    {
        if (!tests.IsMarkov)
        {
            return NotMarkov(wish, simulates);
        }

        return wish switch
        {
            CalibrationWish.LeftOut => CalibrationRoute.LeftOut,
            CalibrationWish.WhereQuick when tests.DistinctCount > MostPositionsByDefault =>
                CalibrationRoute.TooLongForDefault,
            _ => CalibrationRoute.Compute,
        };
    }

    /// <summary>Refuses to be asked for a threshold that only a simulation can give.</summary>
    public static CalibrationRoute NotMarkov(CalibrationWish wish, bool simulates) =>
        wish == CalibrationWish.Named && !simulates
            ? throw new UsageException(
                "--method calibrated needs a Markov chain: an AR(1) row, or a map with haldane and no inbreeding or "
                + "with kosambi and ril-self. For these tests add --simulate 10000.")
            : CalibrationRoute.NotMarkov;

    /// <summary>How to get the true threshold, for a run that has none.</summary>
    public static string Advice(CalibrationRoute route) => route switch
    {
        CalibrationRoute.LeftOut => "Add calibrated to --method for the true threshold.",
        CalibrationRoute.TooLongForDefault =>
            $"Past {Wording.Count(MostPositionsByDefault)} distinct positions the true threshold is computed only on "
            + "request: give --method calibrated, with any counts after commas.",
        _ => "--simulate 10000 gives the true threshold.",
    };
}
