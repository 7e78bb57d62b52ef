namespace Toeplitz.Matrices;

/// <summary>Norms of symmetric Toeplitz matrices from their rows, in O(M).</summary>
internal static unsafe class ToeplitzNorm
{
    public static double Frobenius(ReadOnlySpan<double> row)
    {
        fixed (double* pinned = row)
        {
            double* lags = pinned;
            int size = row.Length;
            return Reduction.Root(scale =>
                size * (scale * lags[0]) * (scale * lags[0]) + 2 * Reduction.Sum(new WeightedSquares(lags, size, scale), size - 1));
        }
    }

    /// <summary>At most the 2-norm, and usually close to it: the most that Σ stretches a Fourier mode or the first unit vector.</summary>
    public static double SpectralLowerBound(ReadOnlySpan<double> row, ReadOnlySpan<double> nearestEigenvalues) =>
        Math.Max(Vectors.MaxAbs(nearestEigenvalues), Vectors.Norm(row));

    /// <summary>The distance to the nearest circulant. Lags m and M − m together give 2·m(M − m)(ρ_m − ρ_{M−m})²/M.</summary>
    public static double NearestResidual(ReadOnlySpan<double> row)
    {
        fixed (double* pinned = row)
        {
            double* lags = pinned;
            int size = row.Length;
            return Reduction.Root(scale => 2 * Reduction.Sum(new MirrorGaps(lags, size, scale), (size - 1) / 2) / size);
        }
    }

    private readonly struct WeightedSquares(double* lags, nint size, double scale) : ITerms
    {
        [MethodImpl(Inline)]
        public TV At<TV>(nint index, nint available)
            where TV : unmanaged, ILanes<TV>
        {
            TV value = Simd.LoadUpTo<TV>(lags + index + 1, available) * TV.Of(scale);
            return (TV.Of(size - index - 1) - TV.Indices) * value * value;
        }
    }

    private readonly struct MirrorGaps(double* lags, nint size, double scale) : ITerms
    {
        [MethodImpl(Inline)]
        public TV At<TV>(nint index, nint available)
            where TV : unmanaged, ILanes<TV>
        {
            TV lag = TV.Of(index + 1) + TV.Indices;
            TV gap = available >= TV.Count
                ? TV.Load(lags + index + 1) - TV.Reverse(TV.Load(lags + size - index - TV.Count))
                : LastGaps<TV>(index, available);
            gap *= TV.Of(scale);
            return lag * (TV.Of(size) - lag) * gap * gap;
        }

        private TV LastGaps<TV>(nint index, nint count)
            where TV : unmanaged, ILanes<TV>
        {
            TV gaps = default;
            for (nint lane = 0, m = index + 1; lane < count; lane++, m++)
            {
                ((double*)&gaps)[lane] = lags[m] - lags[size - m];
            }

            return gaps;
        }
    }
}
