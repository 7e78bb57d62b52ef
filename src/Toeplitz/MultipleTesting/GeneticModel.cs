namespace Toeplitz;

/// <summary>The design of an experimental cross.</summary>
public enum Cross
{
    /// <summary>A backcross.</summary>
    Backcross,

    /// <summary>An F2 intercross, with additive tests.</summary>
    F2,

    /// <summary>Doubled haploids.</summary>
    DoubledHaploid,

    /// <summary>Recombinant inbred lines by selfing.</summary>
    RilSelfing,

    /// <summary>Recombinant inbred lines by sib mating.</summary>
    RilSibMating,
}

/// <summary>How a distance d in morgans gives the recombination fraction c.</summary>
public enum MapFunction
{
    /// <summary>c = (1 − exp(−2d))/2: no interference.</summary>
    Haldane,

    /// <summary>c = tanh(2d)/2.</summary>
    Kosambi,
}

/// <summary>
/// The correlation of markers on one chromosome of an experimental cross. It does not describe a population study, whose correlations come from LD.
/// </summary>
public sealed class GeneticModel
{
    /// <summary>Creates the model of a cross and a map function.</summary>
    public GeneticModel(Cross cross = Cross.Backcross, MapFunction mapFunction = MapFunction.Haldane)
    {
        Require.That(cross is >= Cross.Backcross and <= Cross.RilSibMating, (int)cross, "The cross must be a named one", nameof(cross));
        Require.That(
            mapFunction is MapFunction.Haldane or MapFunction.Kosambi, (int)mapFunction, "The map function must be a named one", nameof(mapFunction));
        (Cross, MapFunction) = (cross, mapFunction);
        double expansion = cross == Cross.RilSelfing ? 2 : cross == Cross.RilSibMating ? 4 : 1;
        (Rate, Shape) = mapFunction == MapFunction.Haldane ? (2, expansion) : (4, expansion / 2);
    }

    /// <summary>The design.</summary>
    public Cross Cross { get; }

    /// <summary>The map function.</summary>
    public MapFunction MapFunction { get; }

    /// <summary>Every model's correlation is E/(E + shape·(1 − E)), with E = exp(−rate·d).</summary>
    internal double Rate { get; }

    /// <summary>1 makes the markers a Markov chain: Haldane without inbreeding, and also Kosambi with selfing.</summary>
    internal double Shape { get; }

    /// <summary>1 − 2R for markers this many morgans apart, where R is their recombination fraction in the cross.</summary>
    public double Correlation(double morgans)
    {
        Require.That(morgans >= 0, morgans, "The distance must be at least 0");
        double decay = Rate * morgans < 690 ? Math.Exp(-Rate * morgans) : 0;
        return Shape == 1 ? decay : decay / (decay + Shape * (1 - decay));
    }

    /// <summary>The correlation matrix of evenly spaced markers on one chromosome.</summary>
    /// <param name="markers">How many.</param>
    /// <param name="spacingMorgans">The distance between neighbours; 1 cM is 0.01.</param>
    public SymmetricToeplitz EvenlySpaced(int markers, double spacingMorgans)
    {
        Require.Size(markers);
        Require.That(spacingMorgans >= 0 && double.IsFinite(spacingMorgans), spacingMorgans, "The spacing must be finite and at least 0");
        double[] row = LargeArrays.Uninitialized(markers);
        for (int m = 0; m < markers; m++)
        {
            row[m] = Correlation(m * spacingMorgans);
        }

        return SymmetricToeplitz.Own(row);
    }

    [MethodImpl(Inline)]
    internal TV Correlation<TV>(TV morgans)
        where TV : unmanaged, ILanes<TV>
    {
        // Held above 1e-40, where powers of it are still normal numbers.
        TV decay = TV.Exp(TV.Max(TV.Of(-Rate) * TV.Abs(morgans), TV.Of(-92)));
        return decay / TV.AddProduct(decay, TV.Of(Shape), TV.Of(1) - decay);
    }
}
