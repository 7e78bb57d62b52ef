namespace Toeplitz.Tests.MultipleTesting;

/// <summary>The counts by their published formulas, from a dense matrix.</summary>
internal static class DenseCounts
{
    public static void Match(Dense correlation, EffectiveTests actual, string context = "")
    {
        int size = correlation.RowCount;
        double[] values = Reference.Eigenvalues(correlation), positive = [.. values.Where(value => value > 1e-14 * values[0])];
        double running = 0;
        Assert.Equal(size, actual.Tests);
        Expect.Relative(1 + (size - 1) * (1 - (size == 1 ? 0 : MathNet.Numerics.Statistics.Statistics.Variance(values)) / size),
            actual[CountMethod.Cheverud].Value, 1e-11, context);
        Expect.Relative(
            values.Select(Math.Abs).Sum(a => (a >= 1 - 1e-8 ? 1 : 0) + a - Math.Floor(a + 1e-8)), actual[CountMethod.LiJi].Value, 1e-11, context);
        Assert.Equal(values.TakeWhile(value => (running += value) <= 0.995 * size + 1e-10).Count() + 1, actual[CountMethod.Gao].Value);
        Expect.Relative(Math.Pow(positive.Sum(Math.Sqrt), 2) / positive.Sum(), actual[CountMethod.Galwey].Value, 1e-8, context);
        Expect.Relative(correlation.PointwiseAbs().PointwisePower(7).RowSums().Sum(sum => 1 / sum), actual[CountMethod.Chen].Value, 1e-12, context);
    }

    public static Dense OfChromosome(double[] morgans, Cross cross, MapFunction function) => Dense.Build.Dense(morgans.Length, morgans.Length, (i, j) =>
    {
        double d = Math.Abs(morgans[i] - morgans[j]), c = function == MapFunction.Haldane ? (1 - Math.Exp(-2 * d)) / 2 : Math.Tanh(2 * d) / 2;
        return 1 - 2 * (cross == Cross.RilSelfing ? 2 * c / (1 + 2 * c) : cross == Cross.RilSibMating ? 4 * c / (1 + 6 * c) : c);
    });
}
