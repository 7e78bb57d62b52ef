namespace Toeplitz.Files.Layouts;

/// <summary>
/// A symmetric matrix of which only one triangle was written, the other being empty or, as in PLINK's square0, zero.
/// </summary>
internal static class Triangles
{
    /// <summary>
    /// Fills in such a triangle, and returns the name of the one that was given; or null if both were.
    /// </summary>
    public static string? Complete(double[] values, int size)
    {
        // Of two markers, a lone gap is more likely a missing value.
        if (size < 3)
        {
            return null;
        }

        // With zeros in the first column too, a lone entry below the diagonal is more likely a fault.
        bool isLower = (IsAll(above: true, double.IsNaN) && !IsAll(above: false, double.IsNaN))
            || (IsAll(above: true, value => value == 0) && values[size] != 0 && values[2 * size] != 0);
        bool isUpper = (IsAll(above: false, double.IsNaN) && !IsAll(above: true, double.IsNaN))
            || (IsAll(above: false, value => value == 0) && values[1] != 0 && values[2] != 0);
        if (isLower || isUpper)
        {
            Mirror(values, size, isLower);
        }

        return isLower ? "lower" : isUpper ? "upper" : null;

        bool IsAll(bool above, Predicate<double> matches) => Enumerable.Range(1, size - 1).All(
            i => Enumerable.Range(0, i).All(j => matches(values[above ? (j * size) + i : (i * size) + j])));
    }

    public static void Mirror(double[] values, int size, bool fromBelow)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                int below = (i * size) + j;
                int above = (j * size) + i;
                values[fromBelow ? above : below] = values[fromBelow ? below : above];
            }
        }
    }
}
