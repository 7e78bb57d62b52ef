namespace Toeplitz.Files;

/// <summary>A genetic map as it was read.</summary>
public sealed class GeneticMap
{
    internal GeneticMap(string format, IReadOnlyList<MapChromosome> chromosomes)
    {
        Format = format;
        Chromosomes = chromosomes;
    }

    /// <summary>The layout of the file, in words, such as "PLINK".</summary>
    internal string Format { get; }

    /// <summary>The chromosomes, in the order of the file.</summary>
    public IReadOnlyList<MapChromosome> Chromosomes { get; }

    /// <summary>The tests at these markers; by default in a backcross with Haldane's function.</summary>
    public CorrelatedTests ToTests(GeneticModel? model = null) =>
        CorrelatedTests.FromMap(Chromosomes.Select(chromosome => chromosome.Morgans), model);
}

/// <summary>One chromosome of a genetic map.</summary>
public sealed class MapChromosome
{
    internal MapChromosome(string name, double[] morgans)
    {
        Name = name;
        Morgans = morgans;
    }

    /// <summary>The name as the file first spells it.</summary>
    public string Name { get; }

    /// <summary>The markers' positions in morgans, in the order of the file; they may be unsorted or tied.</summary>
    public double[] Morgans { get; }
}
