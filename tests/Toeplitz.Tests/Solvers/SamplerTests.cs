using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Toeplitz.Numerics;

namespace Toeplitz.Tests.Solvers;

public class SamplerTests
{
    public static TheoryData<string, string> Cases => new()
    {
        { "single", "EmbeddingSampler" },
        { "zero", "EmbeddingSampler" },
        { "all ones", "EmbeddingSampler" },
        { "long memory", "EmbeddingSampler" },
        { "smooth model", "EmbeddingSampler" },
        { "indefinite least embedding", "EmbeddingSampler" },
        { "no embedding", "FactorSampler" },
        { "one tone", "FactorSampler" },
        { "smooth row", "FactorSampler" },
    };

    // The map from noise to draw is linear, so its columns give the covariance with no sampling error.
    [Theory]
    [MemberData(nameof(Cases))]
    public void TheLinearMapHasExactlyTheCovariance(string name, string route)
    {
        SymmetricToeplitz matrix = Matrix(name);
        GaussianSampler sampler = matrix.Sampler();
        Assert.Equal(route, sampler.GetType().Name);
        Dense map = Dense.Build.DenseOfColumnArrays(
            Enumerable.Range(0, sampler.NoiseLength).Select(k => Colour(sampler, Reference.Row(sampler.NoiseLength, i => i == k ? 1 : 0))));
        Expect.Near(0, (map.TransposeAndMultiply(map) - Reference.Toeplitz(matrix.FirstRow)).Enumerate().MaxAbs(), 1e-13);
    }

    [Fact]
    public void ALargeRowWithNoEmbeddingUsesTheCholeskyFactorImplicitly()
    {
        double[] row = Reference.Row(1100, m => 3 * Math.Cos(0.3 * m) + (m == 0 ? 0.5 : 0)), noise = Reference.Noise(1100, 1);
        GaussianSampler sampler = new SymmetricToeplitz(row).Sampler();
        Assert.Equal("DurbinSampler", sampler.GetType().Name);
        Expect.Normwise(Reference.Toeplitz(row).Cholesky().Factor.Times(noise), Colour(sampler, [.. noise]), 1e-11);
    }

    [Theory]
    [InlineData("indefinite least embedding")]
    [InlineData("no embedding")]
    [InlineData("long memory")]
    public void DrawsHaveTheCovarianceStatistically(string name)
    {
        const int Draws = 20_000;
        SymmetricToeplitz matrix = Matrix(name);
        Dense draws = Dense.Build.DenseOfColumnArrays(matrix.Sampler().Sample(Draws, seed: 11));
        double standardError = matrix[0, 0] * Math.Sqrt(2.0 / Draws);
        Expect.Near(0, (draws.TransposeAndMultiply(draws) / Draws - Reference.Toeplitz(matrix.FirstRow)).Enumerate().MaxAbs(), 4.5 * standardError);
    }

    [Fact]
    public void ASeedGivesTheSameDrawsOnAnyNumberOfThreads()
    {
        double[][] draws = Sample(threads: 1, seed: 5);
        Assert.Equal(draws, Sample(threads: 3, seed: 5));
        Assert.NotEqual(draws[1][0], Sample(threads: 1, seed: 6)[0][0]);
        double[] third = new double[40_000];
        Reference.Model("fgn:0.8", 40_000).Sampler().SampleInto(third, seed: 5, index: 2);
        Assert.Equal(draws[2], third);

        static double[][] Sample(int threads, long seed)
        {
            using var machine = new Machine(threads: threads);
            return Reference.Model("fgn:0.8", 40_000).Sampler().Sample(3, seed);
        }
    }

    [Theory]
    [InlineData(1.0, 0.9, 0.0)]
    [InlineData(1.0, 1.0, 0.0)]
    [InlineData(0.0, 1.0)]
    [InlineData(0.0, 1e-30)]
    [InlineData(-1.0)]
    [InlineData(1.0, 1.0, 1.0, 0.999)]
    public void AnIndefiniteMatrixIsNeverClipped(params double[] row) =>
        Expect.Failure(NumericalFailure.NotPositiveDefinite, () => new SymmetricToeplitz(row).Sampler());

    [Fact]
    public void TheNoiseIsNormalIntoTheTails()
    {
        double[] values = new double[4_000_000];
        new RandomStream(seed: 3, stream: 9).FillNormal(values);
        int[] counts = new int[40];
        foreach (double value in values)
        {
            counts[Math.Clamp((int)Math.Floor(value / 0.22) + 20, 0, 39)]++;
        }

        double statistic = counts.Select((count, bin) =>
        {
            double expected = values.Length
                * ((bin == 39 ? 1 : Normal.CDF(0, 1, (bin - 19) * 0.22)) - (bin == 0 ? 0 : Normal.CDF(0, 1, (bin - 20) * 0.22)));
            return (count - expected) * (count - expected) / expected;
        }).Sum();
        Assert.InRange(ChiSquared.CDF(39, statistic), 0.001, 0.999);
    }

    [Fact]
    public void TheNormalTailMatchesAnIndependentOne() =>
        Gen.Double[0, 9].Holds(z => Expect.Relative(SpecialFunctions.Erfc(z / Math.Sqrt(2)), Elementary.TwoSidedTail(z), 1e-10), count: 300);

    private static double[] Colour(GaussianSampler sampler, double[] noise)
    {
        double[] draw = new double[sampler.Size];
        sampler.Colour(noise, draw, WorkMeter.None);
        return draw;
    }

    private static SymmetricToeplitz Matrix(string name) => name switch
    {
        "single" => new([4]),
        "zero" => new([0, 0, 0]),
        "all ones" => new(Reference.Row(50, _ => 1)),
        "long memory" => Reference.Model("fgn:0.9", 37),
        "smooth model" => Reference.Model("gauss:10", 30),
        "indefinite least embedding" => new([1, 0.7, 0.2]),
        "no embedding" => new([1, 0.8, 0.35]),
        "one tone" => new(Reference.Row(90, m => 2 * Math.Cos(0.3 * m))),
        _ => new(Reference.Model("gauss:30", 80).FirstRow),
    };
}
