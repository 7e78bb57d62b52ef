using System.Numerics;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// Variants with fractional dosages, standardised in single precision, and their plain matrix product with the traits.
/// </summary>
internal sealed unsafe class DosageSlice : IVariantSlice
{
    public const int MostVariants = 2048;

    // A band of variants is interleaved sample by sample. With two registers of traits it fills twelve accumulators.
    private const int Band = 6;

    private readonly Scratch _memory;
    private readonly int _bands;
    private readonly int _samples;

    [MethodImpl(Kernel)]
    public DosageSlice(Variant[] variants, int samples)
    {
        (_bands, _samples) = ((variants.Length - 1) / Band + 1, samples);
        _memory = Scratch.Zeroed((long)_bands * Band * samples / 2);
        using var dosages = new Scratch(samples);
        for (int i = 0; i < variants.Length; i++)
        {
            variants[i].WriteStandardized(0, dosages.Span);
            float* interleaved = BandAt(i / Band, 0) + i % Band;
            for (nint sample = 0; sample < samples; sample++)
            {
                interleaved[sample * Band] = (float)dosages.Pointer[sample];
            }
        }
    }

    private static int PanelDraws => 2 * Vector<float>.Count;

    public void RaiseMaxima(Traits traits, int tile, Span<float> maxima)
    {
        using Scratch patch = Traits.NewPatch(), panel = new(Traits.ChunkSamples * PanelDraws / 2);
        using Scratch memory = Scratch.Zeroed(_bands * Band * Traits.TileDraws / 2);
        float* products = (float*)memory.Pointer;
        for (int chunk = 0; chunk < traits.Chunks; chunk++)
        {
            traits.Write(tile, chunk, new Span<short>(patch.Pointer, Traits.PatchLength));
            int depth = traits.SamplesIn(chunk);
            for (int draw = 0; draw < Traits.TileDraws; draw += PanelDraws)
            {
                Widen((short*)patch.Pointer + draw, (float*)panel.Pointer, depth);
                for (int band = 0; band < _bands; band++)
                {
                    float* sums = products + band * Band * Traits.TileDraws + draw;
                    AddProducts(BandAt(band, chunk * Traits.ChunkSamples), (float*)panel.Pointer, depth, sums);
                }
            }
        }

        Raise(products, _bands * Band, maxima);
    }

    public void Dispose() => _memory.Dispose();

    private float* BandAt(int band, int sample) => (float*)_memory.Pointer + ((long)band * _samples + sample) * Band;

    [MethodImpl(Kernel)]
    private static void Widen(short* patch, float* panel, int samples)
    {
        for (int sample = 0; sample < samples; sample++, patch += Traits.TileDraws, panel += PanelDraws)
        {
            Vector.Widen(Vector.Load(patch), out Vector<int> lower, out Vector<int> upper);
            Vector.ConvertToSingle(lower).Store(panel);
            Vector.ConvertToSingle(upper).Store(panel + Vector<float>.Count);
        }
    }

    [MethodImpl(JitKernel)]
    private static void AddProducts(float* band, float* panel, nint samples, float* sums)
    {
        Vector<float> a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default;
        Vector<float> b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
        for (float* end = band + samples * Band; band < end; band += Band, panel += PanelDraws)
        {
            Vector<float> low = Vector.Load(panel), high = Vector.Load(panel + Vector<float>.Count);
            AddProduct(ref a0, ref b0, new Vector<float>(band[0]), low, high);
            AddProduct(ref a1, ref b1, new Vector<float>(band[1]), low, high);
            AddProduct(ref a2, ref b2, new Vector<float>(band[2]), low, high);
            AddProduct(ref a3, ref b3, new Vector<float>(band[3]), low, high);
            AddProduct(ref a4, ref b4, new Vector<float>(band[4]), low, high);
            AddProduct(ref a5, ref b5, new Vector<float>(band[5]), low, high);
        }

        Accumulate(sums, a0, b0);
        Accumulate(sums + Traits.TileDraws, a1, b1);
        Accumulate(sums + 2 * Traits.TileDraws, a2, b2);
        Accumulate(sums + 3 * Traits.TileDraws, a3, b3);
        Accumulate(sums + 4 * Traits.TileDraws, a4, b4);
        Accumulate(sums + 5 * Traits.TileDraws, a5, b5);
    }

    [MethodImpl(Inline)]
    private static void AddProduct(
        ref Vector<float> a, ref Vector<float> b, Vector<float> dosage, Vector<float> low, Vector<float> high)
    {
        a = Vector.MultiplyAddEstimate(dosage, low, a);
        b = Vector.MultiplyAddEstimate(dosage, high, b);
    }

    [MethodImpl(Inline)]
    private static void Accumulate(float* sums, Vector<float> low, Vector<float> high)
    {
        (Vector.Load(sums) + low).Store(sums);
        (Vector.Load(sums + Vector<float>.Count) + high).Store(sums + Vector<float>.Count);
    }

    [MethodImpl(JitKernel)]
    private static void Raise(float* products, int variants, Span<float> maxima)
    {
        for (int draw = 0; draw < Traits.TileDraws; draw += Vector<float>.Count)
        {
            var largest = new Vector<float>(maxima[draw..]);
            for (nint variant = 0; variant < variants; variant++)
            {
                largest = Vector.MaxNative(
                    largest, Vector.Abs(Vector.Load(products + variant * Traits.TileDraws + draw)));
            }

            largest.CopyTo(maxima[draw..]);
        }
    }
}
