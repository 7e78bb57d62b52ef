namespace Toeplitz.Files.Maps;

/// <summary>What a map file says about the unit of a column of positions.</summary>
internal enum PositionUnit
{
    Centimorgans,
    Morgans,

    /// <summary>Morgans or centimorgans, as in PLINK's files.</summary>
    Genetic,
    BasePairs,
    Kilobases,
    Megabases,

    /// <summary>
    /// A column that is only called a position: centimorgans in R/qtl2, base pairs in most other programs.
    /// </summary>
    Unstated,
}

internal static class PositionUnits
{
    public static bool IsPhysical(this PositionUnit unit) =>
        unit is PositionUnit.BasePairs or PositionUnit.Kilobases or PositionUnit.Megabases;

    public static string Name(this PositionUnit unit) => unit switch
    {
        PositionUnit.Morgans => "morgans",
        PositionUnit.BasePairs => "base pairs",
        PositionUnit.Kilobases => "kb",
        PositionUnit.Megabases => "Mb",
        _ => "cM",
    };

    /// <summary>For physical positions; those of no stated unit are base pairs.</summary>
    public static double PerMegabase(this PositionUnit unit) =>
        unit == PositionUnit.Megabases ? 1 : unit == PositionUnit.Kilobases ? 1e3 : 1e6;
}
