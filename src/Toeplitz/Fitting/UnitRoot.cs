using Toeplitz.Fitting.Likelihoods;
using Toeplitz.LinearAlgebra;
using Column = System.ArraySegment<double>;

namespace Toeplitz.Fitting;

/// <summary>
/// Whether a series wanders like a random walk, whatever model is fitted to it: the augmented Dickey-Fuller test.
/// </summary>
internal static class UnitRoot
{
    private const int FewestValues = 20;
    private const int MostLags = 13;

    // The test's 5% points for a long series.
    private const double CriticalAboutMean = -2.86;
    private const double CriticalAboutTrend = -3.41;

    /// <summary>
    /// True if neighbours are strongly correlated, and the test cannot rule a random walk out. Gaps are closed up.
    /// </summary>
    public static bool IsPlausible(StandardSeries series)
    {
        double[] values = series.Missing.Length == 0 ? series.Values : series.Observed<double>(series.Values);
        if (values.Length < FewestValues || !IsPersistent(values, series.HasTrend))
        {
            return false;
        }

        int mostLags = Math.Min(MostLags, values.Length / 8);
        Column[] columns = Columns(values, mostLags, series.HasTrend);
        int level = series.Regressors, lags = BestLags(columns, level + 1);

        // With the level as the last regressor, its t statistic can be read off the factor.
        using CholeskyFactor factor =
            Gram([.. columns[..level], .. columns[(level + 1)..(level + 1 + lags)], columns[level], columns[^1]]);
        if (!factor.Factorize(WorkMeter.None))
        {
            return true;
        }

        double spread = factor.Row(factor.Size - 1)[^1] / Math.Sqrt(columns[0].Count - factor.Size + 1);
        return factor.Row(factor.Size - 2)[^1] / spread > (series.HasTrend ? CriticalAboutTrend : CriticalAboutMean);
    }

    // This clears series with slow cycles, against which the test has little power, and spares
    // most others the regression.
    [MethodImpl(Kernel)]
    private static bool IsPersistent(double[] values, bool hasTrend)
    {
        const double StrongCorrelation = 0.7;

        // The mean squared partial sum of a random walk, over n² times its variance, is smaller
        // about once in a hundred.
        double smallest = hasTrend ? 0.0022 : 0.0055;
        double sum = 0, squares = 0, count = values.Length;
        foreach (double value in values)
        {
            sum += value;
            squares += sum * sum;
        }

        return squares > smallest * Math.Pow(count, 3)
            && Vectors.Dot(values.AsSpan(1), values) > StrongCorrelation * count;
    }

    /// <summary>
    /// Ones, perhaps time, the last value, the earlier changes, and at the end the change that they are to explain.
    /// </summary>
    private static Column[] Columns(double[] values, int lags, bool hasTrend)
    {
        int rows = values.Length - 1 - lags;
        double[] changes = new double[values.Length - 1], ones = new double[rows];
        Vectors.Combine(1, values.AsSpan(1), -1, values, changes);
        Array.Fill(ones, 1);
        List<Column> columns = [ones];
        if (hasTrend)
        {
            columns.Add(Enumerable.Range(0, rows).Select(row => (double)row / rows).ToArray());
        }

        columns.Add(new Column(values, lags, rows));
        for (int lag = 1; lag <= lags; lag++)
        {
            columns.Add(new Column(changes, lags - lag, rows));
        }

        return [.. columns, new Column(changes, lags, rows)];
    }

    /// <summary>
    /// The number of earlier changes that the Bayesian criterion prefers; the factor holds every nested regression.
    /// </summary>
    private static int BestLags(Column[] columns, int alwaysIn)
    {
        using CholeskyFactor factor = Gram(columns);
        if (!factor.Factorize(WorkMeter.None))
        {
            return 0;
        }

        int rows = columns[0].Count, best = 0;
        double unexplained = 0, lowest = double.PositiveInfinity;
        for (int regressors = factor.Size - 1; regressors >= alwaysIn; regressors--)
        {
            unexplained += Math.Pow(factor.Row(regressors)[^1], 2);
            double criterion = rows * Math.Log(unexplained) + regressors * Math.Log(rows);
            if (criterion <= lowest)
            {
                (best, lowest) = (regressors - alwaysIn, criterion);
            }
        }

        return best;
    }

    private static CholeskyFactor Gram(Column[] columns)
    {
        var gram = new CholeskyFactor(columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = i; j < columns.Length; j++)
            {
                gram.Row(i)[j] = Vectors.Dot(columns[i], columns[j]);
            }
        }

        return gram;
    }
}
