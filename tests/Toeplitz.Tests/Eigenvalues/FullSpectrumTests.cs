using Toeplitz.Eigenvalues;
using Toeplitz.Numerics;

namespace Toeplitz.Tests.Eigenvalues;

public class FullSpectrumTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(65)]
    [InlineData(130)]
    [InlineData(301)]
    public void AllRoutesAgreeWithAnIndependentSolverAtEveryWidth(int size)
    {
        foreach ((string name, double[] row) in HardRows.OfSize(size))
        {
            double[] expected = HardRows.Eigenvalues(row);
            foreach (int lanes in Machine.Widths)
            {
                using var machine = new Machine(lanes);
                foreach (SpectrumRoute route in Enum.GetValues<SpectrumRoute>())
                {
                    Expect.Normwise(expected, ByRoute(row, route), 1e-13, $"{route}, {name}, {lanes} lanes");
                }
            }
        }
    }

    [Fact]
    public void RandomRowsAgreeWithAnIndependentSolver() => Gen.Select(Property.Rows(150), Gen.Bool).Holds(
        given =>
        {
            double[] row = given.Item2 ? [.. given.Item1.Select(value => Math.Round(value / 3))] : given.Item1;
            double[] expected = HardRows.Eigenvalues(row);
            Expect.Normwise(expected, new SymmetricToeplitz(row).Eigenvalues(), 1e-13);
            if (row.Length > 1)
            {
                Expect.Normwise(expected, ByRoute(row, SpectrumRoute.DivideAndConquer), 1e-13);
            }
        },
        count: 150);

    [Fact]
    public void DivideAndConquerAgreesWithTheDenseMethodAtALargerSize()
    {
        foreach ((string name, double[] row) in HardRows.OfSize(2501))
        {
            Expect.Normwise(ByRoute(row, SpectrumRoute.Dense), ByRoute(row, SpectrumRoute.DivideAndConquer), 1e-13, name);
        }
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void EigenvectorsAreOrthonormalInsideClusters(int lanes)
    {
        using var machine = new Machine(lanes);
        foreach ((_, double[] row) in HardRows.OfSize(201).Concat(HardRows.OfSize(4)))
        {
            Expect.Eigenpairs(Reference.Toeplitz(row), new SymmetricToeplitz(row).Eigensystem(), 1e-13);
        }
    }

    [Theory]
    [InlineData(1500)]
    [InlineData(9000)]
    public void ProgressRisesToOneAndCancellationStopsTheWork(int size)
    {
        SymmetricToeplitz matrix = Reference.Model("fgn:0.8", size);
        var reports = new List<double>();
        matrix.Eigenvalues(new Listener(reports.Add));
        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[^2], 0.9, 1);
        Assert.Equal(1, reports[^1]);

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => matrix.Eigenvalues(new Listener(_ => stop.Cancel()), stop.Token));
    }

    [Theory]
    [InlineData(1200, true, 0, nameof(SpectrumRoute.Dense))]
    [InlineData(1201, true, 0, nameof(SpectrumRoute.DivideAndConquer))]
    [InlineData(601, false, 0, nameof(SpectrumRoute.DivideAndConquer))]
    [InlineData(8192, true, 0, nameof(SpectrumRoute.DivideAndConquer))]
    [InlineData(8192, true, 8192, nameof(SpectrumRoute.Dense))]
    [InlineData(8192, true, 10, nameof(SpectrumRoute.DivideAndConquer))]
    [InlineData(8193, true, 8193, nameof(SpectrumRoute.DivideAndConquer))]
    public void TheRouteFollowsTheSizeAndTheVectorsWanted(int size, bool hasHalves, int vectors, string route) =>
        Assert.Equal(route, SpectrumRoutes.Choose(size, hasHalves, vectors).ToString());

    [Fact]
    public void ASizePastTheLimitPointsToTheApproximation()
    {
        Assert.Contains(
            "approx", Assert.Throws<SizeLimitException>(() => Reference.Model("gauss:5", Limits.EigenvaluesSize + 1).Eigenvalues()).Message,
            StringComparison.Ordinal);
        Assert.Throws<SizeLimitException>(() => Reference.Model("gauss:5", Limits.EigenvectorsSize + 1).Eigensystem());
    }

    private static double[] ByRoute(double[] row, SpectrumRoute route) => FullSpectrum.Eigenvalues(SymmetricForm.Of(row), route, WorkMeter.None);

    private sealed class Listener(Action<double> listen) : IProgress<double>
    {
        public void Report(double value) => listen(value);
    }
}
