namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>Variants that are laid out for their products with the traits.</summary>
internal interface IVariantSlice : IDisposable
{
    /// <summary>
    /// Raises each of a tile's maxima to the largest |x·y| of that trait y with a variant x, which is centred and of
    /// unit length. Several threads may call it at once.
    /// </summary>
    void RaiseMaxima(Traits traits, int tile, Span<float> maxima);
}

/// <summary>Follows each simulated trait's largest correlation with any variant, as the variants pass by.</summary>
internal sealed class TraitSimulation(Traits traits)
{
    private readonly float[] _maxima = new float[traits.Tiles * Traits.TileDraws];

    public void Add(List<Variant> batch, WorkMeter meter)
    {
        List<Variant[]> parts = [];
        Split(batch.FindAll(variant => variant.HasCalls), CallSlice.MostVariants, parts);
        Split(batch.FindAll(variant => !variant.HasCalls), DosageSlice.MostVariants, parts);
        var slices = new IVariantSlice?[parts.Count];
        try
        {
            Workers.For(
                parts.Count,
                i => slices[i] = parts[i][0].HasCalls
                    ? CallSlice.Of(parts[i], traits.Samples)
                    : new DosageSlice(parts[i], traits.Samples));
            for (int i = 0; i < slices.Length; i++)
            {
                RaiseMaxima(slices[i]!, meter.Part((double)parts[i].Length / batch.Count));
            }
        }
        finally
        {
            Array.ForEach(slices, slice => slice?.Dispose());
        }
    }

    /// <summary>Each trait's largest |r| so far.</summary>
    public double[] LargestCorrelations(WorkMeter meter)
    {
        double[] correlations = new double[traits.Draws];
        Workers.For(traits.Tiles, tile =>
        {
            double[] lengths = traits.Lengths(tile);
            int first = tile * Traits.TileDraws;
            for (int i = 0; i < Math.Min(lengths.Length, traits.Draws - first); i++)
            {
                correlations[first + i] = lengths[i] > 0 ? _maxima[first + i] / lengths[i] : 0;
            }

            meter.Advance(0);
        });
        return correlations;
    }

    /// <summary>For each trait, the normal |z| whose p-value is the trait's least.</summary>
    public double[] NormalMaxima(WorkMeter meter)
    {
        // In single precision a perfect correlation cannot be told from this one.
        const double LargestCorrelation = 1 - 1e-7, LeastPValue = 1e-300;
        double[] maxima = LargestCorrelations(meter);
        var tail = new CorrelationTail(traits.Samples);
        Workers.For(traits.Tiles, tile =>
        {
            int first = tile * Traits.TileDraws;
            foreach (ref double maximum in maxima.AsSpan(first, Math.Min(Traits.TileDraws, maxima.Length - first)))
            {
                maximum = NormalTail.Level(Math.Max(LeastPValue, tail.TwoSided(Math.Min(maximum, LargestCorrelation))));
            }

            meter.Advance(0);
        });
        return maxima;
    }

    // Into parts of equal length, since a short one would not pay for its tables.
    private static void Split(List<Variant> variants, int most, List<Variant[]> parts)
    {
        int count = (variants.Count + most - 1) / most;
        for (int i = 0; i < count; i++)
        {
            parts.Add([.. variants[(i * variants.Count / count)..((i + 1) * variants.Count / count)]]);
        }
    }

    private void RaiseMaxima(IVariantSlice slice, WorkMeter meter) => Workers.For(traits.Tiles, tile =>
    {
        slice.RaiseMaxima(traits, tile, _maxima.AsSpan(tile * Traits.TileDraws, Traits.TileDraws));
        meter.Advance(1.0 / traits.Tiles);
    });
}
