using Toeplitz.Files.Maps;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// The variants of a VCF or of PLINK 2's .pvar. The names after FORMAT are samples, and say nothing of the map.
/// </summary>
internal static class VariantTable
{
    public static MapColumns? Match(string[] names)
    {
        if (names is not ["CHROM" or "#CHROM", "POS", "ID", ..])
        {
            return null;
        }

        // PLINK copies a .bim's third column under CM, in morgans too.
        int genetic = Array.IndexOf([.. names.TakeWhile(name => name != "FORMAT")], "CM");
        return genetic < 0
            ? new MapColumns("VCF or .pvar", Chromosome: 0, Position: 1, PositionUnit.BasePairs)
            {
                ZeroIsUnplaced = true,
            }
            : new MapColumns(".pvar", Chromosome: 0, genetic, PositionUnit.Genetic, Physical: 1)
            {
                ZeroIsUnplaced = true,
            };
    }
}
