using System.Numerics;

namespace Toeplitz.Numerics;

/// <summary>A real or complex number in each lane. For a real type the imaginary register is never touched.</summary>
internal readonly unsafe struct ScalarLanes<T, TV>(TV re, TV im)
    where T : unmanaged, INumberBase<T>
    where TV : unmanaged, ILanes<TV>
{
    private readonly TV _re = re;
    private readonly TV _im = im;

    // Spelt out, and not taken from Scalar, so that the compiler sees a constant before it decides what to inline.
    private static bool IsComplex
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(Complex);
    }

    [MethodImpl(Inline)]
    public static ScalarLanes<T, TV> Of(T value) => new(TV.Of(Scalar<T>.Re(value)), TV.Of(Scalar<T>.Im(value)));

    /// <summary>
    /// Reads numbers whose imaginary parts lie <paramref name="gap"/> doubles after their real parts.
    /// </summary>
    [MethodImpl(Inline)]
    public static ScalarLanes<T, TV> Load(double* place, nint gap) =>
        new(TV.Load(place), IsComplex ? TV.Load(place + gap) : default);

    /// <summary>This plus a·b.</summary>
    [MethodImpl(Inline)]
    public ScalarLanes<T, TV> Plus(ScalarLanes<T, TV> a, ScalarLanes<T, TV> b)
    {
        TV real = TV.AddProduct(_re, a._re, b._re);
        if (!IsComplex)
        {
            return new(real, default);
        }

        TV imaginary = TV.AddProduct(_im, a._re, b._im);
        return new(TV.SubtractProduct(real, a._im, b._im), TV.AddProduct(imaginary, a._im, b._re));
    }

    [MethodImpl(Inline)]
    public T Sum() => Scalar<T>.Of(TV.Sum(_re), IsComplex ? TV.Sum(_im) : 0);

    [MethodImpl(Inline)]
    public void Store(double* place, nint gap)
    {
        TV.Store(place, _re);
        if (IsComplex)
        {
            TV.Store(place + gap, _im);
        }
    }

    [MethodImpl(Inline)]
    public void StoreUpTo(double* place, nint gap, nint available)
    {
        Simd.StoreUpTo(place, _re, available);
        if (IsComplex)
        {
            Simd.StoreUpTo(place + gap, _im, available);
        }
    }
}
