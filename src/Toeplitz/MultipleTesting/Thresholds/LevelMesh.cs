namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>A stretch of |z|, as offsets from the level, on which functions are polynomials of one degree.</summary>
internal readonly record struct MeshElement(double Low, double High, int Degree)
{
    public double Width => High - Low;

    public bool IsBeyond => Low >= 0;
}

/// <summary>
/// Finite elements around a level of |z|. A chain's density has a layer there as thin as its smallest step, so the
/// elements shrink towards the level until they resolve that step. Thin ones hold little mass, and get a low degree.
/// </summary>
internal static class LevelMesh
{
    public const int HighestDegree = 7;

    // The mesh ends where the normal density differs from that at the level by this power of e.
    private const double Depth = 17;

    // Finer steps than this move no error rate in its sixth digit.
    private const double SmallestSpread = 1e-7;

    // Each element's far end, as a share of the mesh's reach on its side, and its degree. Tuned for an error of 1e-6.
    private static readonly (double End, int Degree)[] Within =
    [
        (1, 6), (0.6, 7), (0.3, 7), (0.09, 6), (0.02, 5), (4.4e-3, 4), (1e-3, 4), (2.2e-4, 3), (5e-5, 3), (1e-5, 2),
        (2.4e-6, 2), (5e-7, 2),
    ];

    private static readonly (double End, int Degree)[] Beyond =
    [
        (1, 6), (0.25, 6), (0.06, 5), (0.013, 5), (3e-3, 4), (6.6e-4, 3), (1.5e-4, 3), (3.3e-5, 2), (7e-6, 2),
        (1.6e-6, 2), (3.6e-7, 2),
    ];

    /// <summary>The elements from the lowest |z| to the highest.</summary>
    public static MeshElement[] Around(double level, double finestSpread)
    {
        double resolution = 1.2 * Math.Max(finestSpread, SmallestSpread);
        double inward = level - Math.Sqrt(Math.Max(0, level * level - 2 * Depth));
        double outward = Math.Sqrt(level * level + 2 * Depth) - level;
        MeshElement[] within = Side(Within, inward, resolution);
        MeshElement[] beyond = Side(Beyond, outward, resolution);
        Array.Reverse(beyond);
        return
        [
            .. Array.ConvertAll(within, element => new MeshElement(-element.High, -element.Low, element.Degree)),
            .. beyond,
        ];
    }

    // From the far end to the level.
    private static MeshElement[] Side((double End, int Degree)[] layers, double reach, double resolution)
    {
        int count = 1;
        while (count < layers.Length && layers[count - 1].End * reach >= resolution)
        {
            count++;
        }

        var elements = new MeshElement[count];
        for (int i = 0; i < count; i++)
        {
            double near = i + 1 < count ? layers[i + 1].End * reach : 0;
            elements[i] = new MeshElement(near, layers[i].End * reach, layers[i].Degree);
        }

        return elements;
    }
}
