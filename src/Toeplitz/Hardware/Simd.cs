using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Toeplitz.Hardware;

/// <summary>Chooses the vector width, and holds the helpers that read the same at every width.</summary>
internal static unsafe class Simd
{
    /// <summary>The doubles in the widest register that the library knows.</summary>
    public const int MaxLanes = 8;

    public static int WidestLanes { get; } =
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? 8 : Vector256.IsHardwareAccelerated && Fma.IsSupported ? 4 : 2;

    /// <summary>The width in use. Only tests narrow it.</summary>
    public static int Lanes { get; set; } = WidestLanes;

    /// <summary>Runs a kernel at the width in use.</summary>
    [MethodImpl(Inline)]
    public static TResult Run<TKernel, TResult>(TKernel kernel)
        where TKernel : struct, IKernel<TResult>, allows ref struct =>
        RunAt<TKernel, TResult>(Lanes, kernel);

    /// <summary>
    /// Runs a kernel at the width in use or a narrower one. This is the only place that names the widths.
    /// </summary>
    [MethodImpl(Inline)]
    public static TResult RunAt<TKernel, TResult>(int lanes, TKernel kernel)
        where TKernel : struct, IKernel<TResult>, allows ref struct
    {
        // The processor's abilities are constants to the compiler, which so leaves out the widths that it cannot run.
        if (Avx512F.IsSupported && lanes == 8)
        {
            return kernel.Run<Lanes512>();
        }

        if (Fma.IsSupported && lanes == 4)
        {
            return kernel.Run<Lanes256>();
        }

        return kernel.Run<Lanes128>();
    }

    /// <summary>Runs a kernel that has no result.</summary>
    [MethodImpl(Inline)]
    public static void Run<TKernel>(TKernel kernel)
        where TKernel : struct, IKernel, allows ref struct =>
        Run<WithoutResult<TKernel>, bool>(new(kernel));

    /// <summary>
    /// Starts to fetch a cache line, where the processor can be asked to. The address need not be valid.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>The same for the lines of a run of doubles.</summary>
    [MethodImpl(Inline)]
    public static void Prefetch(double* first, nint count)
    {
        const int DoublesPerLine = 8;
        for (nint i = 0; i < count; i += DoublesPerLine)
        {
            Prefetch(first + i);
        }
    }

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>
    /// The first address from here that suits the widest register, which is less than MaxLanes doubles on.
    /// </summary>
    [MethodImpl(Inline)]
    public static double* Aligned(double* pointer)
    {
        const nuint Mask = MaxLanes * sizeof(double) - 1;
        return (double*)(((nuint)pointer + Mask) & ~Mask);
    }

    /// <summary>Unspecified for NaN.</summary>
    [MethodImpl(Inline)]
    public static double LargestLane<TV>(TV value)
        where TV : unmanaged, ILanes<TV>
    {
        var lanes = (double*)&value;
        double largest = lanes[0];
        for (int lane = 1; lane < TV.Count; lane++)
        {
            largest = double.MaxNative(largest, lanes[lane]);
        }

        return largest;
    }

    /// <summary>Reads at most <paramref name="available"/> lanes, zeroing the others; cheap when all are there.</summary>
    [MethodImpl(Inline)]
    public static TV LoadUpTo<TV>(double* source, nint available)
        where TV : unmanaged, ILanes<TV> =>
        available >= TV.Count ? TV.Load(source) : available > 0 ? TV.LoadFirst(source, available) : default;

    [MethodImpl(Inline)]
    public static void StoreUpTo<TV>(double* destination, TV value, nint available)
        where TV : unmanaged, ILanes<TV>
    {
        if (available >= TV.Count)
        {
            TV.Store(destination, value);
        }
        else if (available > 0)
        {
            TV.StoreFirst(destination, value, available);
        }
    }

    private readonly ref struct WithoutResult<TKernel>(TKernel kernel) : IKernel<bool>
        where TKernel : struct, IKernel, allows ref struct
    {
        private readonly TKernel _kernel = kernel;

        [MethodImpl(Inline)]
        public bool Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            _kernel.Run<TV>();
            return true;
        }
    }
}
