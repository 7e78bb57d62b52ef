using System.Runtime.Intrinsics;

namespace Toeplitz.Numerics;

/// <summary>Whole-vector arithmetic at the width in use.</summary>
internal static unsafe class Vectors
{
    /// <summary>The largest magnitude, or NaN if any value is not finite.</summary>
    public static double MaxAbs(ReadOnlySpan<double> values)
    {
        fixed (double* x = values)
        {
            return Simd.Run<MaxAbsKernel, double>(new(x, values.Length));
        }
    }

    public static double Least(ReadOnlySpan<double> values)
    {
        double least = double.PositiveInfinity;
        foreach (double value in values)
        {
            least = value < least ? value : least;
        }

        return least;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        fixed (double* x = values)
        {
            return Reduction.Sum(new Values(x), values.Length);
        }
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double scaleOfEach = 1)
    {
        fixed (double* x = a, y = b[..a.Length])
        {
            return Reduction.Sum(new Products(x, y, scaleOfEach), a.Length);
        }
    }

    /// <summary>The Euclidean norm, safe from overflow and underflow.</summary>
    public static double Norm(ReadOnlySpan<double> values)
    {
        fixed (double* pinned = values)
        {
            double* x = pinned;
            int count = values.Length;
            return Reduction.Root(scale => Reduction.Sum(new Products(x, x, scale), count));
        }
    }

    /// <summary>destination = α·a + β·b; the destination may be either.</summary>
    public static void Combine(double alpha, ReadOnlySpan<double> a, double beta, ReadOnlySpan<double> b, Span<double> destination)
    {
        fixed (double* x = a, y = b[..a.Length], z = destination[..a.Length])
        {
            Simd.Run(new CombineKernel(alpha, x, beta, y, z, a.Length));
        }
    }

    /// <summary>For finite values; the destination may be the source.</summary>
    public static void Scale(double factor, ReadOnlySpan<double> source, Span<double> destination) => Combine(factor, source, 0, source, destination);

    /// <summary>A Levinson or Schur step, (u, v) ← (u + κ·v, v + κ·u), in the mixed form that is backward stable.</summary>
    [MethodImpl(Inline)]
    public static void Cross(double* u, double* v, double kappa, nint count)
    {
        Simd.Run(new CrossKernel(u, v, kappa, count));
    }

    /// <summary>Completes an even sequence of which entries 0 to n/2 are given.</summary>
    public static void Mirror(Span<double> even)
    {
        fixed (double* x = even)
        {
            Simd.Run(new MirrorKernel(x, even.Length));
        }
    }

    /// <summary>Writes each value twice in a row. The values may lie in the destination's upper half.</summary>
    public static void Repeat(ReadOnlySpan<double> values, Span<double> destination)
    {
        const int SmallestSharedCount = 1 << 15;
        fixed (double* source = values, target = destination[..(2 * values.Length)])
        {
            // The first half of what is left never writes over a value, so threads can share it.
            int done = 0;
            for (int part = values.Length / 2; part >= SmallestSharedCount; part /= 2)
            {
                double* from = source + done;
                double* to = target + 2L * done;
                Workers.ForRanges(
                    part, Simd.MaxLanes, (start, end) => Repeat(from + start, to + 2L * start, end - start));
                done += part;
            }

            Repeat(source + done, target + 2L * done, values.Length - done);
        }
    }

    [MethodImpl(Kernel)]
    private static void Repeat(double* values, double* destination, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            Vector128.Create(values[i]).Store(destination + 2 * i);
        }
    }

    [MethodImpl(Kernel)]
    private static double MaxAbs<TV>(double* x, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        TV largest = default, poison = default;
        nint i = 0;
        for (; i + 2 * TV.Count <= count; i += 2 * TV.Count)
        {
            TV first = TV.Load(x + i), second = TV.Load(x + i + TV.Count);
            largest = TV.Max(largest, TV.Max(TV.Abs(first), TV.Abs(second)));
            poison += (first - first) + (second - second);
        }

        for (; i < count; i += TV.Count)
        {
            TV value = Simd.LoadUpTo<TV>(x + i, count - i);
            largest = TV.Max(largest, TV.Abs(value));
            poison += value - value;
        }

        return Math.Max(TV.Sum(poison), Simd.LargestLane(largest));
    }

    [MethodImpl(Kernel)]
    private static void Combine<TV>(double alpha, double* x, double beta, double* y, double* z, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        TV a = TV.Of(alpha), b = TV.Of(beta);
        nint i = 0;
        for (; i + TV.Count <= count; i += TV.Count)
        {
            TV.Store(z + i, TV.AddProduct(a * TV.Load(x + i), b, TV.Load(y + i)));
        }

        if (i < count)
        {
            TV.StoreFirst(
                z + i, TV.AddProduct(a * TV.LoadFirst(x + i, count - i), b, TV.LoadFirst(y + i, count - i)), count - i);
        }
    }

    [MethodImpl(Kernel)]
    private static void Cross<TV>(double* u, double* v, double kappa, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        TV factor = TV.Of(kappa), shrink = TV.Of((1 - kappa) * (1 + kappa));
        for (nint i = 0; i < count; i += TV.Count)
        {
            TV second = Simd.LoadUpTo<TV>(v + i, count - i), first = TV.AddProduct(Simd.LoadUpTo<TV>(u + i, count - i), factor, second);
            Simd.StoreUpTo(u + i, first, count - i);
            Simd.StoreUpTo(v + i, TV.AddProduct(shrink * second, factor, first), count - i);
        }
    }

    [MethodImpl(Kernel)]
    private static void Mirror<TV>(double* x, nint length)
        where TV : unmanaged, ILanes<TV>
    {
        nint m = 1, end = (length + 1) / 2;
        for (; m + TV.Count <= end; m += TV.Count)
        {
            TV.Store(x + length - m - TV.Count + 1, TV.Reverse(TV.Load(x + m)));
        }

        for (; m < end; m++)
        {
            x[length - m] = x[m];
        }
    }

    private readonly struct Values(double* x) : ITerms
    {
        [MethodImpl(Inline)]
        public TV At<TV>(nint index, nint available)
            where TV : unmanaged, ILanes<TV> => Simd.LoadUpTo<TV>(x + index, available);
    }

    private readonly struct Products(double* x, double* y, double scale) : ITerms
    {
        [MethodImpl(Inline)]
        public TV At<TV>(nint index, nint available)
            where TV : unmanaged, ILanes<TV> =>
            Simd.LoadUpTo<TV>(x + index, available) * TV.Of(scale) * (Simd.LoadUpTo<TV>(y + index, available) * TV.Of(scale));
    }

    private readonly struct MaxAbsKernel(double* x, nint count) : IKernel<double>
    {
        public double Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            MaxAbs<TV>(x, count);
    }

    private readonly struct CombineKernel(double alpha, double* x, double beta, double* y, double* z, nint count)
        : IKernel
    {
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            Combine<TV>(alpha, x, beta, y, z, count);
    }

    private readonly struct CrossKernel(double* u, double* v, double kappa, nint count) : IKernel
    {
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            Cross<TV>(u, v, kappa, count);
    }

    private readonly struct MirrorKernel(double* x, nint count) : IKernel
    {
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            Mirror<TV>(x, count);
    }
}
