using Toeplitz.Files.Formats;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// Finds a map's columns: by the options, then by a known header, then by any names, and only without names by shape.
/// </summary>
internal static class MapLayouts
{
    private static readonly Func<MapShape, MapColumns?>[] Shapes =
        [EagleMap.Match, GemmaAnnotation.Match, PlinkMap.Match, PlainMap.Match];

    public static MapColumns Find(Table table, string? column, bool wantsPhysical)
    {
        int chosen = table.FindColumn(column);
        int? chromosome = table.Options.ChromosomeColumn is not { } option ? null
            : InputOptions.Says(option, "none") ? -1 : table.Header.Find(option, "--chromosome-column");
        if (table.Names is not { } names || Array.TrueForAll(names, IsPlaceholder))
        {
            return FromShape(table, chosen, chromosome);
        }

        MapColumns? known = chosen < 0 ? VariantTable.Match(names) ?? HapMapGenotypes.Match(names) : null;
        return known is not null
            ? known with { Chromosome = chromosome ?? known.Chromosome }
            : new NamedMap(table, names).Match(chosen, chromosome, wantsPhysical) ?? throw Unknown(table);
    }

    // What R and pandas call the columns of a file that had no header: V1, X1, 0.
    private static bool IsPlaceholder(string name) =>
        ColumnNames.Simplify(name).TrimEnd("0123456789".ToCharArray())
            is "" or "v" or "x" or "var" or "col" or "column" or "unnamed";

    private static MapColumns FromShape(Table table, int chosen, int? chromosome)
    {
        var shape = new MapShape(table);
        MapColumns? found = Shapes.Select(match => match(shape))
            .FirstOrDefault(columns => columns is not null && columns.Chromosome == (chromosome ?? columns.Chromosome));
        if (found is null)
        {
            int[] numeric = [.. Enumerable.Range(0, Math.Min(table.Width, Row.MaxInspected))
                .Where(i => i != chromosome && shape.IsNumeric(i))];
            int position = chosen >= 0 ? chosen : numeric is [int only] ? only : -1;
            return chromosome is int given && position >= 0
                ? new("table", given, position, PositionUnit.Unstated)
                : throw Unknown(table);
        }

        if (chosen >= 0 && chosen != found.Position)
        {
            PositionUnit unit = chosen == found.Physical ? PositionUnit.BasePairs : PositionUnit.Unstated;
            found = found with { Position = chosen, Unit = unit, Physical = -1 };
        }

        if (found.Format != PlinkMap.Format && (chosen < 0 || chromosome is null))
        {
            table.Source.Note(
                $"no header names the columns; taking column {found.Chromosome + 1} for chromosomes and column "
                + $"{found.Position + 1} for positions. --chromosome-column and --column choose others.");
        }

        return found with { IsGuessed = chromosome is null };
    }

    private static InputException Unknown(Table table) => new(
        $"{table.Name}: not a map in a known format"
        + (table.Names is null ? "" : $"; its columns are {Wording.List(table.Names.Select(Wording.Quote))}")
        + ". Choose the positions with --column, and the chromosomes with --chromosome-column.");
}
