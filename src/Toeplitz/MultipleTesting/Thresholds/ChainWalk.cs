using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// The kernel of <see cref="LevelCrossing"/> for uneven gaps: one small matrix-vector product a marker. A gap wipes out
/// the modes that are much finer than its own step, so those are neither computed before it nor read after it.
/// </summary>
internal sealed unsafe class ChainWalk : IDisposable
{
    private const int RegistersAtOnce = 4;
    private const int GapsBetweenReports = 1 << 14;

    // A mode that is damped by this power of e is gone.
    private const double Gone = 20;

    private readonly int _size;
    private readonly ScratchBlock _memory;
    private readonly double* _rates;
    private readonly double* _damped;

    // Its first entry is its mass less 1.
    private readonly double* _density;

    // A row of zeros follows the last, so that rows can be taken in pairs.
    private readonly Block _marker;

    public ChainWalk(double[] rates, double[] marker)
    {
        _size = rates.Length;
        int width = Simd.RoundUp(_size + 1, RegistersAtOnce * Simd.MaxLanes);
        _memory = new ScratchBlock(_size + 4, width);
        _memory.Block.Clear(_size + 4, width);
        _rates = _memory.Block[0];
        _damped = _memory.Block[1];
        _density = _memory.Block[2];
        _marker = _memory.Block.From(3, 0);
        rates.CopyTo(new Span<double>(_rates, _size));
        for (int row = 0; row < _size; row++)
        {
            marker.AsSpan(row * _size, _size).CopyTo(_marker.Row(row, _size));
        }
    }

    public void Dispose() => _memory.Dispose();

    /// <summary>The sum of the log reliefs of a chain's markers.</summary>
    public double LogRelief(double[] times, WorkMeter perGap)
    {
        _marker.Row(0, _size).CopyTo(new Span<double>(_density, _size));
        double sum = 0;
        for (int start = 0; start < times.Length; start += GapsBetweenReports)
        {
            int count = Math.Min(GapsBetweenReports, times.Length - start);
            sum += Simd.Run<WalkKernel, double>(new(this, times.AsSpan(start, count)));
            perGap.Advance(count);
        }

        return sum;
    }

    [MethodImpl(Kernel)]
    private double Walk<TV>(ReadOnlySpan<double> times)
        where TV : unmanaged, ILanes<TV>
    {
        // The product of the reliefs, less 1. Its log is taken only when it has grown.
        double relief = 0, sum = 0;
        int alive = Survivors(times[0]);
        for (int i = 0; i < times.Length; i++)
        {
            int needed = i + 1 < times.Length ? Survivors(times[i + 1]) : _size;
            Damp<TV>(times[i], alive);
            PassMarker<TV>(alive, needed, backwards: int.IsOddInteger(i));
            alive = needed;
            relief += _density[0] * (1 + relief);
            if (Math.Abs(relief) > 0.5)
            {
                sum += Math.Log(1 + relief);
                relief = 0;
            }
        }

        return sum + Elementary.LogOnePlus(relief);
    }

    [MethodImpl(Inline)]
    private int Survivors(double time)
    {
        // Bisection without branches, which uneven gaps would mispredict.
        double fastest = Gone / time;
        double* rates = _rates;
        int count = 1;
        for (int step = 64; step > 0; step /= 2)
        {
            int tried = Math.Min(count + step, _size);
            count += (tried - count) & -Unsafe.BitCast<bool, byte>(rates[tried - 1] < fastest);
        }

        return count;
    }

    // exp(x) to 2e-10 for x from −40 to 0, as the 64th power of a series. The general one is several times slower.
    [MethodImpl(Inline)]
    private static TV Decay<TV>(TV x)
        where TV : unmanaged, ILanes<TV>
    {
        x *= TV.Of(1.0 / 64);
        TV value = TV.AddProduct(TV.Of(1.0 / 24), x, TV.Of(1.0 / 120));
        value = TV.AddProduct(TV.Of(1.0 / 6), x, value);
        value = TV.AddProduct(TV.Of(1.0 / 2), x, value);
        value = TV.AddProduct(TV.Of(1), x, value);
        value = TV.AddProduct(TV.Of(1), x, value);
        value *= value;
        value *= value;
        value *= value;
        value *= value;
        value *= value;
        return value * value;
    }

    [MethodImpl(Kernel)]
    private void Damp<TV>(double time, int modes)
        where TV : unmanaged, ILanes<TV>
    {
        double* rates = _rates, density = _density, damped = _damped;
        TV scale = TV.Of(1 / (1 + density[0])), back = TV.Of(-time), floor = TV.Of(-2 * Gone);
        for (int k = 0; k < modes; k += TV.Count)
        {
            TV damping = Decay(TV.Max(back * TV.Load(rates + k), floor));
            TV.Store(damped + k, damping * scale * TV.Load(density + k));
        }

        damped[0] = 1;
        damped[modes] = 0;
    }

    // The matrix is a little larger than the fastest cache, so each pass begins with the strip
    // that the last one ended on.
    [MethodImpl(Kernel)]
    private void PassMarker<TV>(int rows, int columns, bool backwards)
        where TV : unmanaged, ILanes<TV>
    {
        Block marker = _marker;
        double* damped = _damped, density = _density;
        nint width = RegistersAtOnce * TV.Count, last = (columns - 1) / width * width, stride = marker.Stride;
        for (nint offset = 0; offset <= last; offset += width)
        {
            nint column = backwards ? last - offset : offset;
            TV a0 = default, a1 = default, a2 = default, a3 = default;
            TV b0 = default, b1 = default, b2 = default, b3 = default;
            double* upper = marker.First + column;
            for (double* factor = damped, end = damped + rows; factor < end; factor += 2, upper += 2 * stride)
            {
                double* lower = upper + stride;
                TV f = TV.Of(factor[0]), g = TV.Of(factor[1]);
                TV.Accumulate(ref a0, f, TV.Load(upper));
                TV.Accumulate(ref a1, f, TV.Load(upper + TV.Count));
                TV.Accumulate(ref a2, f, TV.Load(upper + 2 * TV.Count));
                TV.Accumulate(ref a3, f, TV.Load(upper + 3 * TV.Count));
                TV.Accumulate(ref b0, g, TV.Load(lower));
                TV.Accumulate(ref b1, g, TV.Load(lower + TV.Count));
                TV.Accumulate(ref b2, g, TV.Load(lower + 2 * TV.Count));
                TV.Accumulate(ref b3, g, TV.Load(lower + 3 * TV.Count));
            }

            TV.Store(density + column, a0 + b0);
            TV.Store(density + column + TV.Count, a1 + b1);
            TV.Store(density + column + 2 * TV.Count, a2 + b2);
            TV.Store(density + column + 3 * TV.Count, a3 + b3);
        }
    }

    private readonly ref struct WalkKernel(ChainWalk walk, ReadOnlySpan<double> times) : IKernel<double>
    {
        private readonly ReadOnlySpan<double> _times = times;

        public double Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            walk.Walk<TV>(_times);
    }
}
