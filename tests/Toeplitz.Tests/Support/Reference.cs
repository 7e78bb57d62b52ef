using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Toeplitz.Tests.Support;

/// <summary>Dense matrices and Math.NET's solvers, which share nothing with the library.</summary>
internal static class Reference
{
    public static double[] Noise(int count, int seed)
    {
        double[] values = new double[count];
        Normal.Samples(new Random(seed), values, 0, 1);
        return values;
    }

    public static double[] Row(int size, Func<int, double> lag) => [.. Enumerable.Range(0, size).Select(lag)];

    public static SymmetricToeplitz Model(string model, int size) => SymmetricToeplitz.FromModel(CorrelationModel.Parse(model), size);

    public static Dense Toeplitz(ReadOnlySpan<double> firstRow)
    {
        double[] row = firstRow.ToArray();
        return Dense.Build.Dense(row.Length, row.Length, (i, j) => row[Math.Abs(i - j)]);
    }

    public static double[] Eigenvalues(Dense matrix) =>
        [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending()];

    public static double[] Times(this Dense matrix, double[] vector) => (matrix * Vector<double>.Build.Dense(vector)).ToArray();

    public static Dense Vectors(this Eigensystem system) =>
        Dense.Build.DenseOfColumnArrays(Enumerable.Range(0, system.Values.Length).Select(system.Vector));

    public static double MaxAbs(this IEnumerable<double> values) => values.Max(Math.Abs);
}
