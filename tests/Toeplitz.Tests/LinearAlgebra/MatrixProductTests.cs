using Toeplitz.LinearAlgebra;

namespace Toeplitz.Tests.LinearAlgebra;

public class MatrixProductTests
{
    private const int Stride = 300;

    // Small whole numbers make every order of the sums exact, and the entries around C must stay as they are.
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void EveryShapeGivesTheExactProduct(int lanes)
    {
        using var machine = new Machine(lanes);
        double[] a = WholeNumbers(1);
        double[] b = WholeNumbers(2);
        double[] before = WholeNumbers(3);
        Gen.Select(Gen.Int[1, 140], Gen.Int[1, 140], Gen.Int[1, 80]).Holds(shape =>
        {
            (int rows, int depth, int columns) = shape;
            double[] expected = [.. before];
            for (int i = 0; i < rows; i++)
            {
                for (int j = 0; j < columns; j++)
                {
                    expected[i * Stride + j] -= 2 * Enumerable.Range(0, depth).Sum(k => a[i * Stride + k] * b[k * Stride + j]);
                }
            }

            double[] actual = [.. before];
            SubtractTwice(actual, a, b, rows, depth, columns);
            Expect.Near(expected, actual, 0);
        });
    }

    private static double[] WholeNumbers(int seed) => [.. Reference.Noise(150 * Stride, seed).Select(x => Math.Round(9 * x))];

    private static unsafe void SubtractTwice(double[] c, double[] a, double[] b, int rows, int depth, int columns)
    {
        fixed (double* sum = c, left = a, right = b)
        {
            MatrixProduct.Add(new Block(sum, Stride), -2, new Block(left, Stride), new Block(right, Stride), rows, depth, columns);
        }
    }
}
