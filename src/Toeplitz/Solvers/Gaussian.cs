namespace Toeplitz.Solvers;

/// <summary>What the exact and the circulant likelihood share.</summary>
internal static class Gaussian
{
    public static double LogDensity(int size, double logDeterminant, double quadraticForm) => double.IsFinite(quadraticForm)
        ? -0.5 * (size * Math.Log(2 * Math.PI) + logDeterminant + quadraticForm)
        : throw new NumericalException(
            NumericalFailure.Undefined, "The log-likelihood is out of a double's range; the data are on another scale than the matrix.");

    public static NumericalException NotPositiveDefinite(string subject) =>
        new(NumericalFailure.NotPositiveDefinite,
            $"{subject} is not positive definite, so it gives no Gaussian density. Its smallest eigenvalue shows by how much.");

    public static NumericalException NotACovariance() =>
        new(NumericalFailure.NotPositiveDefinite,
            "The matrix is not positive semidefinite: it has a negative eigenvalue beyond rounding, so no Gaussian vector has it as its covariance.");
}
