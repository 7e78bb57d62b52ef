namespace Toeplitz.Tests.MultipleTesting;

public class GeneticMapTests
{
    // Unsorted, with ties and with gaps down to 1e-7 cM.
    private static readonly Gen<double[]> Chromosomes = Gen.Select(Gen.Int[1, 110], Gen.OneOfConst(0.02, 0.3, 1.5, 40), Gen.Int, (count, length, seed) =>
    {
        var random = new Random(seed);
        return Reference.Row(count, _ => random.Next(150) * length / 150 + random.Next(2) * 1e-9);
    });

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void EveryModelMatchesItsDenseMatrix(int lanes)
    {
        using var machine = new Machine(lanes);
        Gen.Select(Chromosomes.Array[1, 3], Gen.Enum<Cross>(), Gen.Enum<MapFunction>()).Holds(
            given =>
            {
                (double[][] map, Cross cross, MapFunction function) = given;
                EffectiveTests genome = CorrelatedTests.FromMap(map, new GeneticModel(cross, function)).EffectiveTests();
                Dense[] blocks = [.. map.Select(chromosome => DenseCounts.OfChromosome(chromosome, cross, function))];
                DenseCounts.Match(blocks.Aggregate((a, b) => a.DiagonalStack(b)), genome, $"{cross}, {function}");
                Assert.Equal(map.Length, genome.Chromosomes.Count);
                DenseCounts.Match(blocks[^1], genome.Chromosomes[^1]);
            },
            count: 40);
    }

    [Theory]
    [InlineData(Cross.Backcross, MapFunction.Haldane, 60_000, 2e-5)]
    [InlineData(Cross.F2, MapFunction.Haldane, 3000, 0.2)]
    [InlineData(Cross.RilSibMating, MapFunction.Haldane, 3000, 5e-4)]
    [InlineData(Cross.DoubledHaploid, MapFunction.Kosambi, 3000, 1e-3)]
    public void ADenseEvenMapMatchesItsToeplitzMatrix(Cross cross, MapFunction function, int markers, double spacing)
    {
        var model = new GeneticModel(cross, function);
        EffectiveTests expected = CorrelatedTests.FromToeplitz(model.EvenlySpaced(markers, spacing)).EffectiveTests();
        EffectiveTests actual = CorrelatedTests.FromMap([Reference.Row(markers, i => i * spacing)], model).EffectiveTests();
        Assert.All(Enum.GetValues<CountMethod>(), method => Expect.Relative(expected[method].Value, actual[method].Value, 1e-11, $"{method}"));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5000)]
    public void TiedMarkersAreOneTest(int markers)
    {
        EffectiveTests counts = CorrelatedTests.FromMap([new double[markers]]).EffectiveTests();
        Assert.All(Enum.GetValues<CountMethod>(), method => Expect.Near(1, counts[method].Value, 1e-12, $"{method}"));
    }
}
