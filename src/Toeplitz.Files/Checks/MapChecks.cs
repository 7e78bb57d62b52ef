using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Checks;

/// <summary>Checks what was guessed about a map's columns against all of its markers.</summary>
internal static class MapChecks
{
    private const int FewestMarkers = 6;

    /// <summary>Markers' names that are taken for chromosomes make every marker independent.</summary>
    public static void RequireSharedChromosomes(Table table, MapColumns columns, List<MarkerGroup> groups)
    {
        long markers = groups.Sum(group => (long)group.Positions.Count);
        if (table.Options.ChromosomeColumn is not null || markers < FewestMarkers || groups.Count < 0.9 * markers)
        {
            return;
        }

        string message = $"{table.Name}: column {table.Header.Label(columns.Chromosome)} makes "
            + $"{Wording.Count(groups.Count, "chromosome")} of {Wording.Count(markers, "marker")}, "
            + "so it may hold the markers' names. Choose the right column with --chromosome-column; "
            + $"--chromosome-column {columns.Chromosome + 1} confirms this one.";
        if (columns.IsGuessed)
        {
            throw new InputException(message);
        }

        table.Options.Warn?.Invoke(message);
    }

    /// <summary>Intervals go up and down where positions rise, and leave a 0 at one end of each chromosome.</summary>
    public static void RefuseIntervals(Table table, MapColumns columns, List<double[]> chromosomes)
    {
        long rises = 0;
        long falls = 0;
        foreach (double[] positions in chromosomes)
        {
            for (int i = 1; i < positions.Length; i++)
            {
                rises += positions[i] > positions[i - 1] ? 1 : 0;
                falls += positions[i] < positions[i - 1] ? 1 : 0;
            }
        }

        bool endsInZeros = chromosomes.Count > 1 && columns.Physical < 0 && rises + falls >= FewestMarkers
            && (chromosomes.TrueForAll(positions => positions[0] == 0)
                || chromosomes.TrueForAll(positions => positions[^1] == 0));
        if ((columns.MayBeIntervals || endsInZeros) && 5 * Math.Min(rises, falls) > rises + falls)
        {
            throw new InputException(
                $"{table.Name}: column {table.Header.Label(columns.Position)} goes up and down along the chromosomes, "
                + "like the intervals between neighbours. Give --distances intervals if so, "
                + "or --distances positions if the markers are only out of order.");
        }
    }

    public static void RefuseCodes(RowSource source, MarkerGroup group, double[] positions)
    {
        if (group.Least <= -9)
        {
            var read = new Readings(source, positions, _ => $"{source.Name}, chromosome {Wording.Quote(group.Name)}");
            MissingCodes.Check(read, GapRule.Keep, value => value < 0);
        }
    }
}
