using System.Numerics;
using Toeplitz.Solvers;

namespace Toeplitz.Tests.Solvers;

public class ShortCirculantsTests
{
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void EachSolutionLeavesNoResidual(int lanes)
    {
        using var machine = new Machine(lanes);
        Gen.Select(Gen.Int[2, 256], Gen.Int[4, 19], Gen.Bool).Where(given => ShortCirculants.Suit(given.Item1, given.Item2)).Holds(given =>
        {
            (int size, int count, bool isShared) = given;
            ExpectSolves<double>(size, count, isShared);
            ExpectSolves<Complex>(size, count, isShared);
        });
    }

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(1, 1 - 1e-13, 0)]
    [InlineData(2, 1, 0.6)]
    [InlineData(2e-160, 1e-160, 0)]
    [InlineData(2e160, 1e160, 0)]
    [InlineData(2, double.NaN, 0)]
    [InlineData(double.PositiveInfinity, 1, 0)]
    public void ItStopsBeforeASystemThatIsNotPlain(double diagonal, double other, double tolerance)
    {
        const int Count = 20, Odd = 11;
        foreach (int lanes in Machine.Widths)
        {
            using var machine = new Machine(lanes);
            double[] columns = Reference.Row(2 * Count, i => i % 2 == 0 ? 4 : 1);
            (columns[2 * Odd], columns[2 * Odd + 1]) = (diagonal, other);
            double[] values = Reference.Row(2 * Count, _ => 5);
            int solved = ShortCirculants.SolveLeading<double>(2, columns, values, values, tolerance);
            Assert.Equal(Odd / lanes * lanes, solved);
            Expect.Near(Reference.Row(2 * Count, i => i < 2 * solved ? 1 : 5), values, 1e-15);
        }
    }

    // The sides differ hugely in scale, which shows if one lane's rounding reaches another.
    private static void ExpectSolves<T>(int size, int count, bool isShared)
        where T : unmanaged, INumberBase<T>
    {
        T[] columns = Sample<T>.Noise(isShared ? size : size * count, size);
        T[] sides = [.. Sample<T>.Noise(size * count, count).Select((value, i) => value * T.CreateChecked(Math.Pow(1e20, i / size % 3)))];
        T[] solutions = [.. sides];
        Assert.Equal(count, ShortCirculants.SolveLeading<T>(size, columns, solutions, solutions, 0));
        for (int start = 0; start < sides.Length; start += size)
        {
            var c = Sample<T>.Widen(columns.Skip(isShared ? 0 : start).Take(size));
            var x = Sample<T>.Widen(solutions.Skip(start).Take(size));
            for (int i = 0; i < size; i++)
            {
                Complex residual = Sample<T>.Widen(sides[start + i]);
                for (int j = 0; j < size; j++)
                {
                    residual -= c[(i - j + size) % size] * x[j];
                }

                Expect.Near(0, residual.Magnitude, 2e-15 * c.L2Norm() * x.L2Norm(), $"size {size}");
            }
        }
    }
}
