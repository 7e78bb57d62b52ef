using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Toeplitz.Tests.Solvers;

public class CirculantSolveTests
{
    [Fact]
    public void ManyRightHandSidesAgreeWithDenseElimination() => Gen.Select(Gen.Int[1, 70], Gen.Int[2, 11], Gen.Bool).Holds(given =>
    {
        (int size, int count, bool isReal) = given;
        Complex[] column = [.. Sample<Complex>.Noise(size, size).Select(value => isReal ? value.Real : value)];
        var circulant = Circulant.FromFirstColumn(column);
        var lu = CreateMatrix.Dense(size, size, (i, j) => column[(i - j + size) % size]).LU();
        Complex[] sides = Sample<Complex>.Noise(count * size, 1), solutions = new Complex[count * size];
        circulant.SolveInto(sides, solutions, circulant.RankTolerance);
        Complex[] expected = [.. sides.Chunk(size).SelectMany(side => lu.Solve(CreateVector.Dense(side)))];
        Sample<Complex>.ExpectNear(expected, solutions, 1e-12);
        Assert.Equal(isReal, circulant.IsReal);
        if (isReal)
        {
            double[] inPlace = Sample<double>.Narrow(sides);
            circulant.SolveInto(inPlace, inPlace, circulant.RankTolerance);
            Sample<double>.ExpectNear(expected.Select(value => (Complex)value.Real), inPlace, 1e-12);
        }
    });

    [Fact]
    public void ASingularCirculantIsRefusedOrGetsTheShortestLeastSquaresSolution()
    {
        var circulant = Circulant.FromFirstColumn([1.0, 1, 0, 0]);
        double[] b = [1, 2, 3, 4], x = new double[4];
        var refusal = Assert.Throws<NumericalException>(() => circulant.SolveInto(b, x, circulant.RankTolerance));
        Assert.Contains("frequency 2", refusal.Message);
        circulant.LeastSquaresInto(b, x, circulant.RankTolerance);
        Expect.Near([0.25, 1.25, 2.25, 1.25], x, 1e-15);

        // Only the eigenvalue 2 is above this tolerance, and its vector is constant.
        circulant.LeastSquaresInto(b, x, tolerance: 1.5);
        Expect.Near([1.25, 1.25, 1.25, 1.25], x, 1e-15);
    }

    [Fact]
    public void ManyShortSidesKeepTheToleranceAndTheRefusals()
    {
        const int Count = 9;
        double[] b = [.. Enumerable.Repeat<double[]>([1, 2, 3, 4], Count).SelectMany(side => side)];
        double[] x = new double[b.Length];
        var regular = Circulant.FromFirstColumn([2.0, 1, 0, 0]);
        regular.LeastSquaresInto(b, x, tolerance: 2.5);
        Expect.Near(Reference.Row(b.Length, _ => 2.5 / 3), x, 1e-15);

        Assert.Throws<NumericalException>(() => Circulant.FromFirstColumn([2e-200, 0, 0, 0]).SolveInto([.. b.Select(v => 1e140 * v)], x, 0));
        b[^1] = double.NaN;
        Assert.Throws<ArgumentException>(() => regular.SolveInto(b, x, 0));
    }

    [Fact]
    public void RefusesWhatHasNoFiniteAnswer()
    {
        var tiny = Circulant.FromFirstColumn([2e-200, 1e-200]);
        Expect.Near([1, 1], tiny.Solve([3e-200, 3e-200]), 1e-15);
        Expect.Failure(NumericalFailure.Undefined, () => tiny.Solve([1e200, 0.0]));
        Assert.Throws<ArgumentException>(() => tiny.Solve([1, double.NaN]));
        Assert.Throws<ArgumentOutOfRangeException>(() => tiny.SolveInto([1.0, 1], new double[2], tolerance: -1));
    }
}
