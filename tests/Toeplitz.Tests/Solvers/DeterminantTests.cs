using Toeplitz.Numerics;
using Toeplitz.Solvers;

namespace Toeplitz.Tests.Solvers;

public class DeterminantTests
{
    [Fact]
    public void AgreesWithDenseLu() => Gen.Select(Property.Rows(120), Gen.OneOfConst(0.0, 80, -80), Gen.OneOfConst(1, 1e200, 1e-200)).Holds(given =>
    {
        double[] row = [given.Item2, .. given.Item1];
        var lu = Reference.Toeplitz(row).LU();
        Determinant determinant = new SymmetricToeplitz([.. row.Select(value => value * given.Item3)]).Determinant();
        Assert.Equal(Math.Sign(lu.Determinant), determinant.Sign);
        Expect.Near(lu.U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))) + row.Length * Math.Log(given.Item3), determinant.LogAbsolute, 1e-10);
    });

    [Theory]
    [InlineData("fgn:0.8", 2049, 1e-14)]
    [InlineData("fgn:0.05", 1700, 1e-13)]
    [InlineData("equi:0.3", 2000, 1e-13)]
    [InlineData("ar1:-0.999", 1800, 1e-13)]
    [InlineData("matern:1.5,200", 1900, 1e-11)]
    [InlineData("gauss:2", 1000, 1e-11)]
    public void MatchesDurbinsRecursionInHighPrecision(string model, int size, double tolerance)
    {
        SymmetricToeplitz matrix = Reference.Model(model, size);
        Expect.Relative(PreciseLogDeterminant(matrix.FirstRow.ToArray()), matrix.Determinant().LogAbsolute, tolerance);
    }

    [Fact]
    public void AnIllConditionedRowDoesNotLoseDigitsToTheSuperfastAlgorithm()
    {
        double[] row = Reference.Row(3000, m => Math.Exp(-0.5 * m * m / 1e6) + (m == 0 ? 1e-6 : 0));
        Expect.Relative(PreciseLogDeterminant(row), new SymmetricToeplitz(row).Determinant().LogAbsolute, 2e-11);
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void TheSuperfastAlgorithmAgreesWithTheQuadraticOne(int lanes)
    {
        using var machine = new Machine(lanes);
        foreach (int size in (int[])[2, 257, 258, 513, 1000, 4100])
        {
            double[] row = Reference.Model("fgn:0.7", size).FirstRow.ToArray();
            Predictor fast = SuperfastSchur.Run(row, WorkMeter.None), slow = Schur.Run(row, size - 1, WorkMeter.None);
            Expect.Relative(slow.LogDeterminant, fast.LogDeterminant, 1e-13);
            Expect.Normwise(slow.Filter, fast.Filter, 1e-14);
        }
    }

    // log det(I + E) is −tr(E²)/2, but for less than ‖E‖·tr(E²)/3/(1 − ‖E‖).
    [Fact]
    public void ALongRoughRowNearTheIdentityKeepsItsDigits()
    {
        const int Size = 600_000;
        double[] noise = Reference.Noise(Size, 1), row = Reference.Row(Size, m => m == 0 ? 1 : 0.001 * noise[m] / m);
        double squares = 2 * Enumerable.Range(1, Size - 1).Sum(m => (Size - m) * row[m] * row[m]);
        double norm = 2 * row[1..].Sum(Math.Abs);
        var system = new SymmetricSystem(new SymmetricToeplitz(row));
        Expect.Near(0, SuperfastSchur.Run(system.Row.Lags, WorkMeter.None).Residual(system), 1e-15);
        Expect.Near(-squares / 2, system.Matrix.Determinant().LogAbsolute, norm * squares / 3 / (1 - norm));
    }

    // Hosking (1981): fractional differencing has partial autocorrelations d/(k − d).
    [Fact]
    public void DurbinLevinsonGivesThePublishedPartialAutocorrelations()
    {
        const double D = 0.3;
        double[] row = new double[300];
        row[0] = 5;
        for (int k = 1; k < row.Length; k++)
        {
            row[k] = row[k - 1] * (k - 1 + D) / (k - D);
        }

        LinearPrediction prediction = new SymmetricToeplitz(row).DurbinLevinson();
        Expect.Near(Reference.Row(299, k => D / (k + 1 - D)), prediction.PartialAutocorrelations, 1e-14);
        Expect.Near(row.AsSpan(1), Reference.Toeplitz(row.AsSpan(0, 299)).Times(prediction.Coefficients.ToArray()), 1e-13);
        Expect.Relative(PreciseLogDeterminant(row), prediction.InnovationVariances.ToArray().Sum(variance => Math.Log(variance)), 1e-13);
        Expect.Failure(NumericalFailure.NotPositiveDefinite, () => new SymmetricToeplitz([1, 1, 0]).DurbinLevinson());
    }

    [Theory]
    [InlineData("fgn:0.8", 1)]
    [InlineData("ar1:0.5", 1)]
    [InlineData("fgn:0.8", 50)]
    [InlineData("ar1:0.9", 301)]
    [InlineData("matern:1.5,5", 400)]
    public void LikelihoodsMatchTheDenseDensities(string model, int size)
    {
        var matrix = new SymmetricToeplitz([.. Reference.Model(model, size).FirstRow.ToArray().Select(value => 3 * value)]);
        double[] data = Reference.Noise(size, 1);
        Expect.Relative(Density(matrix.FirstRow), matrix.LogLikelihood(data), 1e-11);
        Expect.Relative(Density(matrix.NearestCirculant().FirstRow), matrix.NearestCirculant().LogLikelihood(data), 1e-11);

        double Density(ReadOnlySpan<double> row)
        {
            var cholesky = Reference.Toeplitz(row).Cholesky();
            Dense x = Dense.Build.DenseOfColumnArrays(data);
            return -0.5 * (size * Math.Log(2 * Math.PI) + cholesky.DeterminantLn + x.TransposeThisAndMultiply(cholesky.Solve(x))[0, 0]);
        }
    }

    [Theory]
    [InlineData(1.0, 2.0, 3.0)]
    [InlineData(1.0, 1.0, 1.0)]
    [InlineData(-2.0, 1.0, 0.0)]
    [InlineData(1.0, 0.9, 0.0)]
    [InlineData(1.0, 0.5, -0.5)]
    public void ALikelihoodNeedsAPositiveDefiniteMatrix(params double[] row) =>
        Expect.Failure(NumericalFailure.NotPositiveDefinite, () => new SymmetricToeplitz(row).LogLikelihood([1, 2, 3]));

    [Fact]
    public void ALikelihoodExistsEvenWhereTheSolutionUnderflows() => Expect.Relative(
        -0.5 * (3 * Math.Log(2 * Math.PI) + Math.Log(4) + 600 * Math.Log(10)),
        new SymmetricToeplitz([2e200, 1e200, 0]).LogLikelihood([1e-200, 2e-200, 4e-200]), 1e-15);

    private static double PreciseLogDeterminant(double[] row)
    {
        DoubleDouble[] filter = [1];
        DoubleDouble variance = row[0], total = Math.Log(row[0]);
        for (int k = 1; k < row.Length; k++)
        {
            DoubleDouble[] earlier = [.. filter, 0];
            DoubleDouble kappa = -filter.Select((weight, j) => weight * row[k - j]).Aggregate((a, b) => a + b) / variance;
            filter = [.. earlier.Select((weight, j) => weight + kappa * earlier[k - j])];
            variance *= 1 - kappa * kappa;
            total += Math.Log(variance.High);
        }

        return total.High;
    }
}
