using System.Numerics;
using Toeplitz.Fourier;

namespace Toeplitz.Matrices;

/// <summary>
/// The eigenvalues of a circulant by frequency, which multiply a vector's Fourier coefficients. A real circulant keeps
/// only frequencies 0 to M/2, since the others are their conjugates, and multiplies real vectors at half the cost.
/// </summary>
internal sealed class FourierMultiplier
{
    private readonly double[] _parts;

    private FourierMultiplier(int size, bool isReal)
    {
        (Size, IsReal, Count) = (size, isReal, isReal ? size / 2 + 1 : size);
        _parts = LargeArrays.Uninitialized(2 * Count);
    }

    public int Size { get; }

    public bool IsReal { get; }

    /// <summary>The frequencies that are kept.</summary>
    public int Count { get; }

    private Span<double> Re => _parts.AsSpan(0, Count);

    private Span<double> Im => _parts.AsSpan(Count);

    public Complex this[int frequency]
    {
        [MethodImpl(Inline)]
        get => frequency < Count
            ? Split<Complex>.Get(_parts, frequency)
            : Complex.Conjugate(Split<Complex>.Get(_parts, Size - frequency));
        [MethodImpl(Inline)]
        set => Split<Complex>.Set(_parts, frequency, value);
    }

    /// <summary>From the first column in split form: M values if it is real, and 2M if not.</summary>
    public static FourierMultiplier Of(ReadOnlySpan<double> column, int size)
    {
        var spectrum = new FourierMultiplier(size, isReal: column.Length == size);
        if (spectrum.IsReal)
        {
            Fft.Real(column, spectrum.Re, spectrum.Im);
            spectrum.Im[0] = 0;
            spectrum.Im[size % 2 == 0 ? size / 2 : 0] = 0;
            return spectrum;
        }

        column.CopyTo(spectrum._parts);
        Fft.Complex(spectrum.Re, spectrum.Im);
        return spectrum;
    }

    /// <summary>The magnitudes at the frequencies that are kept.</summary>
    [MethodImpl(Kernel)]
    public double[] Magnitudes()
    {
        const double SmallestSafeSquare = 1e-280, LargestSafeSquare = 1e280;
        double[] magnitudes = LargeArrays.Uninitialized(Count);
        for (int k = 0; k < magnitudes.Length; k++)
        {
            (double re, double im) = (_parts[k], _parts[Count + k]);
            double square = re * re + im * im;
            bool isSafe = square is > SmallestSafeSquare and < LargestSafeSquare;
            magnitudes[k] = isSafe ? Math.Sqrt(square) : double.Hypot(re, im);
        }

        return magnitudes;
    }

    /// <summary>
    /// The least and the largest magnitude. One that is below 1e-150 of the largest may come out as 0.
    /// </summary>
    [MethodImpl(Kernel)]
    public (double Least, double Largest) Range()
    {
        double scale = Elementary.UnitScale(Vectors.MaxAbs(_parts)), least = double.PositiveInfinity, largest = 0;
        Span<double> re = Re, im = Im;
        for (int k = 0; k < re.Length; k++)
        {
            double square = re[k] * scale * (re[k] * scale) + im[k] * scale * (im[k] * scale);
            least = double.MinNative(least, square);
            largest = double.MaxNative(largest, square);
        }

        return (Math.Sqrt(least) / scale, Math.Sqrt(largest) / scale);
    }

    /// <summary>The first column, in split form.</summary>
    public double[] Column()
    {
        double[] column = LargeArrays.Uninitialized(IsReal ? Size : 2 * Size);
        using Scratch re = new(Count), im = new(Count);
        Vectors.Scale(1.0 / Size, Re, re.Span);
        Vectors.Scale(1.0 / Size, Im, im.Span);
        if (IsReal)
        {
            InvertReal(re.Span, im.Span, column);
            return column;
        }

        Fft.Complex(im.Span, re.Span);
        re.Span.CopyTo(column);
        im.Span.CopyTo(column.AsSpan(Size));
        return column;
    }

    /// <summary>For a real circulant. The image may be the vector.</summary>
    public void Apply(Operation operation, ReadOnlySpan<double> vector, Span<double> image)
    {
        using var scratch = new Scratch(2L * Count);
        Span<double> re = scratch.Span[..Count], im = scratch.Span[Count..];
        Fft.Real(vector, re, im);
        Weigh(operation, re, im);
        InvertReal(re, im, image);
    }

    public void Apply(Operation operation, ReadOnlySpan<Complex> vector, Span<Complex> image)
    {
        using var scratch = new Scratch(2L * Size);
        Span<double> re = scratch.Span[..Size], im = scratch.Span[Size..];
        Split<Complex>.From(vector, scratch.Span);
        Fft.Complex(re, im);
        Weigh(operation, re[..Count], im[..Count]);
        if (IsReal)
        {
            // Reversed, and with their parts exchanged, the other coefficients take the same eigenvalues.
            re[Count..].Reverse();
            im[Count..].Reverse();
            Weigh(operation, im[Count..], re[Count..], firstFrequency: 1);
            re[Count..].Reverse();
            im[Count..].Reverse();
        }

        Fft.Complex(im, re);
        Split<Complex>.Join(scratch.Span, image);
    }

    // The Hartley transform, which is the real part less the imaginary part of the Fourier
    // transform, is its own inverse.
    private static void InvertReal(Span<double> re, Span<double> im, Span<double> values)
    {
        WriteHartley(re, im, values);
        Fft.Real(values, re, im);
        WriteHartley(re, im, values);
    }

    private static void WriteHartley(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> values)
    {
        Span<double> upper = values[re.Length..];
        Vectors.Combine(1, re, -1, im, values);
        Vectors.Combine(1, re.Slice(1, upper.Length), 1, im[1..], upper);
        upper.Reverse();
    }

    private unsafe void Weigh(Operation operation, Span<double> re, Span<double> im, int firstFrequency = 0)
    {
        fixed (double* parts = _parts, real = re, imaginary = im)
        {
            var eigenvalues = new SplitArray(
                parts + firstFrequency, re.Length, parts + Count + firstFrequency, re.Length);
            Simd.Run(new Weighing(
                operation, eigenvalues, new SplitArray(real, re.Length, imaginary, re.Length), 1.0 / Size));
        }
    }

    /// <summary>A product with the circulant, or with its pseudo-inverse.</summary>
    /// <param name="Divides">Whether it is the pseudo-inverse.</param>
    /// <param name="Tolerance">An eigenvalue of at most this magnitude counts as 0.</param>
    /// <param name="Scale">Brings the largest eigenvalue near 1, so that squares stay in range.</param>
    internal readonly record struct Operation(bool Divides, double Tolerance, double Scale)
    {
        public static Operation Product => default;

        public static Operation PseudoInverse(double tolerance, double largest) =>
            new(Divides: true, tolerance, Elementary.UnitScale(largest));
    }

    /// <summary>
    /// Multiplies or divides coefficients by eigenvalues, and takes the share that the transform back needs.
    /// </summary>
    private readonly struct Weighing(Operation operation, SplitArray eigenvalues, SplitArray coefficients, double share)
        : IKernel
    {
        [MethodImpl(Kernel)]
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            TV shares = TV.Of(share), scale = TV.Of(operation.Scale), tolerance = TV.Of(operation.Tolerance) * scale;
            for (nint k = 0; k < coefficients.ReLength; k += TV.Count)
            {
                ComplexLanes<TV> factor = eigenvalues.Load<TV>(k), value = coefficients.Load<TV>(k);
                if (operation.Divides)
                {
                    TV re = factor.Re * scale, im = factor.Im * scale, square = re * re + im * im;
                    TV reciprocal = TV.Greater(TV.Sqrt(square), tolerance) & (TV.Of(1) / square);
                    factor = new(re * reciprocal * scale, -(im * reciprocal * scale));
                }

                coefficients.Store(k, new ComplexLanes<TV>(value.Re * shares, value.Im * shares) * factor, TV.Count);
            }
        }
    }
}
