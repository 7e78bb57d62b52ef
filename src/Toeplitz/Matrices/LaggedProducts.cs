using Toeplitz.Fourier;

namespace Toeplitz.Matrices;

/// <summary>
/// The sums Σ_k a[k]·b[k + m] for m = 0, 1, …, with b taken as 0 past its end: a cross-correlation, by FFT.
/// </summary>
internal static unsafe class LaggedProducts
{
    // The transforms cost about as much as this many dot products.
    private const int MostDirectLags = 32;
    private const int Stretch = 1 << 13;

    public static double[] Of(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int lags)
    {
        double[] sums = LargeArrays.Uninitialized(lags);
        if (lags > MostDirectLags)
        {
            Write(a, b, sums);
            return sums;
        }

        // A stretch stays in the cache for all lags.
        Array.Clear(sums);
        for (int start = 0; start < a.Length; start += Stretch)
        {
            ReadOnlySpan<double> part = a[start..Math.Min(start + Stretch, a.Length)];
            for (int m = 0; m < lags; m++)
            {
                ReadOnlySpan<double> shifted = b[Math.Min(start + m, b.Length)..];
                sums[m] += Vectors.Dot(part[..Math.Min(part.Length, shifted.Length)], shifted);
            }
        }

        return sums;
    }

    /// <summary>The destination may overlap either sequence.</summary>
    public static void Write(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> sums)
    {
        bool same = a == b;
        long reach = (long)a.Length + sums.Length - 1;
        Convolver convolver = Convolver.ForReal(Math.Max(reach, 2L * sums.Length - 1));
        using var spectra = new Scratch(convolver.SpectrumLength * (same ? 1 : 2));
        double* first = spectra.Pointer, second = same ? first : first + convolver.SpectrumLength;
        fixed (double* x = a, y = b, result = sums)
        {
            convolver.Forward(convolver.Real(x, a.Length), first);
            if (!same)
            {
                convolver.Forward(convolver.Real(y, (int)Math.Min(b.Length, reach)), second);
            }

            convolver.Inverse(
                Convolver.UpperHalf(result, sums.Length), new SpectralProduct(first, second, reverseFirst: true));
        }
    }
}
