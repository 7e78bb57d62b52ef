using Toeplitz.Eigenvalues;
using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>A determinant as its sign and the logarithm of its magnitude, since the value itself is rarely within a double's range.</summary>
public sealed class Determinant
{
    // Past this estimate of the condition number, the eigenvalues decide whether the matrix is singular.
    private const double DoubtfulCondition = 1e14;

    private Determinant(double logAbsolute, int sign) => (LogAbsolute, Sign) = (logAbsolute, sign);

    /// <summary>The natural logarithm of |det Σ|.</summary>
    public double LogAbsolute { get; }

    /// <summary>1 or −1.</summary>
    public int Sign { get; }

    internal static Determinant Of(LinearSystem system, Predictor? predictor, WorkMeter meter)
    {
        int size = system.Size;
        if (predictor is not null && (predictor.Condition(system) < DoubtfulCondition || IsExponential(system)))
        {
            return new Determinant(
                predictor.LogDeterminant + size * Math.Log(Math.Abs(system.Row.Unit)), system.Row.Unit < 0 && size % 2 == 1 ? -1 : 1);
        }

        if (system.IsProvablySingular())
        {
            throw LinearSystem.Singular();
        }

        if (size > Limits.EigenvaluesSize && ClosedFormSpectrum.Of(system.Matrix) is null)
        {
            throw new NumericalException(
                NumericalFailure.NotConverged,
                Invariant($"The matrix is indefinite or singular to working precision, and the size {size:N0} is past the limit of {Limits.EigenvaluesSize:N0} for such a determinant."));
        }

        double[] values = system.Matrix.Eigenvalues(meter.Restarted(), advice: "");
        double noise = (size <= FullSpectrum.LargestDenseSize ? 4e-15 : 3e-14) * Vectors.MaxAbs(values);
        CompensatedSum sum = default;
        int sign = 1;
        foreach (double value in values)
        {
            sum.Add(Math.Abs(value) > noise ? Math.Log(Math.Abs(value)) : throw LinearSystem.Singular());
            sign *= Math.Sign(value);
        }

        return new Determinant(sum.Value, sign);
    }

    private static bool IsExponential(LinearSystem system) => system.Matrix.Model is Matrices.Ar1Model;
}
