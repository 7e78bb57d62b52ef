using Toeplitz.Eigenvalues;

namespace Toeplitz.Tests.Eigenvalues;

public class ClosedFormTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(77)]
    public void EverySpecialFormIsRecognisedAndRight(int size)
    {
        Func<int, double>[] forms =
        [
            m => 0, m => m == 0 ? 2 : 0.3, m => Math.Cos(2 * Math.PI * Math.Min(m, size - m) / size), m => m == 0 ? 2 : m == 1 ? -1 : 0,
                m => m == 1 ? 3 : 0,
            m => Math.Pow(0.9, m), m => -7 * Math.Pow(-0.6, m), m => Math.Pow(-1, m), m => 1e200 * Math.Exp(-1e-7 * m), m => Math.Pow(1e-9, m),
                m => Math.Pow(1 - 1e-15, m),
        ];
        foreach (double[] row in forms.Select(form => Reference.Row(size, form)))
        {
            var matrix = new SymmetricToeplitz(row);
            double[] expected = HardRows.Eigenvalues(row);
            int count = (size + 2) / 3;
            Assert.NotNull(ClosedFormSpectrum.Of(matrix));
            Expect.Normwise(expected, matrix.Eigenvalues(), 1e-13);
            Expect.Near(expected.AsSpan(size - count), matrix.ExtremeEigenvalues(smallest: count), 1e-13 * expected.MaxAbs());
            Expect.Eigenpairs(Reference.Toeplitz(row), matrix.Eigensystem(), 1e-13);
            Expect.Eigenpairs(Reference.Toeplitz(row), matrix.ExtremeEigensystem(smallest: count), 1e-13);
        }
    }

    [Fact]
    public void ARowThatIsOnlyNearlySpecialTakesTheGeneralRoute()
    {
        Func<int, double>[] forms = [m => 0.3, m => m < 2 ? 2 - m : 0, m => Math.Pow(0.9, m)];
        Assert.All(
            forms, form => Assert.Null(ClosedFormSpectrum.Of(new SymmetricToeplitz(Reference.Row(200, m => form(m) + (m == 150 ? 1e-12 : 0))))));
    }

    // The determinant is (1 − ρ²)^(M−1), and the inverse is tridiagonal: both weigh the small eigenvalues' relative errors.
    [Theory]
    [InlineData(0.99, 200_000)]
    [InlineData(-0.3, 50_001)]
    [InlineData(1 - 1e-12, 1000)]
    [InlineData(1 - 1e-15, 3)]
    public void ExponentialDecayHasHighRelativeAccuracy(double rho, int size)
    {
        double[] values = SymmetricToeplitz.FromModel(CorrelationModel.Ar1(rho), size).Eigenvalues();
        double gap = (1 - rho) * (1 + rho);
        Expect.Relative(size, Total(values), 2e-15);
        Expect.Relative((2 + (size - 2) * (1 + rho * rho)) / gap, Total(values.Select(value => 1 / value)), 2e-15);
        Expect.Relative((size - 1) * Math.Log(gap), Total(values.Select(value => Math.Log(value))), 1e-14);

        static double Total(IEnumerable<double> terms) => terms.Aggregate((DoubleDouble)0, (sum, term) => sum + term).High;
    }
}
