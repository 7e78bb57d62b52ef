using Toeplitz.MultipleTesting;

namespace Toeplitz.Tests.MultipleTesting;

public class CorrelationRuleTests
{
    private const double Rounding = 1e-4;

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void RoundedCovariancesBecomeTheirMeanCorrelations(int lanes)
    {
        using var machine = new Machine(lanes, threads: 3);
        foreach (int size in new[] { 1, 2, 7, 63, 64, 65, 139, 1030 })
        {
            double[] given = Covariances(size);
            double[] entries = [.. given];
            Assert.Null(new CorrelationRule(entries, size, Rounding).Normalize(entries));
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double mean = (given[i * size + j] + given[j * size + i]) / 2;
                    double expected = mean / Math.Sqrt(given[i * size + i] * given[j * size + j]);
                    Expect.Near(expected, entries[i * size + j], 1e-15);
                    Expect.Near(entries[i * size + j], entries[j * size + i], 0);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void AnyOneBadEntryIsNamed(int lanes)
    {
        const int Size = 139;
        using var machine = new Machine(lanes);
        Gen<(int, int)> places = Gen.Select(Gen.Int[0, Size - 1], Gen.Int[0, Size - 1]);
        Gen.Select(places.Where(place => place.Item1 < place.Item2), Gen.Bool).Holds(given =>
        {
            ((int row, int column), bool isMirrored) = given;
            double[] entries = Covariances(Size);
            entries[row * Size + column] = -9;
            if (isMirrored)
            {
                entries[column * Size + row] = -9;
            }

            CorrelationFault fault = new CorrelationRule(entries, Size, Rounding).Normalize(entries);
            CorrelationFaultKind kind = isMirrored ? CorrelationFaultKind.Range : CorrelationFaultKind.Asymmetry;
            Assert.Equal((kind, row, column, -9.0), (fault.Kind, fault.Row, fault.Column, fault.Value));
        });
    }

    [Fact]
    public void ThreadsReportTheEarliestOfTwoFaults()
    {
        const int Size = 1100;
        using var machine = new Machine(threads: 4);
        double[] entries = Covariances(Size);
        entries[3 * Size + 1099] = 9;
        entries[70 * Size + 71] = 9;
        CorrelationFault fault = new CorrelationRule(entries, Size, Rounding).Normalize(entries);
        Assert.Equal((3, 1099), (fault.Row, fault.Column));
    }

    [Theory]
    [InlineData(1.0005, 1)]
    [InlineData(-1.0005, -1)]
    [InlineData(1e-70, 0)]
    public void CorrelationsJustPastOneOrNextToNothingAreTidied(double given, double expected)
    {
        double[] entries = [1, given, given, 1];
        Assert.Null(new CorrelationRule(entries, 2, 0).Normalize(entries));
        Assert.Equal([1, expected, expected, 1], entries);
    }

    // Deviations from 1 to 2, and mirrored entries that differ by less than the rounding.
    private static double[] Covariances(int size)
    {
        double[] entries = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double correlation = i == j ? 1 : 0.9 * Math.Sin((i + 1.0) * (j + 1));
                double error = i < j ? 0.5 * Rounding * Math.Cos(i + 3 * j) : 0;
                entries[i * size + j] = correlation * (1 + (double)i / size) * (1 + (double)j / size) + error;
            }
        }

        return entries;
    }
}
