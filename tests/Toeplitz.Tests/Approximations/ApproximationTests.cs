namespace Toeplitz.Tests.Approximations;

public class ApproximationTests
{
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void EveryMethodFollowsItsDefinitionAndKeepsItsBound(int lanes)
    {
        using var machine = new Machine(lanes);
        Property.Rows(60).Holds(row =>
        {
            Dense dense = Reference.Toeplitz(row);
            double[] exact = Reference.Eigenvalues(dense);
            double noise = 1e-13 * dense.FrobeniusNorm();
            foreach (ApproximationMethod method in ApproximationMethod.All)
            {
                Approximation approximation = new SymmetricToeplitz(row).Approximate(method);
                Dense expected = ByDefinition(method.Name, row);
                double[] values = Reference.Eigenvalues(expected);
                Expect.Near(values, approximation.Eigenvalues(), noise, method.Name);
                Expect.Near((dense - expected).FrobeniusNorm(), approximation.ResidualNorm, noise, method.Name);
                Expect.Eigenpairs(expected, approximation.Eigensystem(), 1e-13);
                SpectrumError error = approximation.ErrorAgainst(exact);
                Expect.Near(exact.Zip(values, (a, b) => a - b).MaxAbs(), error.Max, noise);
                Assert.InRange(error.Rms, error.Max / Math.Sqrt(row.Length) - noise, approximation.RmsErrorBound + noise);
                if (method != ApproximationMethod.Cosine)
                {
                    Expect.Near(expected.Row(0).ToArray(), approximation.Circulant.FirstRow, noise);
                    Expect.Near((dense - expected).Row(0).ToArray(), approximation.Residual().FirstRow, noise);
                }
            }
        });
    }

    [Fact]
    public void TheCosineResidualDoesNotCancel()
    {
        double[] row = Reference.Row(40, m => 1 + 1e-9 * Math.Sqrt(m));
        double expected = (Reference.Toeplitz(row) - ByDefinition("cosine", row)).FrobeniusNorm();
        Expect.Relative(expected, new SymmetricToeplitz(row).Approximate(ApproximationMethod.Cosine).ResidualNorm, 1e-5);
    }

    [Fact]
    public void AGivenEquicorrelationHasTwoExactEigenvalues() =>
        Assert.Equal([25.75, .. Enumerable.Repeat(0.75, 99)],
            Reference.Model("ar1:0.5", 100).Approximate(ApproximationMethod.EquicorrelationWith(0.25)).Eigenvalues());

    [Theory]
    [InlineData("ar1:1")]
    [InlineData("ar1:-1")]
    public void GrenanderSzegoNeedsDecay(string model) =>
        Expect.Failure(NumericalFailure.Undefined, () => Reference.Model(model, 5).Approximate(ApproximationMethod.GrenanderSzego));

    private static Dense ByDefinition(string method, double[] row)
    {
        int size = row.Length;
        Dense dense = Reference.Toeplitz(row);
        if (method == "cosine")
        {
            Dense q = Dense.Build.Dense(
                size, size, (k, i) => Math.Sqrt((k == 0 ? 1.0 : 2.0) / size) * double.CosPi((2.0 * i + 1) * k % (4 * size) / (2 * size)));
            return q.Transpose() * Dense.Build.DiagonalOfDiagonalVector((q * dense * q.Transpose()).Diagonal()) * q;
        }

        return Reference.Toeplitz(Reference.Row(size, m => m == 0 ? row[0] : method switch
        {
            "nearest" => Enumerable.Range(0, size).Average(i => dense[i, (i + m) % size]),
            "grenander-szego" => row[m] + row[size - m],
            "strang" => row[Math.Min(m, size - m)],
            _ => dense.EnumerateIndexed().Where(entry => entry.Item1 != entry.Item2).Average(entry => entry.Item3),
        }));
    }
}
