namespace Toeplitz.Cli.Input;

/// <summary>What a map file says about the unit of a column of positions.</summary>
internal enum PositionUnit
{
    Centimorgans,
    Morgans,

    /// <summary>Morgans or centimorgans, as in PLINK's files.</summary>
    Genetic,
    BasePairs,
    Megabases,

    /// <summary>A column that is only called a position: centimorgans in R/qtl2, base pairs in most other programs.</summary>
    Unstated,
}
