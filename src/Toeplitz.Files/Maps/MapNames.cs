using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Maps;

/// <summary>What the names in a map's header say.</summary>
internal static class MapNames
{
    public static bool IsChromosome(string name) => ColumnNames.Simplify(name) is var key
        && (ColumnNames.IsChromosome(key)
            || key is "lg" or "linkagegroup" or "group" or "contig" or "scaffold" or "seqname" or "seqnames");

    public static bool IsRate(string name) => Has(ColumnNames.Simplify(name), "rate", "cmmb", "cmper");

    public static bool MayBeInterval(string name) =>
        Has(ColumnNames.Simplify(name), "interval", "dist", "spacing", "gap", "delta", "diff");

    /// <summary>Returns the unit that a column's name implies, or null if it does not name a position.</summary>
    public static PositionUnit? UnitOf(string name)
    {
        List<string> words = ColumnNames.Words(name);
        string key = string.Concat(words);
        return key switch
        {
            _ when IsRate(name) => null,
            _ when Has(key, "centimorgan") || IsIn("cm") || key is "gposition" or "cmpos" => PositionUnit.Centimorgans,
            _ when Has(key, "morgan") => PositionUnit.Morgans,
            "posm" or "positionm" or "mapm" or "geneticmapm" or "geneticpositionm" or "distancem" =>
                PositionUnit.Morgans,
            "gpos" or "genpos" or "gd" or "gdist" or "genetic" or "geneticpos" or "geneticposition" or "geneticdistance"
                or "geneticmap" or "map" or "mappos" or "mapposition" => PositionUnit.Genetic,
            _ when IsIn("mb") || IsIn("mbp") => PositionUnit.Megabases,
            _ when IsIn("kb") || IsIn("kbp") => PositionUnit.Kilobases,
            _ when IsIn("bp") || key.StartsWith("phys", StringComparison.Ordinal)
                || Has(key, "basepair") => PositionUnit.BasePairs,
            "pposition" or "ppos" or "bppos" or "bpposition" or "ps" or "chromstart" => PositionUnit.BasePairs,
            "location" or "loc" or "distance" or "dist" or "coordinate" or "start" => PositionUnit.Unstated,
            _ when words.Exists(word => word is "pos" or "position" or "positions") => PositionUnit.Unstated,
            _ => null,
        };

        bool IsIn(string unit) => key.EndsWith(unit, StringComparison.Ordinal) || words.Contains(unit);
    }

    private static bool Has(string key, params string[] parts) =>
        Array.Exists(parts, part => key.Contains(part, StringComparison.Ordinal));
}
