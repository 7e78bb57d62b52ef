using Toeplitz.Solvers;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// The inverse of a positive definite correlation matrix of size n, held as its prediction error filter a and
/// that filter's variance V. Down each diagonal, Σ⁻¹(i, j) − Σ⁻¹(i − 1, j − 1) = (a[i]·a[j] − a[n −
/// i]·a[n − j])/V, where a[n] is 0.
/// </summary>
internal sealed class ToeplitzInverse
{
    private const int LargeSize = 1 << 19;

    private readonly Predictor _predictor;
    private readonly InverseFormula<double> _formula;

    private ToeplitzInverse(Predictor predictor, double condition) =>
        (_predictor, _formula, Condition) = (predictor, InverseFormula.Of(predictor), condition);

    public double[] Filter => _predictor.Filter;

    public double Variance => _predictor.Variance;

    public double LogDeterminant => _predictor.LogDeterminant;

    public double Condition { get; }

    public int Size => Filter.Length;

    /// <summary>Null if the matrix is too near singular.</summary>
    public static ToeplitzInverse? Of(CorrelationModel model, int size, WorkMeter meter)
    {
        // The arrays of the last evaluation are garbage by now. Left to itself, the collector
        // lets several sets pile up.
        if (size >= LargeSize)
        {
            GC.Collect();
        }

        var system = new SymmetricSystem(SymmetricToeplitz.FromModel(model, size));
        try
        {
            return Predictor.Of(system, meter) is { } predictor
                ? new ToeplitzInverse(predictor, predictor.Condition(system))
                : null;
        }
        catch (NumericalException error) when (error.Failure == NumericalFailure.NotConverged)
        {
            return null;
        }
    }

    /// <summary>The image must not overlap the vector.</summary>
    public void Apply(ReadOnlySpan<double> vector, Span<double> image) => _formula.Apply(vector, image);
}
