namespace Toeplitz.Fourier;

/// <summary>The measured thresholds of the four-step transforms.</summary>
internal static class GridTuning
{
    /// <summary>Complex transforms from this length, and real ones of the same work, gain from threads.</summary>
    public const int ThreadedComplexLength = 1 << 14;

    private const int CachedGridBytes = 512 << 10;
    private const int TileBudgetBytes = 512 << 10;
    private const int LongestRunBytes = 1024;

    /// <summary>
    /// How many neighbouring tiles to copy together. Once the grid outgrows the second-level cache,
    /// longer runs from each row suit the memory system better, as long as the tiles stay cached.
    /// </summary>
    public static int TilesAtOnce(int tileLength, int otherLength, int elementBytes) =>
        (long)tileLength * otherLength * sizeof(double) <= CachedGridBytes
            ? 1
            : Math.Clamp(TileBudgetBytes / (tileLength * elementBytes), 1, LongestRunBytes / elementBytes);
}
