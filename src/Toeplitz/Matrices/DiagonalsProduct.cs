using System.Numerics;
using Toeplitz.Fourier;

namespace Toeplitz.Matrices;

/// <summary>
/// Multiplies split vectors by a Toeplitz matrix of any shape: term by term where its rows are short or its band is
/// narrow, and otherwise as the corner of a twisted circulant, which is only as large as the band needs.
/// </summary>
internal sealed unsafe class DiagonalsProduct<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly Diagonals<T>? _direct;
    private readonly Convolver? _convolver;
    private readonly PinnedTable? _spectrum;

    public DiagonalsProduct(Diagonals<T> diagonals)
    {
        if (Math.Min(diagonals.Width, diagonals.Columns) <= MostDirectTerms)
        {
            _direct = diagonals;
            return;
        }

        _convolver = ConvolverFor(
            Math.Max((long)diagonals.Rows + diagonals.Upper, (long)diagonals.Columns + diagonals.Lower));
        _spectrum = new PinnedTable(_convolver.SpectrumLength);
        Transform(diagonals, _convolver, _spectrum.Pointer);
    }

    /// <summary>The measured crossover, in terms for each entry of the result, from direct sums to the FFT.</summary>
    public static int MostDirectTerms => Scalar<T>.IsComplex ? 80 : 200;

    /// <summary>One that has room for this many coefficients of the number type.</summary>
    public static Convolver ConvolverFor(long coefficients) =>
        Scalar<T>.IsComplex ? Convolver.ForComplex(coefficients) : Convolver.ForReal(coefficients);

    /// <summary>
    /// Coefficients as the convolver takes them; imaginary parts lie <paramref name="gap"/> after the real ones.
    /// </summary>
    public static SplitArray View(Convolver convolver, double* first, int count, int gap) =>
        Scalar<T>.IsComplex ? new SplitArray(first, count, first + gap, count) : convolver.Real(first, count);

    /// <summary>The image may overlap the vector.</summary>
    public void Multiply(ReadOnlySpan<double> vector, Span<double> image)
    {
        if (_direct is not null && vector.Overlaps(image))
        {
            using var copy = new Scratch(vector.Length);
            vector.CopyTo(copy.Span);
            Multiply(copy.Span, image);
            return;
        }

        fixed (double* x = vector, y = image)
        {
            if (_direct is not null)
            {
                Simd.Run(new DirectSums(_direct, x, y));
                return;
            }

            int columns = Split<T>.Count(vector), rows = Split<T>.Count(image);
            _convolver!.Convolve(
                View(_convolver, x, columns, columns), _spectrum!.Pointer, View(_convolver, y, rows, rows));
        }

        GC.KeepAlive(this);
    }

    // Negative lags wrap round, divided by the twist: by i for complex coefficients, and by −1 for real ones.
    private static void Transform(Diagonals<T> diagonals, Convolver convolver, double* spectrum)
    {
        using var scratch = new Scratch(2L * convolver.Length);
        int period = Split<T>.Count(scratch.Span), upper = diagonals.Upper;
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> coefficients = Split<T>.Part(scratch.Span, part);
            diagonals.Band(part)[upper..].CopyTo(coefficients);
            coefficients[(diagonals.Lower + 1)..^upper].Clear();
            int otherPart = Scalar<T>.Parts - 1 - part;
            Vectors.Scale(otherPart == 0 ? -1 : 1, diagonals.Band(otherPart)[..upper], coefficients[^upper..]);
        }

        convolver.Forward(View(convolver, scratch.Pointer, period, period), spectrum);
    }

    /// <summary>Four registers of the result at a time, over the columns that meet the band in those rows.</summary>
    private readonly struct DirectSums(Diagonals<T> diagonals, double* x, double* y) : IKernel
    {
        [MethodImpl(Kernel)]
        public void Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            nint rows = diagonals.Rows, columns = diagonals.Columns, gap = diagonals.Gap, lanes = TV.Count;
            double* vector = x;
            fixed (double* origin = &diagonals.Storage[diagonals.Origin])
            {
                for (nint i = 0; i < rows; i += 4 * lanes)
                {
                    ScalarLanes<T, TV> first = default, second = default, third = default, fourth = default;
                    nint j = Math.Max(0, i - diagonals.Lower), end = Math.Min(columns, i + 4 * lanes + diagonals.Upper);
                    if (!Scalar<T>.IsComplex)
                    {
                        nint pairs = Math.Max(0, end - j) / (2 * lanes);
                        (first, second, third, fourth) = SumRealColumnPairs<TV>(origin + i - j, vector + j, pairs);
                        j += 2 * lanes * pairs;
                    }

                    for (; j < end; j++)
                    {
                        var factor = ScalarLanes<T, TV>.Of(Scalar<T>.Load(vector + j, columns));
                        double* entries = origin + i - j;
                        first = first.Plus(factor, ScalarLanes<T, TV>.Load(entries, gap));
                        second = second.Plus(factor, ScalarLanes<T, TV>.Load(entries + lanes, gap));
                        third = third.Plus(factor, ScalarLanes<T, TV>.Load(entries + 2 * lanes, gap));
                        fourth = fourth.Plus(factor, ScalarLanes<T, TV>.Load(entries + 3 * lanes, gap));
                    }

                    first.StoreUpTo(y + i, rows, rows - i);
                    second.StoreUpTo(y + i + lanes, rows, rows - i - lanes);
                    third.StoreUpTo(y + i + 2 * lanes, rows, rows - i - 2 * lanes);
                    fourth.StoreUpTo(y + i + 3 * lanes, rows, rows - i - 3 * lanes);
                }
            }
        }

        // Real sums are bound by their loads, and two columns a register apart share all but one of theirs.
        [MethodImpl(Inline)]
        private static (ScalarLanes<T, TV>, ScalarLanes<T, TV>, ScalarLanes<T, TV>, ScalarLanes<T, TV>)
            SumRealColumnPairs<TV>(
            double* entries, double* vector, nint blocks)
            where TV : unmanaged, ILanes<TV>
        {
            nint lanes = TV.Count;
            TV a0 = default;
            TV a1 = default;
            TV a2 = default;
            TV a3 = default;
            TV b0 = default;
            TV b1 = default;
            TV b2 = default;
            TV b3 = default;
            for (; blocks > 0; blocks--, entries -= lanes, vector += lanes)
            {
                for (double* end = vector + lanes; vector < end; vector++, entries--)
                {
                    TV left = TV.Of(*vector), right = TV.Of(vector[lanes]);
                    TV e0 = TV.Load(entries), e1 = TV.Load(entries + lanes), e2 = TV.Load(entries + 2 * lanes);
                    a0 = TV.AddProduct(a0, left, e0);
                    a1 = TV.AddProduct(a1, left, e1);
                    a2 = TV.AddProduct(a2, left, e2);
                    a3 = TV.AddProduct(a3, left, TV.Load(entries + 3 * lanes));
                    b0 = TV.AddProduct(b0, right, TV.Load(entries - lanes));
                    b1 = TV.AddProduct(b1, right, e0);
                    b2 = TV.AddProduct(b2, right, e1);
                    b3 = TV.AddProduct(b3, right, e2);
                }
            }

            return (new(a0 + b0, default), new(a1 + b1, default), new(a2 + b2, default), new(a3 + b3, default));
        }
    }
}
