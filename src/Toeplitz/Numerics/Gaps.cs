namespace Toeplitz.Numerics;

/// <summary>Missing values, which NaN stands for.</summary>
internal static class Gaps
{
    /// <summary>The index of the first gap, or -1.</summary>
    [MethodImpl(Kernel)]
    public static int First(ReadOnlySpan<double> values)
    {
        if (double.IsFinite(Vectors.MaxAbs(values)))
        {
            return -1;
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Puts the mean of the other values in each gap, and returns how many there were.</summary>
    public static int FillWithMean(Span<double> values)
    {
        int gaps = values.Count(double.NaN);
        int present = values.Length - gaps;
        if (gaps == 0)
        {
            return 0;
        }

        // Dividing first cannot overflow, and the second pass takes out the rounding of the first.
        double mean = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            double share = mean / present;
            double correction = 0;
            foreach (double value in values)
            {
                correction += double.IsNaN(value) ? 0 : (value / present) - share;
            }

            mean += correction;
        }

        values.Replace(double.NaN, mean);
        return gaps;
    }
}
