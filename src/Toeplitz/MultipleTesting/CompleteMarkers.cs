namespace Toeplitz.MultipleTesting;

/// <summary>
/// Drops markers from a correlation matrix, those with most missing entries first, until none is missing.
/// </summary>
internal static class CompleteMarkers
{
    /// <summary>
    /// Returns the rows to keep. NaN is missing, and a marker with no positive variance is dropped in any case.
    /// </summary>
    public static int[] Choose(double[] entries, int size)
    {
        List<int> kept = [.. Enumerable.Range(0, size).Where(i => entries[(i * size) + i] is > 0 or < 0)];
        int[] gaps = new int[size];
        foreach (int row in kept)
        {
            gaps[row] = kept.Count(column => IsMissing(row, column));
        }

        while (kept.Count > 0 && kept.MaxBy(row => gaps[row]) is int worst && gaps[worst] > 0)
        {
            kept.Remove(worst);
            kept.ForEach(row => gaps[row] -= IsMissing(worst, row) ? 1 : 0);
        }

        return [.. kept];

        bool IsMissing(int row, int column) =>
            double.IsNaN(entries[(row * size) + column]) || double.IsNaN(entries[(column * size) + row]);
    }

    /// <summary>The matrix of the kept rows and columns.</summary>
    public static double[] Keep(double[] entries, int size, int[] kept)
    {
        double[] smaller = LargeArrays.Uninitialized(kept.Length * kept.Length);
        for (int i = 0; i < kept.Length; i++)
        {
            for (int j = 0; j < kept.Length; j++)
            {
                smaller[(i * kept.Length) + j] = entries[(kept[i] * size) + kept[j]];
            }
        }

        return smaller;
    }
}
