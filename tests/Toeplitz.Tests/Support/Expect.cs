namespace Toeplitz.Tests.Support;

internal static class Expect
{
    public static void Near(double expected, double actual, double tolerance, string context = "") =>
        Assert.True(Math.Abs(expected - actual) <= tolerance, $"{context}: {actual:R} is not within {tolerance:G3} of {expected:R}");

    public static void Relative(double expected, double actual, double tolerance, string context = "") =>
        Near(expected, actual, tolerance * Math.Abs(expected), context);

    public static void Near(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance, string context = "")
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= tolerance))
            {
                Near(expected[i], actual[i], tolerance, $"{context} [{i} of {expected.Length}]");
            }
        }
    }

    /// <summary>Within a multiple of the largest expected magnitude.</summary>
    public static void Normwise(double[] expected, ReadOnlySpan<double> actual, double tolerance, string context = "") =>
        Near(expected, actual, tolerance * expected.MaxAbs(), context);

    public static void Orthonormal(Dense vectors, double tolerance) =>
        Near(0, (vectors.TransposeThisAndMultiply(vectors) - Dense.Build.DenseIdentity(vectors.ColumnCount)).Enumerate().MaxAbs(), tolerance,
            "orthonormality");

    public static void Eigenpairs(Dense matrix, Eigensystem system, double tolerance)
    {
        Dense vectors = system.Vectors();
        Orthonormal(vectors, tolerance);
        Dense residual = matrix * vectors - vectors * Dense.Build.DiagonalOfDiagonalArray(system.Values.ToArray());
        Near(0, residual.Enumerate().MaxAbs(), tolerance * matrix.L1Norm(), "residual");
    }

    public static void Failure(NumericalFailure failure, Func<object> action) =>
        Assert.Equal(failure, Assert.Throws<NumericalException>(action).Failure);
}
