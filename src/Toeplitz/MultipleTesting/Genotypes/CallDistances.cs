using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// Σ (dosage − dosage)² for all pairs of called variants, with a missing call as 1. Written as 00, 01 and 11,
/// two dosages differ in as many bits as they do in value, so a table of 16 bytes turns the xor of two samples
/// into their part of the sum.
/// </summary>
internal static unsafe class CallDistances<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const ulong LowNibbles = 0x0F0F_0F0F_0F0F_0F0F;

    // A byte gains at most 8 from each register.
    private const int RegistersAtOnce = 31;

    /// <summary>Takes ½·weight_i·weight_j times the distance from each entry below the diagonal.</summary>
    public static void Subtract(Variant[] variants, double* weights, Block matrix, WorkMeter meter)
    {
        int size = variants.Length, words = variants[0].Words.Length;
        int wordsAtOnce = Math.Min(words, RegistersAtOnce * TV.Count / 2);
        using var nibbles = new ScratchBlock(Simd.RoundUp(size, 4), 2 * wordsAtOnce);
        for (int first = 0; first < words; first += wordsAtOnce)
        {
            int count = Math.Min(wordsAtOnce, words - first), length = Simd.RoundUp(2 * count, TV.Count);
            Spread(variants, first, count, nibbles.Block, length);
            for (int left = 0; left < size; left += 4)
            {
                SubtractFromColumns(
                    nibbles.Block.From(left, 0), size - left, length, weights + left, matrix.From(left, left));
                meter.Advance(0);
            }
        }
    }

    /// <summary>Recodes some words of each variant, two calls to a byte, and fills up each row with zeros.</summary>
    [MethodImpl(Kernel)]
    private static void Spread(Variant[] variants, int first, int count, Block nibbles, int length)
    {
        for (int i = 0; i < variants.Length; i++)
        {
            ulong* row = (ulong*)nibbles[i];
            foreach (ulong word in variants[i].Words.AsSpan(first, count))
            {
                ulong low = word & Variant.LowBits, high = (word >> 1) & Variant.LowBits;
                ulong steps = low | high | ((high & ~low) << 1);
                *row++ = steps & LowNibbles;
                *row++ = (steps >> 4) & LowNibbles;
            }

            new Span<ulong>(row, length - 2 * count).Clear();
        }
    }

    /// <summary>For the first four columns.</summary>
    [MethodImpl(Kernel)]
    private static void SubtractFromColumns(Block nibbles, nint rows, nint length, double* weights, Block matrix)
    {
        ReadOnlySpan<byte> squares = [0, 1, 1, 4];
        byte* entries = stackalloc byte[Simd.MaxLanes * sizeof(double)];
        for (int i = 0; i < TV.Count * sizeof(double); i++)
        {
            entries[i] = (byte)(squares[i & 3] + squares[(i >> 2) & 3]);
        }

        TV table = TV.Load((double*)entries);
        double* sums = stackalloc double[4];
        double* first = nibbles[0], second = nibbles[1], third = nibbles[2], fourth = nibbles[3];
        for (nint row = 1; row < rows; row++)
        {
            double* own = nibbles[row], result = matrix[row];
            TV a = default, b = default, c = default, d = default;
            for (nint i = 0; i < length; i += TV.Count)
            {
                TV calls = TV.Load(own + i);
                a = TV.AddInt16(a, TV.LookUpXor(table, calls, first + i));
                b = TV.AddInt16(b, TV.LookUpXor(table, calls, second + i));
                c = TV.AddInt16(c, TV.LookUpXor(table, calls, third + i));
                d = TV.AddInt16(d, TV.LookUpXor(table, calls, fourth + i));
            }

            TV.SumEach(TV.SumBytes(a), TV.SumBytes(b), TV.SumBytes(c), TV.SumBytes(d), sums);
            for (nint column = 0; column < Math.Min(row, 4); column++)
            {
                result[column] -= 0.5 * weights[row] * weights[column] * sums[column];
            }
        }
    }
}
