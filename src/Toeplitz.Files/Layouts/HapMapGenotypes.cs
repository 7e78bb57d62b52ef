using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// The variants of a HapMap table of genotypes. The names after the eleventh are samples, and say nothing of the map.
/// </summary>
internal static class HapMapGenotypes
{
    public static MapColumns? Match(string[] names) =>
        names.Length >= 11
            && Array.ConvertAll(names[..4], ColumnNames.Simplify) is ["rs", "alleles" or "allele", "chrom", "pos"]
            ? new MapColumns("HapMap genotypes", Chromosome: 2, Position: 3, PositionUnit.BasePairs)
            : null;
}
