using System.Numerics;
using System.Runtime.InteropServices;

namespace Toeplitz.Numerics;

/// <summary>
/// What lets an algorithm be written once for double and Complex. The compiler drops the unused branches.
/// </summary>
internal static class Scalar<T>
    where T : unmanaged, INumberBase<T>
{
    public static bool IsComplex
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(Complex);
    }

    /// <summary>The doubles in one number.</summary>
    public static int Parts
    {
        [MethodImpl(Inline)]
        get => IsComplex ? 2 : 1;
    }

    [MethodImpl(Inline)]
    public static double Re(T value) => IsComplex ? ((Complex)(object)value).Real : (double)(object)value;

    [MethodImpl(Inline)]
    public static double Im(T value) => IsComplex ? ((Complex)(object)value).Imaginary : 0;

    /// <summary>A real type drops the imaginary part.</summary>
    [MethodImpl(Inline)]
    public static T Of(double re, double im = 0) => IsComplex ? (T)(object)new Complex(re, im) : (T)(object)re;

    [MethodImpl(Inline)]
    public static T Of(Complex value) => Of(value.Real, value.Imaginary);

    [MethodImpl(Inline)]
    public static Complex ToComplex(T value) => new(Re(value), Im(value));

    [MethodImpl(Inline)]
    public static T Conjugate(T value) => Of(Re(value), -Im(value));

    [MethodImpl(Inline)]
    public static T Times(T value, double factor) => Of(Re(value) * factor, Im(value) * factor);

    [MethodImpl(Inline)]
    public static double Abs(T value) => IsComplex ? double.Hypot(Re(value), Im(value)) : Math.Abs(Re(value));

    /// <summary>|re| + |im|: cheap, and from 1 to √2 times the magnitude.</summary>
    [MethodImpl(Inline)]
    public static double RoughAbs(T value) =>
        IsComplex ? Math.Abs(Re(value)) + Math.Abs(Im(value)) : Math.Abs(Re(value));

    /// <summary>Reads a number whose imaginary part lies <paramref name="gap"/> doubles after its real part.</summary>
    [MethodImpl(Inline)]
    public static unsafe T Load(double* place, nint gap) => Of(*place, IsComplex ? place[gap] : 0);

    [MethodImpl(Inline)]
    public static unsafe void Store(double* place, nint gap, T value)
    {
        *place = Re(value);
        if (IsComplex)
        {
            place[gap] = Im(value);
        }
    }

    /// <summary>The largest magnitude of any real or imaginary part, or NaN if one is not finite.</summary>
    public static double LargestPart(ReadOnlySpan<T> values) => Vectors.MaxAbs(MemoryMarshal.Cast<T, double>(values));

    /// <summary><see cref="Require.Numbers"/> for either type.</summary>
    public static void RequireNumbers(
        ReadOnlySpan<T> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (typeof(T) != typeof(double) && !IsComplex)
        {
            throw new NotSupportedException($"The entries must be double or Complex, not {typeof(T).Name}.");
        }

        if (values.IsEmpty || !(LargestPart(values) <= Require.LargestMagnitude))
        {
            Require.Numbers(Array.ConvertAll(values.ToArray(), value => Math.MaxMagnitude(Re(value), Im(value))), name);
        }
    }
}
