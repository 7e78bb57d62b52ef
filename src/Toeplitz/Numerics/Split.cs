using System.Numerics;
using System.Runtime.InteropServices;

namespace Toeplitz.Numerics;

/// <summary>
/// Vectors in split form: all real parts, then for a complex type all imaginary parts. That is what SIMD and the FFT
/// want, and norms and real multiples are just those of <see cref="Vectors"/>.
/// </summary>
internal static class Split<T>
    where T : unmanaged, INumberBase<T>
{
    [MethodImpl(Inline)]
    public static int Count(ReadOnlySpan<double> vector) => vector.Length / Scalar<T>.Parts;

    [MethodImpl(Inline)]
    public static T Get(ReadOnlySpan<double> vector, int index) =>
        Scalar<T>.Of(vector[index], Scalar<T>.IsComplex ? vector[Count(vector) + index] : 0);

    [MethodImpl(Inline)]
    public static void Set(Span<double> vector, int index, T value)
    {
        vector[index] = Scalar<T>.Re(value);
        if (Scalar<T>.IsComplex)
        {
            vector[Count(vector) + index] = Scalar<T>.Im(value);
        }
    }

    /// <summary>The real parts for 0, the imaginary ones for 1.</summary>
    public static Span<double> Part(Span<double> vector, int part) => vector.Slice(part * Count(vector), Count(vector));

    public static ReadOnlySpan<double> Part(ReadOnlySpan<double> vector, int part) =>
        vector.Slice(part * Count(vector), Count(vector));

    /// <summary>Writes a multiple of the values in split form.</summary>
    [MethodImpl(Kernel)]
    public static void From(ReadOnlySpan<T> values, Span<double> vector, double factor = 1)
    {
        if (!Scalar<T>.IsComplex)
        {
            Vectors.Scale(factor, MemoryMarshal.Cast<T, double>(values), vector);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            Set(vector, i, Scalar<T>.Times(values[i], factor));
        }
    }

    [MethodImpl(Kernel)]
    public static void Join(ReadOnlySpan<double> vector, Span<T> values)
    {
        if (!Scalar<T>.IsComplex)
        {
            vector.CopyTo(MemoryMarshal.Cast<T, double>(values));
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Get(vector, i);
        }
    }

    /// <summary>Copies as many leading entries as both vectors have.</summary>
    public static void CopyLeading(ReadOnlySpan<double> source, Span<double> destination)
    {
        int count = Math.Min(Count(source), Count(destination));
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Part(source, part)[..count].CopyTo(Part(destination, part));
        }
    }

    /// <summary>Reverses and conjugates. Done on both sides, it turns a Toeplitz matrix into its adjoint.</summary>
    public static void Flip(Span<double> vector)
    {
        Part(vector, 0).Reverse();
        if (Scalar<T>.IsComplex)
        {
            Span<double> imaginary = Part(vector, 1);
            imaginary.Reverse();
            Vectors.Scale(-1, imaginary, imaginary);
        }
    }

    /// <summary>Σ conj(a)·b.</summary>
    public static T Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double real = Vectors.Dot(a, b);
        if (!Scalar<T>.IsComplex)
        {
            return Scalar<T>.Of(real);
        }

        return Scalar<T>.Of(real, Vectors.Dot(Part(a, 0), Part(b, 1)) - Vectors.Dot(Part(a, 1), Part(b, 0)));
    }

    /// <summary>Adds a multiple of <paramref name="source"/> to <paramref name="sum"/>.</summary>
    public static void AddMultiple(T factor, ReadOnlySpan<double> source, Span<double> sum)
    {
        Vectors.Combine(Scalar<T>.Re(factor), source, 1, sum, sum);
        if (Scalar<T>.IsComplex)
        {
            Vectors.Combine(-Scalar<T>.Im(factor), Part(source, 1), 1, Part(sum, 0), Part(sum, 0));
            Vectors.Combine(Scalar<T>.Im(factor), Part(source, 0), 1, Part(sum, 1), Part(sum, 1));
        }
    }

    /// <summary>
    /// Takes from <paramref name="vector"/> its component along a unit vector, and returns its coefficient.
    /// </summary>
    public static T RemoveComponent(ReadOnlySpan<double> unit, Span<double> vector)
    {
        T coefficient = Dot(unit, vector);
        AddMultiple(-coefficient, unit, vector);
        return coefficient;
    }
}
