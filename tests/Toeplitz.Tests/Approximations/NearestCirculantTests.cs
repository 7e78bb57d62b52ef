namespace Toeplitz.Tests.Approximations;

public class NearestCirculantTests
{
    [Fact]
    public void NoPerturbedCirculantIsNearer() => Property.Rows(40).Holds(row =>
    {
        int size = row.Length;
        SymmetricCirculant nearest = new SymmetricToeplitz(row).NearestCirculant();
        Dense dense = Reference.Toeplitz(row), residual = dense - Dense.Build.Dense(size, size, (i, j) => nearest[i, j]);
        for (int seed = 0; seed < 10; seed++)
        {
            double[] change = Reference.Noise(size, seed);
            Dense perturbation = 1e-4 * Dense.Build.Dense(size, size, (i, j) => change[(j - i + size) % size]);
            Assert.True((residual + perturbation).FrobeniusNorm() > residual.FrobeniusNorm());
        }
    });

    [Fact]
    public void TheSpectrumKeepsTheTraceAndIsMajorised() => Property.Rows(80).Holds(row =>
    {
        var matrix = new SymmetricToeplitz(row);
        double[] exact = Reference.Eigenvalues(Reference.Toeplitz(row)), approximate = matrix.NearestCirculant().Eigenvalues();
        double norm = matrix.FrobeniusNorm(), lead = 0;
        for (int i = 0; i < row.Length; i++)
        {
            lead += exact[i] - approximate[i];
            Assert.True(lead >= -1e-13 * norm);
        }

        Expect.Near(matrix.Trace, approximate.Sum(), 1e-13 * norm);
        Expect.Near(exact.Sum(x => x * x) - approximate.Sum(x => x * x), Math.Pow(matrix.Approximate().ResidualNorm, 2), 1e-13 * norm * norm);
    });

    [Fact]
    public void IsPoorOnAShortChromosome()
    {
        var matrix = SymmetricToeplitz.FromModel(CorrelationModel.Ar1(Math.Exp(-0.02)), 101);
        double[] exact = Reference.Eigenvalues(Reference.Toeplitz(matrix.FirstRow));
        Expect.Near(0.43, matrix.NearestCirculant().Eigenvalues()[50] / exact[50] - 1, 0.01);
    }
}
