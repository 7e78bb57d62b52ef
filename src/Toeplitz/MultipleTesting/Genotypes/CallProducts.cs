using System.Numerics;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// The products of called variants with traits, by tables of sums. Five samples can have 243 combinations of dosages,
/// and a table holds Σ (dosage − 1)·y for each, for two registers of traits y. One 16-bit addition then does five
/// samples' work. The sums are exact, so every vector width gives the same bits.
/// </summary>
internal sealed unsafe class CallProducts<TV>(Variant[] variants, int samples) : CallSlice(variants, samples, Entry)
    where TV : unmanaged, ILanes<TV>
{
    private const int TableEntries = 243;
    private const int TablesPerStep = StepSamples / GroupSamples;

    // Pointers count in doubles, as the registers' loads do.
    private const int PatchRow = Traits.TileDraws * sizeof(short) / sizeof(double);

    /// <summary>The doubles in two registers: an entry of a table, or a variant's running sums.</summary>
    private static int Entry => 2 * TV.Count;

    private static int DrawsPerEntry => Entry * sizeof(double) / sizeof(short);

    public override void RaiseMaxima(Traits traits, int tile, Span<float> maxima)
    {
        using Scratch patch = Traits.NewPatch(), tables = new(TablesPerStep * TableEntries * Entry);
        using Scratch sums = new(Count * Entry), carried = new(Count * Traits.TileDraws / 2);
        for (int chunk = 0; chunk < traits.Chunks; chunk++)
        {
            traits.Write(tile, chunk, new Span<short>(patch.Pointer, Traits.PatchLength));
            int steps = (traits.SamplesIn(chunk) - 1) / StepSamples + 1;
            for (int draw = 0; draw < Traits.TileDraws; draw += DrawsPerEntry)
            {
                double* y = (double*)((short*)patch.Pointer + draw);
                sums.Span.Clear();
                for (int step = 0; step < steps; step++)
                {
                    BuildTables(y + step * StepSamples * PatchRow, tables.Pointer);
                    AddEntries(Places(chunk, step), tables.Pointer, sums.Pointer, Count);
                }

                float* products = (float*)carried.Pointer + draw * Count;
                fixed (float* largest = maxima[draw..])
                {
                    Centre(traits, chunk, y, sums.Pointer, products, largest);
                }
            }
        }
    }

    // An index in base 3 has the dosages for digits. Each sample triples the table, by adding its y once and twice.
    [MethodImpl(Kernel)]
    private static void BuildTables(double* y, double* tables)
    {
        for (int group = 0;
            group < TablesPerStep;
            group++, y += GroupSamples * PatchRow, tables += TableEntries * Entry)
        {
            for (int i = 0; i < DrawsPerEntry; i += Vector<short>.Count)
            {
                Vector<short> allZero = default;
                for (int sample = 0; sample < GroupSamples; sample++)
                {
                    allZero -= Vector.Load((short*)(y + sample * PatchRow) + i);
                }

                allZero.Store((short*)tables + i);
            }

            for (nint sample = 0, filled = Entry; sample < GroupSamples; sample++, filled *= 3)
            {
                TV low = TV.Load(y + sample * PatchRow), high = TV.Load(y + sample * PatchRow + TV.Count);
                for (double* entry = tables; entry < tables + filled; entry += Entry)
                {
                    TV onceLow = TV.AddInt16(TV.Load(entry), low);
                    TV onceHigh = TV.AddInt16(TV.Load(entry + TV.Count), high);
                    TV.Store(entry + filled, onceLow);
                    TV.Store(entry + filled + TV.Count, onceHigh);
                    TV.Store(entry + 2 * filled, TV.AddInt16(onceLow, low));
                    TV.Store(entry + 2 * filled + TV.Count, TV.AddInt16(onceHigh, high));
                }
            }
        }
    }

    // Nearly all of a simulation's time is spent here.
    [MethodImpl(Kernel)]
    private static void AddEntries(ushort* places, double* tables, double* sums, nint count)
    {
        for (ushort* end = places + 4 * count; places < end; places += 4, sums += Entry)
        {
            TV low = TV.Load(sums), high = TV.Load(sums + TV.Count);
            AddEntry(tables, places[0], 0, ref low, ref high);
            AddEntry(tables, places[1], 1, ref low, ref high);
            AddEntry(tables, places[2], 2, ref low, ref high);
            AddEntry(tables, places[3], 3, ref low, ref high);
            TV.Store(sums, low);
            TV.Store(sums + TV.Count, high);
        }
    }

    [MethodImpl(Inline)]
    private static void AddEntry(double* tables, nint place, nint table, ref TV low, ref TV high)
    {
        low = TV.AddInt16(low, tables + place + table * TableEntries * Entry);
        high = TV.AddInt16(high, tables + place + (table * TableEntries * Entry + TV.Count));
    }

    /// <summary>
    /// Over the called samples, Σ (dosage − mean)·y is Σ (dosage − 1)·y less (mean − 1)·Σ y. The products are carried
    /// from chunk to chunk, and after the last they raise the maxima.
    /// </summary>
    [MethodImpl(JitKernel)]
    private void Centre(Traits traits, int chunk, double* y, double* sums, float* products, float* maxima)
    {
        double* total = stackalloc double[2 * Simd.MaxLanes];
        double* missed = stackalloc double[2 * Simd.MaxLanes];
        TV low = default, high = default;
        for (nint sample = 0, end = traits.SamplesIn(chunk); sample < end; sample++)
        {
            low = TV.AddInt16(low, y + sample * PatchRow);
            high = TV.AddInt16(high, y + sample * PatchRow + TV.Count);
        }

        TV.Store(total, low);
        TV.Store(total + TV.Count, high);
        ReadOnlySpan<int> starts = MissingStarts(chunk);
        bool isFirst = chunk == 0, isLast = chunk == traits.Chunks - 1;
        ushort* missing = MissingSamples;
        for (int variant = 0; variant < Count; variant++, sums += Entry, products += DrawsPerEntry)
        {
            (low, high) = (default, default);
            for (ushort* sample = missing + starts[variant], end = missing + starts[variant + 1];
                sample < end;
                sample++)
            {
                double* row = y + (nint)(*sample) * PatchRow;
                low = TV.AddInt16(low, row);
                high = TV.AddInt16(high, row + TV.Count);
            }

            TV.Store(missed, low);
            TV.Store(missed + TV.Count, high);
            Vector<float> offset = new(Offsets[variant]), scale = new(Scales[variant]);
            for (nint i = 0; i < DrawsPerEntry; i += Vector<short>.Count)
            {
                Vector<short> sum = Vector.Load((short*)sums + i);
                Vector<short> called = Vector.Load((short*)total + i) - Vector.Load((short*)missed + i);
                Vector<float> lower = LowerFloats(sum) - offset * LowerFloats(called);
                Vector<float> upper = UpperFloats(sum) - offset * UpperFloats(called);
                nint next = i + Vector<float>.Count;
                if (!isFirst)
                {
                    lower += Vector.Load(products + i);
                    upper += Vector.Load(products + next);
                }

                if (isLast)
                {
                    Vector.MaxNative(Vector.Load(maxima + i), Vector.Abs(lower) * scale).Store(maxima + i);
                    Vector.MaxNative(Vector.Load(maxima + next), Vector.Abs(upper) * scale).Store(maxima + next);
                }
                else
                {
                    lower.Store(products + i);
                    upper.Store(products + next);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static Vector<float> LowerFloats(Vector<short> values) => Vector.ConvertToSingle(Vector.WidenLower(values));

    [MethodImpl(Inline)]
    private static Vector<float> UpperFloats(Vector<short> values) => Vector.ConvertToSingle(Vector.WidenUpper(values));
}
