namespace Toeplitz.Tests.Approximations;

public class ExponentialDecayTests
{
    private static readonly double[] Rhos = [1e-9, 0.1, 0.37, 0.5, 0.7, 0.9, 0.97, 0.9999, 0.999999, 1 - 1e-15];

    [Fact]
    public void ResidualsMatchTheirDefinitionsInExactArithmetic()
    {
        foreach (double rho in Rhos.Concat(Rhos.Select(rho => -rho)))
        {
            foreach (int size in (int[])[1, 2, 3, 4, 5, 10, 11, 37, 38])
            {
                Rational r = rho, nearest = 0, wrapped = 0;
                for (int m = 1; m < size; m++)
                {
                    nearest += 2 * (size - m) * ((r.Pow(m) - r.Pow(size - m)) * m / size).Pow(2) / size;
                    wrapped += 2 * (size - m) * (r.Pow(m) - (r.Pow(m) + r.Pow(size - m)) / (1 - r.Pow(size))).Pow(2) / size;
                }

                Expect.Relative(nearest.ToDouble(), ExponentialDecay.NearestResidual(rho, size), 1e-13, $"nearest {rho}, {size}");
                Expect.Relative(wrapped.ToDouble(), ExponentialDecay.GrenanderSzegoResidual(rho, size), 1e-13, $"Grenander-Szego {rho}, {size}");
            }
        }
    }

    // Expected values: the paper's printed forms in 200-digit arithmetic.
    [Theory]
    [InlineData(0.999999, 10, 3.167971488306537e-11, 359996040002.72595, 9.999967000065999, 1.1055705978928325e-06)]
    [InlineData(0.999999, 1000000, 12708.809655313122, 1612937.2437759703, 735758.7786988154, 8.160606214119448e-07)]
    [InlineData(0.999999, 4100000, 69599.32914835605, 128355.38994372975, 1520278.816971636, 6.199304156946131e-07)]
    [InlineData(0.5, 1000000000000, 8.888888888874074e-13, 8.888888888888889e-13, 2.999999999996, 0.3333333333337778)]
    [InlineData(0.999999999999, 1000000000000, 12708501596.635729, 1613040797453.9585, 735763467681.5952, 8.160451494465343e-13)]
    [InlineData(0.999999999999999, 1000000000000, 33246.83376299726, 4.0024010296793487e+18, 999667016276.1621, 9.989512047547597e-16)]
    [InlineData(-0.999999999999, 999999999999, 257966887854.81592, 344455550776.642, 1.183932728834712e-12, 52042844322.95733)]
    [InlineData(-0.99999999999999, 1000000000000, 3294930.805764159, 3.966602238271878e+16, 9.96713009596699e-15, 1009876317.2904866)]
    public void HugeSizesKeepTheirAccuracy(
        double rho, long size, double nearest, double grenanderSzego, double firstEigenvalue, double secondEigenvalue)
    {
        Expect.Relative(nearest, ExponentialDecay.NearestResidual(rho, size), 1e-13);
        Expect.Relative(grenanderSzego, ExponentialDecay.GrenanderSzegoResidual(rho, size), 1e-13);
        Expect.Relative(firstEigenvalue, ExponentialDecay.NearestEigenvalue(rho, size, 0), 1e-13);
        Expect.Relative(secondEigenvalue, ExponentialDecay.NearestEigenvalue(rho, size, size / 2 - 1), 1e-13);
    }

    [Fact]
    public void TheLeadingTermLiesBetweenTheResidualsOverTheWholeFigure()
    {
        foreach (double rho in (double[])[0.1, 0.5, 0.9, 0.95])
        {
            for (int size = 3; size <= 400; size++)
            {
                Assert.InRange(
                    ExponentialDecay.LeadingResidual(rho, size), ExponentialDecay.NearestResidual(rho, size),
                    ExponentialDecay.GrenanderSzegoResidual(rho, size));
            }
        }
    }

    [Fact]
    public void ClosedFormsAgreeWithTheMatrices() =>
        Gen.Select(Gen.OneOf(Gen.Double[-1, 1], Gen.OneOfConst(-1, 0, 1, 0.99999, -0.99999)), Gen.Int[1, 200]).Holds(
        given =>
        {
            (double rho, int size) = given;
            var matrix = SymmetricToeplitz.FromModel(CorrelationModel.Ar1(rho), size);
            Expect.Normwise(
                matrix.NearestCirculant().EigenvaluesByFrequency(), Reference.Row(size, k => ExponentialDecay.NearestEigenvalue(rho, size, k)), 1e-14,
                $"{rho}");
            Expect.Near(Math.Pow(matrix.Approximate().RmsErrorBound, 2), ExponentialDecay.NearestResidual(rho, size), 1e-12);
            if (Math.Abs(rho) < 1)
            {
                double expected = matrix.Approximate(ApproximationMethod.GrenanderSzego).RmsErrorBound;
                Expect.Near(expected, Math.Sqrt(ExponentialDecay.GrenanderSzegoResidual(rho, size)), 1e-13 * (1 + expected));
            }
        },
        count: 300);

    [Fact]
    public void RefusesBadArguments()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => ExponentialDecay.NearestResidual(1.5, 10));
        Assert.Throws<ArgumentOutOfRangeException>(() => ExponentialDecay.NearestResidual(0.5, 0));
        Expect.Failure(NumericalFailure.Undefined, () => ExponentialDecay.LeadingResidual(1, 10));
    }
}
