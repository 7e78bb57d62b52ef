using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>The best linear predictors of a stationary series from its autocovariances, by the Durbin-Levinson recursion.</summary>
public sealed class LinearPrediction
{
    private readonly double[] _coefficients;
    private readonly double[] _partials;
    private readonly double[] _variances;

    internal LinearPrediction(ScaledRow row, WorkMeter meter)
    {
        int order = row.Size - 1;
        (_coefficients, _partials, _variances) = (new double[order], new double[order], new double[order + 1]);
        using var recursion = new DurbinRecursion(row.Lags);
        for (int k = 0; k <= order; k++)
        {
            if (!(recursion.Variance > Elementary.Epsilon * Math.Abs(row.Lags[0])))
            {
                throw new NumericalException(
                    NumericalFailure.NotPositiveDefinite,
                    Invariant($"The matrix is not positive definite: its leading block of size {k + 1} is not."));
            }

            _variances[k] = recursion.Variance * row.Unit;
            if (k < order)
            {
                _partials[k] = recursion.Step();
                meter.Advance(2.0 * k / order / order);
            }
        }

        Vectors.Scale(-1, recursion.Filter[..order], _coefficients);
        Array.Reverse(_coefficients);
    }

    /// <summary>φ₁ … φ_p of the highest order p: the prediction of x_t is Σ φ_j·x_{t−j}. They solve the Yule-Walker equations.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients;

    /// <summary>The partial autocorrelations at lags 1 … p.</summary>
    public ReadOnlySpan<double> PartialAutocorrelations => _partials;

    /// <summary>The variances of the prediction error at orders 0 … p.</summary>
    public ReadOnlySpan<double> InnovationVariances => _variances;
}
