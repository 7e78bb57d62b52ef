using Toeplitz.LinearAlgebra;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// For a series of which most is missing: the Cholesky factor of the m observed values' correlation matrix, in O(m³).
/// </summary>
internal sealed class DenseLikelihood(StandardSeries series) : ExactLikelihood(series)
{
    private readonly int[] _places = series.Observed<int>(Indices.UpTo(series.Length));

    public override double Cost => 30.0 * Series.Length + Math.Pow(_places.Length, 2) * (5 + _places.Length / 100.0);

    public override bool IsLight => _places.Length <= 1000 && Series.Length <= 1 << 17;

    public override Profile? Evaluate(CorrelationModel model, WorkMeter meter)
    {
        double[] row = model.Row(Series.Length);
        using CholeskyFactor factor = Matrix(row);
        if (!factor.Factorize(meter))
        {
            return null;
        }

        using var column = new Scratch(Series.Length);
        double[][] whitened = new double[Series.Regressors + 1][];
        double[,] gram = new double[whitened.Length, whitened.Length];
        for (int i = 0; i < whitened.Length; i++)
        {
            Series.WriteColumn(i, column.Span);
            whitened[i] = Series.Observed<double>(column.Span);
            factor.Whiten(whitened[i]);
            for (int j = 0; j <= i; j++)
            {
                gram[i, j] = Vectors.Dot(whitened[i], whitened[j]);
            }
        }

        // The largest eigenvalue is about the sum of a row, and the smallest about the least pivot.
        double largest = _places.Sum(place => Math.Abs(row[Math.Abs(place - _places[_places.Length / 2])]));
        return Profile.Of(Series, factor.LogDeterminant(), gram, largest / LeastPivot(factor));
    }

    public override Predictions Predict(CorrelationModel model, double[] centred, int steps, WorkMeter meter)
    {
        double[] row = model.Row(Series.Length + steps);
        using CholeskyFactor factor = Matrix(row);
        double[] whitened = FactorizeAndWhiten(factor, centred, meter), correlations = new double[_places.Length];
        var predictions = new Predictions(new double[steps], new double[steps]);
        for (int step = 0; step < steps; step++)
        {
            meter.Advance(0);
            for (int i = 0; i < _places.Length; i++)
            {
                correlations[i] = row[Series.Length + step - _places[i]];
            }

            factor.Whiten(correlations);
            predictions.Means[step] = Vectors.Dot(correlations, whitened);
            predictions.Variances[step] = 1 - Vectors.Dot(correlations, correlations);
        }

        return predictions;
    }

    public override Innovations Whiten(CorrelationModel model, double[] centred, WorkMeter meter)
    {
        using CholeskyFactor factor = Matrix(model.Row(Series.Length));
        double[] whitened = FactorizeAndWhiten(factor, centred, meter), innovations = new double[Series.Length];
        for (int i = 0; i < _places.Length; i++)
        {
            innovations[_places[i]] = whitened[i];
        }

        return new Innovations(innovations, LeastPivot(factor));
    }

    private static double LeastPivot(CholeskyFactor factor) =>
        Enumerable.Range(0, factor.Size).Min(i => Math.Pow(factor.Row(i)[i], 2));

    private double[] FactorizeAndWhiten(CholeskyFactor factor, double[] centred, WorkMeter meter)
    {
        factor.Factorize(meter);
        double[] observed = Series.Observed<double>(centred);
        factor.Whiten(observed);
        return observed;
    }

    private CholeskyFactor Matrix(double[] row)
    {
        var matrix = new CholeskyFactor(_places.Length);
        for (int i = 0; i < _places.Length; i++)
        {
            Span<double> entries = matrix.Row(i);
            for (int j = i; j < _places.Length; j++)
            {
                entries[j] = row[_places[j] - _places[i]];
            }
        }

        return matrix;
    }
}
