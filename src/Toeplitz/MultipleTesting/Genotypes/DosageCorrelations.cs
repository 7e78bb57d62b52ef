using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// The correlations of variants with any dosages, as the matrix product of their standardised values.
/// </summary>
internal static class DosageCorrelations
{
    private const int SamplesAtOnce = 256;

    // Only the bands' parts up to the diagonal are multiplied.
    private const int BandRows = 24;

    /// <summary>Writes the entries below the diagonal, and uses the others as working space.</summary>
    public static void Write(Variant[] variants, int samples, Block matrix, WorkMeter meter)
    {
        int size = variants.Length;
        using ScratchBlock byVariant = new(Simd.RoundUp(size, Simd.MaxLanes), SamplesAtOnce);
        using ScratchBlock bySample = new(SamplesAtOnce, size);
        matrix.Clear(size, size);
        for (int first = 0; first < samples; first += SamplesAtOnce)
        {
            int depth = Math.Min(SamplesAtOnce, samples - first);
            for (int i = 0; i < size; i++)
            {
                variants[i].WriteStandardized(first, byVariant.Block.Row(i, depth));
            }

            Simd.Run(new PaddedTranspose(byVariant.Block, bySample.Block, size, depth));
            for (int top = 0; top < size; top += BandRows)
            {
                int end = Math.Min(size, top + BandRows);
                MatrixProduct.Add(
                    matrix.From(top, 0), 1, byVariant.Block.From(top, 0), bySample.Block, end - top, depth, end);
                meter.Advance(0);
            }
        }
    }
}
