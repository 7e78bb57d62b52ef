using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// Called variants as <see cref="CallProducts{TV}"/> reads them: places in its tables for the calls, and lists of the
/// missing ones.
/// </summary>
internal abstract unsafe class CallSlice : IVariantSlice
{
    /// <summary>Enough to pay for a table, while their running sums stay in the second-level cache.</summary>
    public const int MostVariants = 4096;

    /// <summary>The samples that share a table.</summary>
    protected const int GroupSamples = 5;

    /// <summary>The samples of one step, which adds an entry from each of four tables.</summary>
    protected const int StepSamples = 4 * GroupSamples;

    // The last step of a chunk reaches past it, to where the patch of traits is 0.
    private const int StepsPerChunk = (Traits.ChunkSamples - 1) / StepSamples + 1;
    private const int WordsPerChunk = Traits.ChunkSamples / Variant.CallsPerWord;

    private readonly Scratch _places;
    private readonly Scratch _missing;
    private readonly int _stride;

    // Where each variant's missing samples start in the list, chunk after chunk.
    private readonly int[] _missingStarts;

    /// <param name="variants">All with calls.</param>
    /// <param name="samples">Of each.</param>
    /// <param name="entry">The doubles in an entry of a table.</param>
    protected CallSlice(Variant[] variants, int samples, int entry)
    {
        Count = variants.Length;
        (Offsets, Scales) = (new float[Count], new float[Count]);
        long missing = 0;
        for (int i = 0; i < Count; i++)
        {
            Offsets[i] = (float)(variants[i].Sum / variants[i].Called - 1);
            Scales[i] = (float)(1 / Math.Sqrt(variants[i].Squares));
            missing += samples - variants[i].Called;
        }

        _missingStarts = new int[Traits.ChunksOf(samples) * Count + 1];
        _stride = Block.StrideFor(Count);
        _places = new Scratch((long)Traits.ChunksOf(samples) * StepsPerChunk * _stride);
        _missing = new Scratch(missing * sizeof(ushort) / sizeof(double) + 1);
        Fill(variants, Variant.WordsFor(samples), PlacesOfGroups(entry));
    }

    public int Count { get; }

    /// <summary>Each variant's mean dosage less 1.</summary>
    public float[] Offsets { get; }

    /// <summary>One over each variant's length about its mean.</summary>
    public float[] Scales { get; }

    /// <summary>The missing samples, counted from the start of their chunk.</summary>
    public ushort* MissingSamples => (ushort*)_missing.Pointer;

    public static CallSlice Of(Variant[] variants, int samples) =>
        Simd.Run<Factory, CallSlice>(new Factory(variants, samples));

    /// <summary>For each variant, where its entries are in the step's four tables.</summary>
    [MethodImpl(Inline)]
    public ushort* Places(int chunk, int step) =>
        (ushort*)(_places.Pointer + ((long)chunk * StepsPerChunk + step) * _stride);

    /// <summary>
    /// Where each variant's part of <see cref="MissingSamples"/> starts, and after them where the last one ends.
    /// </summary>
    public ReadOnlySpan<int> MissingStarts(int chunk) => _missingStarts.AsSpan(chunk * Count, Count + 1);

    public abstract void RaiseMaxima(Traits traits, int tile, Span<float> maxima);

    public void Dispose()
    {
        _places.Dispose();
        _missing.Dispose();
    }

    // An entry's index has a group's dosages for digits in base 3, with 1 for a missing call.
    private static ushort[] PlacesOfGroups(int entry)
    {
        ushort[] places = new ushort[1 << (2 * GroupSamples)];
        for (int calls = 0; calls < places.Length; calls++)
        {
            for (int shift = 2 * (GroupSamples - 1); shift >= 0; shift -= 2)
            {
                int code = (calls >> shift) & 3;
                places[calls] = (ushort)(3 * places[calls] + entry * (code == Variant.Missing ? 1 : code));
            }
        }

        return places;
    }

    [MethodImpl(Kernel)]
    private void Fill(Variant[] variants, int words, ushort[] placeOfGroup)
    {
        // A word more than a chunk, since a step reads eight bytes for its five.
        Span<ulong> copy = stackalloc ulong[WordsPerChunk + 1];
        copy.Clear();
        int listed = 0, lists = 0;
        for (int first = 0; first < words; first += WordsPerChunk)
        {
            for (int i = 0; i < variants.Length; i++)
            {
                ReadOnlySpan<ulong> chunk = variants[i].Words.AsSpan(first, Math.Min(WordsPerChunk, words - first));
                chunk.CopyTo(copy);
                int steps = (chunk.Length * Variant.CallsPerWord - 1) / StepSamples + 1;
                WritePlaces(MemoryMarshal.AsBytes(copy), steps, placeOfGroup, Places(first / WordsPerChunk, 0) + 4 * i);
                for (int word = 0; word < chunk.Length; word++)
                {
                    for (ulong bits = Variant.MissingBits(chunk[word]); bits != 0; bits &= bits - 1)
                    {
                        MissingSamples[listed++] =
                            (ushort)(word * Variant.CallsPerWord + BitOperations.TrailingZeroCount(bits) / 2);
                    }
                }

                _missingStarts[++lists] = listed;
            }
        }
    }

    [MethodImpl(Inline)]
    private void WritePlaces(ReadOnlySpan<byte> calls, int steps, ushort[] placeOfGroup, ushort* places)
    {
        const int Bits = 2 * GroupSamples, Mask = (1 << Bits) - 1;
        for (int step = 0; step < steps; step++, places += 4 * _stride)
        {
            long groups = MemoryMarshal.Read<long>(calls[(step * StepSamples / 4)..]);
            places[0] = placeOfGroup[groups & Mask];
            places[1] = placeOfGroup[(groups >> Bits) & Mask];
            places[2] = placeOfGroup[(groups >> (2 * Bits)) & Mask];
            places[3] = placeOfGroup[(groups >> (3 * Bits)) & Mask];
        }
    }

    private readonly struct Factory(Variant[] variants, int samples) : IKernel<CallSlice>
    {
        public CallSlice Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            new CallProducts<TV>(variants, samples);
    }
}
