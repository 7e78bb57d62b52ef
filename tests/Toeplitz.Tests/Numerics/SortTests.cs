using Toeplitz.Numerics;

namespace Toeplitz.Tests.Numerics;

public class SortTests
{
    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void AgreesWithTheRuntimeOnEveryShape(int lanes)
    {
        using var machine = new Machine(lanes);
        foreach (int count in (int[])[0, 1, 2, 9, 33, 100, 257, 1000, 5003, 70_001, 140_003])
        {
            double[] noise = Reference.Noise(count, count);
            Func<int, double>[] shapes =
                [i => noise[i], i => Math.Round(noise[i]), i => i, i => -i + noise[i], i => Math.Abs(i - count / 2), i => i % 2, i => i % 9 * 1e300,
                    i => Math.Sin(i / 50.0), i => Math.Exp(100 * noise[i]), i => Math.Tanh(noise[i]) * 1.7e308, i => noise[i] * 1e-320,
                    i => 1 + Math.Round(40 * noise[i]) * 2.3e-16];
            foreach (Func<int, double> shape in shapes)
            {
                double[] values = Reference.Row(count, shape), expected = [.. values.OrderDescending()];
                DescendingSort.Sort(values);
                Expect.Near(expected, values, 0);
            }
        }
    }

    [Theory]
    [InlineData(140_000)]
    [InlineData(300_001)]
    public void ALongCirculantSpectrumIsTheSortedOneByFrequency(int size)
    {
        using var machine = new Machine(threads: 3);
        SymmetricCirculant circulant = new SymmetricToeplitz(Reference.Noise(size, 4)).NearestCirculant();
        Expect.Near([.. circulant.EigenvaluesByFrequency().OrderDescending()], circulant.Eigenvalues(), 0);
    }
}
