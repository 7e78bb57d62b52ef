using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// The correlations of called variants, with missing calls at the mean, from whole numbers alone. Let h be the dosage
/// less 1 and 0 where it is missing, N a variant's number of calls, S its Σh and Q its Σh². Then N_i·N_j times the
/// covariance is U_ij + U_ji − ½·N_i·N_j·Σ(h_i − h_j)², where U needs only the totals and the missing calls.
/// </summary>
internal static unsafe class CallCorrelations<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int CallsPerUnit = 16;

    /// <summary>
    /// Writes the entries below the diagonal. The others, up to a multiple of <see cref="Simd.MaxLanes"/>, are working
    /// space.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Write(Variant[] variants, int samples, Block matrix, WorkMeter meter)
    {
        int size = variants.Length, padded = Simd.RoundUp(size, Simd.MaxLanes);
        using var margins = new ScratchBlock(3, padded);
        margins.Block.Clear(3, padded);
        double* called = margins.Block[0], sums = margins.Block[1], scales = margins.Block[2];
        for (int i = 0; i < size; i++)
        {
            called[i] = variants[i].Called;
            sums[i] = variants[i].Sum - called[i];
            scales[i] = 1 / (called[i] * Math.Sqrt(variants[i].Squares));
        }

        matrix.From(size, 0).Clear(padded - size, padded);
        WriteCentring(variants, samples, called, sums, matrix, meter);
        CallDistances<TV>.Subtract(variants, called, matrix, meter);
        AddMirrorAndScale(matrix, padded, scales);
    }

    /// <summary>
    /// U_ji = ½·N_i·N_j·Q_j + S_j·(½·S_i·N_ij − N_i·S_ij), where N_ij samples are called in both, and S_ij is Σh_i over
    /// those.
    /// </summary>
    [MethodImpl(Kernel)]
    private static void WriteCentring(
        Variant[] variants, int samples, double* called, double* sums, Block matrix, WorkMeter meter)
    {
        int size = variants.Length;
        int stride = Simd.RoundUp(size, 2 * Simd.MaxLanes);
        int units = 2 * Variant.WordsFor(samples);
        using Scratch bySample = Scratch.Zeroed((long)units * stride / 2);
        using Scratch tallies = new(stride);
        using Scratch widened = new(2 * stride);
        uint* calls = (uint*)bySample.Pointer;
        for (int i = 0; i < size; i++)
        {
            uint* place = calls + i;
            foreach (uint unit in MemoryMarshal.Cast<ulong, uint>(variants[i].Words))
            {
                *place = unit;
                place += stride;
            }
        }

        double* codeSums = widened.Pointer, bothMissing = codeSums + stride;
        for (int j = 0; j < size; j++)
        {
            TallyAtMissing(variants[j].Words, calls, stride, (uint*)tallies.Pointer, widened.Pointer);
            TV missing = TV.Of(samples - called[j]);
            TV sum = TV.Of(sums[j]);
            TV own = TV.Of(0.5 * called[j] * variants[j].Homozygotes);
            for (nint i = 0; i < ((size + Simd.MaxLanes - 1) & -Simd.MaxLanes); i += TV.Count)
            {
                TV both = TV.Load(bothMissing + i), otherCalled = TV.Load(called + i), otherSum = TV.Load(sums + i);
                TV shared = otherCalled - missing + both;
                TV sharedSum = otherSum + missing - TV.Load(codeSums + i) + both + both;
                TV centring = TV.SubtractProduct(TV.Of(0.5) * otherSum * shared, otherCalled, sharedSum);
                TV.Store(matrix[j] + i, TV.AddProduct(otherCalled * own, sum, centring));
            }

            meter.Advance(0);
        }
    }

    /// <summary>
    /// Over the samples that one variant misses: every variant's sum of codes, and how many it misses too.
    /// </summary>
    [MethodImpl(Kernel)]
    private static void TallyAtMissing(ulong[] words, uint* calls, nint stride, uint* tallies, double* result)
    {
        new Span<uint>(tallies, 2 * (int)stride).Clear();
        uint* codeSums = tallies, bothMissing = tallies + stride;
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong bits = Variant.MissingBits(words[word]); bits != 0; bits &= bits - 1)
            {
                int sample = word * Variant.CallsPerWord + BitOperations.TrailingZeroCount(bits) / 2;
                uint* unit = calls + sample / CallsPerUnit * stride;
                int shift = 2 * (sample % CallsPerUnit);
                for (nint i = 0; i < stride; i += Vector<uint>.Count)
                {
                    Vector<uint> codes = (Vector.Load(unit + i) >>> shift) & new Vector<uint>(3);
                    (Vector.Load(codeSums + i) + codes).Store(codeSums + i);
                    (Vector.Load(bothMissing + i) + (codes & (codes >>> 1))).Store(bothMissing + i);
                }
            }
        }

        for (nint i = 0; i < 2 * stride; i += Vector<int>.Count)
        {
            Vector.Widen(
                Vector.ConvertToSingle(Vector.Load((int*)tallies + i)),
                out Vector<double> lower, out Vector<double> upper);
            lower.Store(result + i);
            upper.Store(result + i + Vector<double>.Count);
        }
    }

    [MethodImpl(Kernel)]
    private static void AddMirrorAndScale(Block matrix, nint size, double* scales)
    {
        double* mirrored = stackalloc double[Simd.MaxLanes * Simd.MaxLanes];
        for (nint top = 0; top < size; top += TV.Count)
        {
            for (nint left = 0; left <= top; left += TV.Count)
            {
                TV.Transpose(matrix[left] + top, matrix.Stride, mirrored, TV.Count);
                TV scale = TV.Load(scales + left);
                for (nint i = top; i < top + TV.Count; i++)
                {
                    TV covariance = TV.Load(matrix[i] + left) + TV.Load(mirrored + (i - top) * TV.Count);
                    TV.Store(matrix[i] + left, covariance * scale * TV.Of(scales[i]));
                }
            }
        }
    }
}
