namespace Toeplitz.Numerics;

/// <summary>Finishes values that are nearly in descending order already.</summary>
internal static unsafe class InsertionSort<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// Gives up, with the values in some order, once it has made more than <paramref name="freeMoves"/> moves
    /// and one for every fourth value passed.
    /// </summary>
    [MethodImpl(Kernel)]
    public static bool Try(double* values, nint count, nint freeMoves)
    {
        for (nint i = 1; i < count; i++)
        {
            while (i + TV.Count < count && TV.Signs(TV.Greater(TV.Load(values + i), TV.Load(values + i - 1))) == 0)
            {
                i += TV.Count;
            }

            while (i + 1 < count && values[i] <= values[i - 1])
            {
                i++;
            }

            double value = values[i];
            nint j = i;
            for (; j > 0 && values[j - 1] < value; j--)
            {
                values[j] = values[j - 1];
            }

            values[j] = value;
            freeMoves -= i - j;
            if (freeMoves + i / 4 < 0)
            {
                return false;
            }
        }

        return true;
    }
}
