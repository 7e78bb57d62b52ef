using Toeplitz.Hardware;
using Toeplitz.LinearAlgebra;
using Toeplitz.Numerics;

namespace Toeplitz.Tests.LinearAlgebra;

public class SymmetricSolverTests
{
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void TheBlockedReductionFindsAKnownSpectrum(int lanes)
    {
        const int Size = 851;
        using var machine = new Machine(lanes);
        ExpectSpectrumOfMinima(Size, SymmetricSolver.Current.DenseEigenvalues(ShuffledMinima(Size), WorkMeter.None));
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void DelayedChangesKeepTheSpectrumWhereverTheMatrixEnds(int lanes)
    {
        using var machine = new Machine(lanes);
        for (int size = 1; size <= 100; size++)
        {
            ExpectSpectrumOfMinima(size, SymmetricSolver.Current.DenseEigenvalues(ShuffledMinima(size), WorkMeter.None));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(47)]
    [InlineData(48)]
    [InlineData(49)]
    [InlineData(96)]
    [InlineData(145)]
    [InlineData(239)]
    public void TilesKeepTheSpectrumWhereverTheMatrixEnds(int size)
    {
        using SymmetricBand<Lanes128> band = DenseToBand<Lanes128>.Reduce(ShuffledMinima(size), WorkMeter.None);
        Tridiagonal tridiagonal = BandToTridiagonal<Lanes128>.Reduce(band, size, DenseToBand<Lanes128>.Bandwidth, WorkMeter.None);
        ExpectSpectrumOfMinima(size, DivideAndConquer<Lanes128>.Eigenvalues(tridiagonal, WorkMeter.None));
    }

    [Fact]
    public void TheThreadCountDoesNotChangeOneBitOfADenseSpectrum()
    {
        const int Size = 1500;
        double[] noise = Reference.Noise(Size * Size, 3);
        Assert.Equal(Eigenvalues(threads: 1), Eigenvalues(threads: 5));

        double[] Eigenvalues(int threads)
        {
            using var machine = new Machine(threads: threads);
            return SymmetricSolver.Current.DenseEigenvalues(new FormulaEntries(Size, (i, j) => noise[i * Size + j]), WorkMeter.None);
        }
    }

    [Fact]
    public unsafe void GradedAndGluedTridiagonalsKeepOrthogonalVectors() => Gen.Select(Gen.Int[1, 130], Gen.Int[0, 3], Gen.Int).Holds(
        given =>
        {
            (int size, int kind, int seed) = given;
            double[] noise = Reference.Noise(2 * size, seed);
            Dense matrix = Dense.Build.Dense(size, size, (i, j) => Math.Abs(i - j) > 1 ? 0 : kind switch
            {
                0 => noise[i + j],
                1 => noise[i + j] * Math.Pow(10, -6 * Math.Abs(noise[(i + j) / 2])),
                2 => i == j ? Math.Abs(i % 21 - 10) : Math.Max(i, j) % 21 == 0 ? 1e-10 : 1,
                _ => i == j ? 1 : 1e-14 * noise[i + j],
            });
            double[] vectors = new double[size * size];
            fixed (double* rows = vectors)
            {
                double[] values = SymmetricSolver.Current.Eigensystem(new FormulaEntries(size, matrix.At), new Block(rows, size), WorkMeter.None);
                Expect.Eigenpairs(
                    matrix, Eigensystem.Sorted(size, values, (index, vector) => vectors.AsSpan(index * size, size).CopyTo(vector)), 2e-14);
            }
        },
        count: 200);

    // min(i, j) is the inverse of a second difference, and the shuffle hides its structure.
    private static FormulaEntries ShuffledMinima(int size) => new(size, (i, j) => Math.Min(i * 101 % size, j * 101 % size) + 1);

    private static void ExpectSpectrumOfMinima(int size, double[] values) => Expect.Normwise(
        Reference.Row(size, k => 0.25 / Math.Pow(double.SinPi((2 * k + 1.0) / (4 * size + 2)), 2)), [.. values.OrderDescending()], 1e-14);
}
