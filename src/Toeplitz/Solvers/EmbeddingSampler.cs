using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// Draws from a circulant that has the matrix as its corner and no negative eigenvalue. The Hartley
/// basis, cosine plus sine, diagonalises it, so a draw is one real FFT. O(M log M).
/// </summary>
internal sealed class EmbeddingSampler(int size, int length, double[] amplitudes) : GaussianSampler(size)
{
    // Relative to the largest eigenvalue, what the FFT's rounding can make of an exact 0.
    private const double Rounding = 8 * Elementary.Epsilon;

    // Small embeddings may grow this far, and any to four times the least.
    private const int CheapLength = 1 << 18;

    internal override int NoiseLength => length;

    /// <summary>Tries a fast length, then the least one, then ever longer ones; null if all are indefinite.</summary>
    public static GaussianSampler? TryCreate(SymmetricToeplitz matrix, WorkMeter meter)
    {
        int least = Math.Max(1, 2 * (matrix.Size - 1)), fast = least < 64 ? least : Recipe.FastLength(least);
        GaussianSampler? sampler = TryLength(matrix, fast) ?? (fast == least ? null : TryLength(matrix, least));

        // Zeros add nothing once the row has no overlap with its mirror image, so only a model's own lags can help.
        long longest = matrix.Model is null ? 2L * fast : Math.Min(Math.Max(4L * fast, Math.Min(CheapLength, 64L * fast)), Limits.Size);
        for (long length = 2L * fast; sampler is null && length <= longest; length *= 2)
        {
            meter.Advance(0);
            sampler = TryLength(matrix, (int)length);
        }

        return sampler;
    }

    internal override void Colour(Span<double> noise, Span<double> destination, WorkMeter meter)
    {
        Weigh(noise);
        using var sines = new Scratch(Size);
        Fft.Real(noise, destination, sines.Span);
        Vectors.Combine(1, destination, 1, sines.Span, destination);
        meter.Advance(1);
    }

    private static EmbeddingSampler? TryLength(SymmetricToeplitz matrix, int length)
    {
        double[] half = matrix.Model?.Row(length / 2 + 1) ?? new double[length / 2 + 1];
        matrix.FirstRow.CopyTo(half);
        Fft.EvenFromHalf(half, length, half);
        double noise = Rounding * Vectors.MaxAbs(half);
        if (Vectors.Least(half) < -noise)
        {
            return null;
        }

        foreach (ref double value in half.AsSpan())
        {
            value = value > noise ? Math.Sqrt(value / length) : 0;
        }

        return new EmbeddingSampler(matrix.Size, length, half);
    }

    [MethodImpl(Kernel)]
    private void Weigh(Span<double> noise)
    {
        for (int k = 0; k < noise.Length; k++)
        {
            noise[k] *= amplitudes[Math.Min(k, noise.Length - k)];
        }
    }
}
