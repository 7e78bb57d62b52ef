namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// The one pass over a study: variants are read, sifted, and handed in batches to the simulation and the counts.
/// </summary>
internal sealed class GenomeScan
{
    // A correlation's test has two degrees of freedom fewer.
    private const int FewestSamples = 3;

    private const int MostInBatch = 4 * CallSlice.MostVariants;
    private const long UsualBatchBytes = 48L << 20;

    // With many samples a batch may take more, so that it has enough variants to pay for the simulation's traits and
    // tables.
    private const int WorthwhileBatch = 1024;
    private const long LargestBatchBytes = 256L << 20;

    private readonly VariantReader _reader;
    private readonly GenotypeOptions _options;
    private readonly VariantPool _pool;
    private readonly BlockCounter _counter;
    private readonly TraitSimulation? _simulation;
    private readonly long _usualBytes;
    private readonly long _largestBytes;
    private long _kept;
    private long _uncalled;
    private long _constant;
    private long _rare;

    private GenomeScan(VariantReader reader, GenotypeOptions options, WorkMeter meter)
    {
        _reader = reader;
        _options = options;
        _largestBytes = Math.Min(LargestBatchBytes, Limits.AvailableMemory() / 4);
        _usualBytes = Math.Min(UsualBatchBytes, _largestBytes);
        _pool = new VariantPool(reader.Samples);
        _counter = new BlockCounter(reader.Samples, options, _pool);
        _simulation = options.Draws == 0
            ? null
            : new TraitSimulation(new Traits(reader.Samples, options.Draws, options.Seed, meter));
    }

    public static GenotypeTests Run(VariantReader reader, GenotypeOptions options, WorkMeter meter)
    {
        if (reader.Samples < FewestSamples)
        {
            throw reader.Unusable(
                Invariant($"correlations need at least {FewestSamples} samples, ")
                + Invariant($"but the genotypes have {reader.Samples}."));
        }

        return new GenomeScan(reader, options, meter.Part(0)).Scan(meter);
    }

    private GenotypeTests Scan(WorkMeter meter)
    {
        List<Variant> batch = [];
        double countingShare = _simulation is null ? 1 : 0.1, done = 0;
        for (bool more = true; more; batch.Clear())
        {
            more = Fill(batch, meter);
            WorkMeter part = meter.Part(_reader.FractionRead - done);
            done = _reader.FractionRead;
            _simulation?.Add(batch, part.Part(1 - countingShare));
            _counter.Add(batch, isLast: !more, part.Part(countingShare));
        }

        if (_kept == 0)
        {
            throw _reader.Unusable(WhyNoneIsLeft());
        }

        return new GenotypeTests(_reader.Samples, _counter.Counts(), _counter.ChromosomeNames())
        {
            Maximum = _simulation is null ? null : new NullMaximum(_simulation.NormalMaxima(meter.Part(0)), (int)_kept),
            Format = _reader.Format,
            UncalledVariants = _uncalled,
            ConstantVariants = _constant,
            RareVariants = _rare,
            UnsortedChromosome = _counter.UnsortedChromosome,
        };
    }

    /// <summary>Returns false once the variants have ended.</summary>
    private bool Fill(List<Variant> batch, WorkMeter meter)
    {
        long bytes = 0;
        while (batch.Count < MostInBatch && bytes < (batch.Count < WorthwhileBatch ? _largestBytes : _usualBytes))
        {
            meter.Advance(0);
            Variant[] variants = _reader.Read(_pool);
            if (variants.Length == 0)
            {
                return false;
            }

            foreach (Variant variant in variants)
            {
                if (Keeps(variant))
                {
                    batch.Add(variant);
                    bytes += variant.Bytes;
                }
                else
                {
                    _pool.Return(variant);
                }
            }

            Limits.Require(
                _kept, int.MaxValue, "the variants of one study",
                "Count the chromosomes apart, and add up their counts.");
        }

        return true;
    }

    private bool Keeps(Variant variant)
    {
        if (variant.Called == 0)
        {
            _uncalled++;
        }
        else if (variant.Squares == 0)
        {
            _constant++;
        }
        else if (variant.MinorFrequency < _options.LeastFrequency)
        {
            _rare++;
        }
        else
        {
            _kept++;
            return true;
        }

        return false;
    }

    private string WhyNoneIsLeft() => _uncalled + _constant + _rare == 0
        ? "there are no variants."
        : Invariant($"no variant is left to test (without calls: {_uncalled}; constant: {_constant}; ")
            + Invariant($"rarer than {_options.LeastFrequency}: {_rare}).");
}
