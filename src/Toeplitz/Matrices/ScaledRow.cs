namespace Toeplitz.Matrices;

/// <summary>A first row divided by a power of two so that its largest entry is near 1, with what is far below rounding set to 0.</summary>
internal sealed class ScaledRow
{
    private const double Negligible = 1e-60;

    [MethodImpl(Kernel)]
    public ScaledRow(ReadOnlySpan<double> row)
    {
        double scale = Elementary.UnitScale(Vectors.MaxAbs(row));
        (Unit, Lags) = (1 / scale, LargeArrays.Uninitialized(row.Length));
        for (int m = 0; m < row.Length; m++)
        {
            double lag = row[m] * scale;
            Lags[m] = Math.Abs(lag) < Negligible ? 0 : lag;
        }
    }

    public double[] Lags { get; }

    /// <summary>What the row was divided by.</summary>
    public double Unit { get; }

    public int Size => Lags.Length;
}
