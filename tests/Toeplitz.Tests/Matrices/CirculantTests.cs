using System.Numerics;
using ComplexDense = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Toeplitz.Tests.Matrices;

public class CirculantTests
{
    private static readonly Gen<Complex[]> Rows = Gen.Select(Gen.Int[1, 60], Gen.Int, Gen.Int[0, 1], (size, seed, imaginary) =>
        Reference.Noise(size, seed).Zip(Reference.Noise(size, seed / 2 + 1), (re, im) => new Complex(re, imaginary * im)).ToArray());

    [Fact]
    public void TheShiftHasThePowersOfOmegaInOrder()
    {
        Circulant shift = Circulant.Shift(4);
        Assert.Equal([1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne], shift.Eigenvalues());
        Assert.Equal([1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne], shift.Eigenvector(1));
        Expect.Near([2, 3, 4, 1], shift.Multiply([1.0, 2, 3, 4]), 1e-15);
        Assert.Equal(1, Circulant.Shift(1)[0, 0]);
    }

    [Fact]
    public void AgreesWithTheDenseMatrix() => Rows.Holds(row =>
    {
        int size = row.Length;
        var circulant = new Circulant(row);
        ComplexDense dense = ComplexDense.Build.Dense(size, size, (i, j) => row[(j - i + size) % size]);
        ComplexVector x = ComplexVector.Build.Random(size, seed: 3);
        Assert.Equal(dense[size - 1, size / 2], circulant[size - 1, size / 2]);
        Near(dense * x, circulant.Multiply(x.ToArray()), 1e-14);
        Near(dense.Solve(x), circulant.Solve(x.ToArray()), 1e-11);
        Near(dense.Inverse().Row(0), circulant.Inverse().FirstRow.ToArray(), 1e-11);
        Assert.Equal(circulant.IsReal, circulant.Inverse().IsReal);
        Complex[] eigenvalues = circulant.Eigenvalues();
        for (int k = 0; k < size; k++)
        {
            ComplexVector vector = ComplexVector.Build.Dense(circulant.Eigenvector(k));
            Expect.Near(0, (dense * vector - eigenvalues[k] * vector).InfinityNorm(), 1e-14 * dense.L1Norm());
        }
    });

    [Fact]
    public void TheSpectrumIsRealExactlyWhenTheRowIsSymmetric() => Gen.Select(Rows, Gen.Bool).Holds(
        given =>
        {
            (Complex[] row, bool symmetrize) = given;
            int size = row.Length;
            row = symmetrize ? [.. row.Select((entry, m) => entry + Complex.Conjugate(row[(size - m) % size]))] : row;
            ComplexDense dense = ComplexDense.Build.Dense(size, size, (i, j) => row[(j - i + size) % size]);
            bool real = dense.Evd().EigenValues.All(value => Math.Abs(value.Imaginary) < 1e-10);
            Assert.Equal(real, new Circulant(row).HasRealEigenvalues());
            Assert.True(real || !symmetrize);
        },
        count: 100);

    [Fact]
    public void RefusesWhatHasNoAnswer()
    {
        Expect.Failure(NumericalFailure.Singular, () => new Circulant([1.0, 1, 1]).Inverse());
        Expect.Failure(NumericalFailure.Singular, () => new Circulant([1.0, -1]).Solve([1.0, 2]));
        Assert.Throws<InvalidOperationException>(() => new Circulant([Complex.ImaginaryOne]).Multiply([1.0]));
        Assert.Throws<ArgumentException>(() => new Circulant([new Complex(1, double.NaN)]));
        Assert.Throws<ArgumentException>(() => new SymmetricCirculant([1, 2, 3]));
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void ASymmetricCirculantHasARealEigenbasis(int lanes)
    {
        using var machine = new Machine(lanes);
        Property.Rows(70).Holds(half =>
        {
            int size = half.Length;
            double[] row = Reference.Row(size, m => half[Math.Min(m, size - m)]), distinct = new double[size / 2 + 1];
            var circulant = new SymmetricCirculant(row);
            Dense dense = Reference.Toeplitz(row);
            double[] byFrequency = circulant.EigenvaluesByFrequency(), vector = circulant.Eigenvector(size * 2 / 3);
            Expect.Normwise(
                Reference.Row(size, k => row.Select((entry, m) => entry * double.CosPi(2.0 * (m * k % size) / size)).Sum()), byFrequency, 1e-14);
            circulant.EigenvaluesByFrequency(distinct);
            Assert.Equal(byFrequency[..distinct.Length], distinct);
            Assert.Equal(byFrequency.OrderDescending(), circulant.Eigenvalues());
            Expect.Near(dense.Times(vector), [.. vector.Select(entry => entry * byFrequency[size * 2 / 3])], 1e-13);
            Expect.Eigenpairs(dense, circulant.Eigensystem(), 1e-14);
            Assert.True(circulant.ToCirculant().HasRealEigenvalues());
        });
    }

    private static void Near(ComplexVector expected, Complex[] actual, double tolerance) =>
        Expect.Near(0, (expected - ComplexVector.Build.Dense(actual)).InfinityNorm(), tolerance * expected.InfinityNorm());
}
