using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz.Fitting;

/// <summary>
/// Derivatives of the Gaussian log-likelihood by the first row. With u the first column of Σ⁻¹, the m-th diagonal of
/// Σ⁻¹ sums to Σ_k (M − m − 2k)·u[k]·u[k + m]/u[0]. That gives the determinant's derivatives, and its own derivative
/// the information.
/// </summary>
internal sealed class LikelihoodDerivatives
{
    private readonly Factorization _factorization;
    private readonly WorkMeter _silent;

    // The matrix is multiplied by this power of two, so that no product of entries overflows.
    private readonly double _scale;
    private readonly double[] _firstColumn;
    private readonly double[] _diagonalSums;

    public LikelihoodDerivatives(SymmetricToeplitz matrix, WorkMeter meter)
    {
        var system = new SymmetricSystem(matrix);
        if (!(matrix.FirstRow[0] > 0) || Predictor.Of(system, meter) is null)
        {
            throw Gaussian.NotPositiveDefinite("The matrix");
        }

        (_scale, _silent) = (1 / system.Row.Unit, meter.Silent());
        _factorization = SymmetricToeplitz.Own(system.Row.Lags).Factorize(cancellationToken: meter.Cancellation);
        double[] unit = new double[matrix.Size];
        unit[0] = 1;
        _firstColumn = Solve(unit);
        _diagonalSums = WeightedProducts(_firstColumn, _firstColumn);
    }

    public double[] Gradient(ReadOnlySpan<double> data)
    {
        double[] image = Solve(data);
        Vectors.Scale(_scale, image, image);
        double[] gradient = LaggedProducts.Of(image, image, image.Length);
        Vectors.Combine(1, gradient, -_scale, _diagonalSums, gradient);

        // Every lag but 0 is on two diagonals.
        gradient[0] /= 2;
        RequireInRange(Vectors.MaxAbs(gradient));
        return gradient;
    }

    public double[,] Information(IReadOnlyList<double[]> rowDerivatives, WorkMeter meter)
    {
        double[,] information = new double[rowDerivatives.Count, rowDerivatives.Count];
        for (int i = 0; i < rowDerivatives.Count; i++)
        {
            double[] sums = DiagonalSumsOfSandwich(rowDerivatives[i]);
            sums[0] /= 2;
            for (int j = 0; j <= i; j++)
            {
                information[i, j] = information[j, i] = Vectors.Dot(sums, rowDerivatives[j]) * _scale;
                RequireInRange(information[i, j]);
            }

            meter.Advance(1.0 / rowDerivatives.Count);
        }

        return information;
    }

    private static void RequireInRange(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new NumericalException(
                NumericalFailure.Undefined, "The derivatives are out of a double's range; rescale the values.");
        }
    }

    /// <summary>Those of Σ⁻¹·D·Σ⁻¹, which is how fast Σ⁻¹ falls as Σ moves along D.</summary>
    private double[] DiagonalSumsOfSandwich(double[] rowDerivative)
    {
        double[] scaled = new double[rowDerivative.Length];
        Vectors.Scale(_scale, rowDerivative, scaled);
        RequireInRange(Vectors.MaxAbs(scaled));
        double[] fall = Solve(SymmetricToeplitz.Own(scaled).Multiply(_firstColumn));
        double[] sums = WeightedProducts(fall, _firstColumn);
        Vectors.Combine(1, sums, 1, WeightedProducts(_firstColumn, fall), sums);
        Vectors.Combine(1, sums, -fall[0] / _firstColumn[0], _diagonalSums, sums);
        return sums;
    }

    /// <summary>Σ_k (M − m − 2k)·a[k]·b[k + m]/u[0] for every m.</summary>
    private double[] WeightedProducts(double[] a, double[] b)
    {
        _silent.Advance(0);
        double[] sums = LaggedProducts.Of(Ramped(a), b, a.Length);
        Vectors.Combine(
            1 / _firstColumn[0], sums, 1 / _firstColumn[0], LaggedProducts.Of(a, Ramped(b), a.Length), sums);
        return sums;
    }

    private static double[] Ramped(double[] values)
    {
        double[] ramped = LargeArrays.Uninitialized(values.Length);
        for (int k = 0; k < values.Length; k++)
        {
            ramped[k] = (0.5 * values.Length - k) * values[k];
        }

        return ramped;
    }

    private double[] Solve(ReadOnlySpan<double> vector) => _factorization.Solve(vector, _silent.Cancellation).Values;
}
