namespace Toeplitz.Numerics;

/// <summary>Lists of indices. The framework's Enumerable.Range would have to be compiled at each start.</summary>
internal static class Indices
{
    /// <summary>0, 1, …, count − 1.</summary>
    public static int[] UpTo(int count) => From(0, count);

    public static int[] From(int first, int count)
    {
        int[] indices = new int[count];
        for (int i = 0; i < count; i++)
        {
            indices[i] = first + i;
        }

        return indices;
    }
}
