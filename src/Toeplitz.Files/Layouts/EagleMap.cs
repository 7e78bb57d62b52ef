using Toeplitz.Files.Maps;

namespace Toeplitz.Files.Layouts;

/// <summary>The recombination map of Eagle or HapMap without its header: chromosome, base pairs, rate, cM.</summary>
internal static class EagleMap
{
    public static MapColumns? Match(MapShape shape) =>
        shape.Width == 4 && shape.HoldsChromosomes(0) && shape.IsWhole(1) && shape.IsNumeric(2) && shape.IsNumeric(3)
            && !shape.IsWhole(3)
            ? new MapColumns("Eagle", Chromosome: 0, Position: 3, PositionUnit.Centimorgans, Physical: 1)
            {
                HasRates = true,
            }
            : null;
}
