namespace Toeplitz.Eigenvalues;

/// <summary>The methods for the whole spectrum of a matrix with no closed form.</summary>
internal enum SpectrumRoute
{
    /// <summary>Each block as a dense matrix: O(M³) time and O(M²) memory.</summary>
    Dense,

    /// <summary>Divide and conquer on the Fourier form: O(r²·M·log M) time and O(r·M) memory.</summary>
    DivideAndConquer,
}

/// <summary>
/// Chooses the fastest <see cref="SpectrumRoute"/>, by crossovers that were measured on whole processes.
/// </summary>
internal static class SpectrumRoutes
{
    private const int LargestDenseBlock = 600;
    private const int LargestDenseBlockWithVectors = 4096;

    // Writing out a vector from its factors costs several times its share of the dense method.
    private const double LeastShareForDenseVectors = 0.125;

    /// <param name="size">M.</param>
    /// <param name="hasHalves">True for a symmetric matrix, and false for a Hermitian one.</param>
    /// <param name="vectors">How many eigenvectors are wanted.</param>
    public static SpectrumRoute Choose(int size, bool hasHalves, int vectors)
    {
        int block = hasHalves ? (size + 1) / 2 : size;
        if (block <= LargestDenseBlock)
        {
            return SpectrumRoute.Dense;
        }

        bool wantsMany = vectors >= LeastShareForDenseVectors * size;
        return wantsMany && block <= LargestDenseBlockWithVectors
            ? SpectrumRoute.Dense
            : SpectrumRoute.DivideAndConquer;
    }
}
