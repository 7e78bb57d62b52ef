namespace Toeplitz.LinearAlgebra;

/// <summary>Reduces a band of width b to a tridiagonal matrix by bulge chasing, from the last row up. 6·b·n² operations.</summary>
internal static class BandToTridiagonal<TV>
    where TV : unmanaged, ILanes<TV>
{
    // This many sweeps follow one another up the band, so that each finds its rows in the cache.
    private const int SweepsAtOnce = 16;
    private const int StepsBehind = 2;

    /// <param name="band">With room for twice the bandwidth. It is destroyed.</param>
    /// <param name="size">The rows in use.</param>
    /// <param name="bandwidth">b.</param>
    /// <param name="meter">Advanced by 1 in all.</param>
    [MethodImpl(Kernel)]
    public static Tridiagonal Reduce(SymmetricBand<TV> band, int size, int bandwidth, WorkMeter meter)
    {
        for (int leader = size - 1; leader > 1 && bandwidth > 1; leader -= SweepsAtOnce)
        {
            for (int time = 0; time <= leader / bandwidth + StepsBehind * SweepsAtOnce; time++)
            {
                for (int sweep = 0, step = time; sweep < SweepsAtOnce && step >= 0; sweep++, step -= StepsBehind)
                {
                    int last = leader - sweep - 1 - step * bandwidth, first = Math.Max(0, last - bandwidth + 1);
                    if (last > 0)
                    {
                        band.Annihilate(last + (step == 0 ? 1 : bandwidth), first, last, Math.Max(0, first - bandwidth));
                    }
                }
            }

            meter.Advance(2.0 * SweepsAtOnce * leader / size / size);
        }

        return Read(band, size);
    }

    public static Tridiagonal Read(SymmetricBand<TV> band, int size)
    {
        var result = new Tridiagonal(new double[size], new double[size]);
        for (int i = 0; i < size; i++)
        {
            result.Diagonal[i] = band[i, i];
            result.Left[i] = i == 0 ? 0 : band[i, i - 1];
        }

        return result;
    }
}

/// <summary>A symmetric tridiagonal matrix; Left[i] joins rows i − 1 and i.</summary>
internal sealed record Tridiagonal(double[] Diagonal, double[] Left);
