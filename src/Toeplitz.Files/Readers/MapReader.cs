using Toeplitz.Files.Checks;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Layouts;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Readers;

/// <summary>Reads a genetic map in one of the known layouts, or from any table of chromosomes and positions.</summary>
internal static class MapReader
{
    /// <summary>
    /// Reads the map; <paramref name="column"/> chooses the positions where a table has several kinds.
    /// </summary>
    public static GeneticMap Read(string path, string? column, string? unit, double? cmPerMb, InputOptions options)
    {
        var units = new MapUnits(unit, cmPerMb);
        string? distances = InputOptions.Choose("--distances", options.Distances, "positions", "intervals");
        using RowSource source = FileFormats.Open(path, options);
        var table = new Table(source);
        var markers = new MarkerCollector(table) { AddsUpIntervals = distances == "intervals" };
        MapColumns? cross = options.ChromosomeColumn is null ? QtlCross.TryRead(table, markers) : null;
        if (cross is null)
        {
            table.FindHeader(RowMeaning.Items);
        }

        MapColumns columns = units.Choose(cross ?? MapLayouts.Find(table, column, units.WantsPhysical), source);
        if (cross is null)
        {
            ReadMarkers(table, columns, markers);
        }

        List<MarkerGroup> groups = markers.Finish(columns.ZeroIsUnplaced);
        List<double[]> positions = groups.ConvertAll(group => group.Positions.ToArray());
        MapChecks.RequireSharedChromosomes(table, columns, groups);
        if (distances is null && cross is null)
        {
            MapChecks.RefuseIntervals(table, columns, positions);
        }

        for (int i = 0; i < groups.Count; i++)
        {
            MapChecks.RefuseCodes(source, groups[i], positions[i]);
        }

        double perMorgan = units.PerMorgan(columns, groups, source);
        if (columns.Chromosome < 0 && options.ChromosomeColumn is null)
        {
            source.Note("no column names the chromosome, so all markers are put on one, called 1.");
        }

        return new GeneticMap(
            columns.Format,
            [.. groups.Zip(positions, (group, values) => new MapChromosome(group.Name, Divide(values, perMorgan)))]);
    }

    private static void ReadMarkers(Table table, MapColumns columns, MarkerCollector markers)
    {
        bool isPhysical = columns.Unit.IsPhysical();
        bool mustRise = columns.HasRates && columns.Chromosome < 0 && table.Options.ChromosomeColumn is null;
        double previous = 0;
        table.RequireAtMost(InputLimits.MaxValues, "markers");
        while (table.Next())
        {
            double position = table.NumberOrMissing(columns.Position);
            double physical = isPhysical ? position
                : columns.Physical < 0 ? double.NaN
                : table.NumberOrMissing(columns.Physical);
            if (mustRise && physical < previous)
            {
                throw Restarted(table);
            }

            previous = physical;
            markers.Add(table.Current, columns.Chromosome, position, physical);
        }
    }

    private static InputException Restarted(Table table) => new(
        $"{table.Place()}: the base pairs run backwards, as if another chromosome began, but no column names it. "
        + "Choose one with --chromosome-column, or give --chromosome-column none if all markers are on one.");

    private static double[] Divide(double[] values, double divisor)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] /= divisor;
        }

        return values;
    }
}
