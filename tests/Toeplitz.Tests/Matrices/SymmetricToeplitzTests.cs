namespace Toeplitz.Tests.Matrices;

public class SymmetricToeplitzTests
{
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void AgreesWithTheDenseMatrix(int lanes)
    {
        using var machine = new Machine(lanes);
        Gen.Select(Property.Rows(400), Gen.Int[1, 600]).Holds(given =>
        {
            double[] row = [.. given.Item1.Select((value, lag) => lag < given.Item2 ? value : 0)];
            double[] x = Reference.Noise(row.Length, 1), original = [.. x];
            var matrix = new SymmetricToeplitz(row);
            Dense dense = Reference.Toeplitz(row);
            Assert.Equal(dense, Dense.Build.DenseOfArray(matrix.ToDense()));
            Assert.Equal(dense[row.Length - 1, row.Length / 3], matrix[row.Length - 1, row.Length / 3]);
            Expect.Relative(dense.Trace(), matrix.Trace, 1e-13);
            Expect.Relative(dense.FrobeniusNorm(), matrix.FrobeniusNorm(), 1e-13);
            Expect.Normwise(dense.Times(x), matrix.Multiply(x), 1e-14);
            Assert.Equal(original, x);
            matrix.Multiply(x, x);
            Assert.Equal(matrix.Multiply(original), x);
        });
    }

    [Fact]
    public void ALargeProductAgreesWithDirectSums()
    {
        const int Size = 300_007;
        double[] row = Reference.Noise(Size, 1), x = Reference.Noise(Size, 2), product = new SymmetricToeplitz(row).Multiply(x);
        foreach (int i in (int[])[0, 1, 150_000, 299_999, Size - 1])
        {
            Expect.Near(x.Select((value, j) => (DoubleDouble)value * row[Math.Abs(i - j)]).Aggregate((a, b) => a + b).High, product[i], 3e-12);
        }
    }

    [Theory]
    [InlineData(1e200)]
    [InlineData(1e-200)]
    public void NormsSurviveExtremeScales(double scale)
    {
        var matrix = new SymmetricToeplitz([3 * scale, 0, 3 * scale]);
        Expect.Relative(Math.Sqrt(45) * scale, matrix.FrobeniusNorm(), 1e-15);
        Expect.Relative(Math.Sqrt(12) * scale, matrix.Approximate().ResidualNorm, 1e-15);
    }

    [Fact]
    public void TheAutocovarianceFollowsItsDefinition() => Gen.Select(Property.Rows(300), Gen.Int[-100, 400]).Holds(given =>
    {
        double[] series = [.. given.Item1.Select(value => value + 100)];
        int? maxLag = given.Item2 < 0 ? null : given.Item2;
        double mean = series.Average();
        double[] expected = Reference.Row(series.Length, m =>
            Enumerable.Range(m, series.Length - m).Sum(t => (series[t] - mean) * (series[t - m] - mean)) / series.Length * Math.Max(0,
                1 - m / (maxLag + 1.0) ?? 1));
        Expect.Normwise(expected, SymmetricToeplitz.FromSeries(series, maxLag).FirstRow, 1e-12);
    });

    [Fact]
    public void AConstantSeriesHasNoVarianceAtAll() =>
        Assert.Equal(new double[1001], SymmetricToeplitz.FromSeries(Reference.Row(1001, _ => 0.1)).FirstRow.ToArray());

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.NegativeInfinity, "Infinity")]
    [InlineData(1e300, "limit")]
    public void ABadValueIsRefusedWithItsPlace(double value, string word)
    {
        string message = Assert.Throws<ArgumentException>(() => new SymmetricToeplitz(Reference.Row(50, m => m == 37 ? value : 1))).Message;
        Assert.Contains("index 37", message, StringComparison.Ordinal);
        Assert.Contains(word, message, StringComparison.Ordinal);
    }

    [Fact]
    public void BadSizesAreRefused()
    {
        Assert.Throws<ArgumentException>(() => new SymmetricToeplitz([]));
        Assert.Throws<ArgumentException>(() => new SymmetricToeplitz([1, 2]).Multiply([1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Reference.Model("ar1:0.5", 0));
        Assert.Throws<SizeLimitException>(() => Reference.Model("ar1:0.5", Limits.Size + 1));
    }
}
