namespace Toeplitz.Tests.Approximations;

public class GeometricSumsTests
{
    [Fact]
    public void FollowsTheErratum()
    {
        Assert.Equal(13.0 / 8, GeometricSums.PowerSum(1, 0.5, 4));
        Assert.Equal([1, 4, 28], Reference.Row(3, order => GeometricSums.Moment(order, 0.75)));
    }

    [Fact]
    public void MatchesTheTermsAddedInHighPrecision()
    {
        foreach (double ratio in (double[])[1e-12, 0.1, 0.5, -0.5, 0.9, -0.9, 0.999, -0.999, 0.999999, 1 - 1e-15])
        {
            foreach (int power in (int[])[0, 1, 2, 5, 20, 50])
            {
                DoubleDouble sum = 0, magnitude = 0, geometric = 1;
                for (int n = 1; n <= 30_000; n++)
                {
                    geometric *= ratio;
                    DoubleDouble term = Enumerable.Repeat(n, power).Aggregate(geometric, (product, factor) => product * factor);
                    (sum, magnitude) = (sum + term, magnitude + Math.Abs(term.High));
                    if (n < 130 || n % 997 == 0)
                    {
                        Expect.Near(sum.High, GeometricSums.PowerSum(power, ratio, n), 2e-14 * magnitude.High, $"k {power}, p {ratio}, N {n}");
                    }
                }
            }
        }
    }

    // Expected values: the corrected closed form in 200-digit arithmetic.
    [Theory]
    [InlineData(3, 0.5, 26.0)]
    [InlineData(20, 0.999999, 2.432876461359884e+144)]
    [InlineData(5, 0.999999999999, 7.130350395752981e+70)]
    [InlineData(20, 0.99999999999999, 4.7167029001191765e+250)]
    [InlineData(2, 0.99999999999, 1.9944607172284154e+33)]
    public void HandlesATrillionTerms(int power, double ratio, double expected) =>
        Expect.Relative(expected, GeometricSums.PowerSum(power, ratio, 1_000_000_000_000), 2e-14);

    [Fact]
    public void RefusesWhatItCannotSum()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => GeometricSums.PowerSum(1, 1, 4));
        Assert.Throws<ArgumentOutOfRangeException>(() => GeometricSums.PowerSum(-1, 0.5, 4));
        Expect.Failure(NumericalFailure.Undefined, () => GeometricSums.PowerSum(200, 0.999, 1_000_000));
    }
}
