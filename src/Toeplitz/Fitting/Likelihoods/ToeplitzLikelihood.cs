using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// For any model: the inverse of the whole Toeplitz matrix Σ, in O(n log² n), corrected for k gaps through K, the k × k
/// part of Σ⁻¹ at the missing places. The observed values' matrix has the determinant det Σ·det K.
/// </summary>
internal sealed class ToeplitzLikelihood(StandardSeries series) : ExactLikelihood(series)
{
    // Residuals may cost as much as one likelihood, or this many products if that is more.
    private const double LeastWorkForResiduals = 4e8;

    public override double Cost => 400.0 * Series.Length + Math.Pow(Missing.Length, 2) * (40 + Missing.Length / 100.0);

    public override bool IsLight => Series.Length <= 1 << 17 && Missing.Length <= 1000;

    private int[] Missing => Series.Missing;

    public override Profile? Evaluate(CorrelationModel model, WorkMeter meter)
    {
        if (ToeplitzInverse.Of(model, Series.Length, meter) is not { Condition: <= Profile.LargestCondition } inverse)
        {
            return null;
        }

        using var gaps = new CholeskyFactor(Missing.Length);
        if (!Factorize(inverse, gaps, meter))
        {
            return null;
        }

        int length = Series.Length, count = Series.Regressors + 1;
        using Scratch columns = new((long)count * length), image = new(length);
        double[,] gram = new double[count, count];
        for (int i = 0; i < count; i++)
        {
            meter.Advance(0);
            Span<double> column = columns.Span.Slice(i * length, length);
            Series.WriteColumn(i, column);
            Solve(inverse, gaps, column, image.Span);
            for (int j = 0; j <= i; j++)
            {
                gram[i, j] = Vectors.Dot(image.Span, columns.Span[(j * length)..]);
            }
        }

        return Profile.Of(Series, inverse.LogDeterminant + gaps.LogDeterminant(), gram, inverse.Condition);
    }

    public override Predictions Predict(CorrelationModel model, double[] centred, int steps, WorkMeter meter)
    {
        ToeplitzInverse inverse = ToeplitzInverse.Of(model, Series.Length, meter)!;
        using var gaps = new CholeskyFactor(Missing.Length);
        Factorize(inverse, gaps, meter);
        double[] row = model.Row(Series.Length + steps), weights = new double[Series.Length];
        Solve(inverse, gaps, LargeArrays.CopyOf(centred), weights);
        Array.Reverse(weights);
        double[] means = LaggedProducts.Of(weights, row.AsSpan(1), steps);

        // The covariances of later values with the errors of predicting the last value, and the
        // first, from all the others.
        double[] reversed = LargeArrays.CopyOf(inverse.Filter);
        Array.Reverse(reversed);
        double[] withLast = LaggedProducts.Of(inverse.Filter, row, steps);
        double[] withFirst = LaggedProducts.Of(reversed, row.AsSpan(1), steps);

        // Looking a step further is like losing the last value of the past, and gaining one before the first.
        double[] variances = new double[steps];
        CompensatedSum variance = default;
        for (int step = 0; step < steps; step++)
        {
            variance.Add((withLast[step] - withFirst[step]) * (withLast[step] + withFirst[step]) / inverse.Variance);
            variances[step] = variance.Value;
        }

        if (Missing.Length > 0)
        {
            AddVarianceOfGaps(variances);
        }

        return new Predictions(means, variances);

        // The same two changes take one step's prediction weights to the next's; those on the gaps
        // carry their uncertainty.
        void AddVarianceOfGaps(double[] variances)
        {
            double[] sliding = new double[Series.Length + steps], atGaps = new double[Missing.Length];
            sliding[^1] = 1;
            for (int step = 0; step < steps; step++)
            {
                meter.Advance(0);
                Span<double> earlier = sliding.AsSpan(steps - step, Series.Length);
                Span<double> current = sliding.AsSpan(steps - step - 1, Series.Length);
                Vectors.Combine(-withLast[step] / inverse.Variance, reversed, 1, earlier, earlier);
                Vectors.Combine(withFirst[step] / inverse.Variance, inverse.Filter, 1, current, current);
                Gather(current, atGaps);
                gaps.Whiten(atGaps);
                variances[step] += Vectors.Dot(atGaps, atGaps);
            }
        }
    }

    public override Innovations Whiten(CorrelationModel model, double[] centred, WorkMeter meter) =>
        new LongAutoregression(model, Series, Math.Max(Cost, LeastWorkForResiduals)).Whiten(centred, meter);

    private bool Factorize(ToeplitzInverse inverse, CholeskyFactor gaps, WorkMeter meter)
    {
        if (Missing.Length > 0)
        {
            InverseAtGaps.Write(inverse, Missing, gaps, meter);
        }

        return gaps.Factorize(meter);
    }

    /// <summary>
    /// Applies the inverse of the observed values' matrix. The column's missing places are set so that Σ⁻¹
    /// gives 0 there; its product with the image is then the exact quadratic form, and errors in those
    /// places enter it only squared.
    /// </summary>
    private void Solve(ToeplitzInverse inverse, CholeskyFactor gaps, Span<double> column, Span<double> image)
    {
        inverse.Apply(column, image);
        if (Missing.Length == 0)
        {
            return;
        }

        double[] atGaps = new double[Missing.Length];
        Gather(image, atGaps);
        gaps.Solve(atGaps);
        for (int i = 0; i < Missing.Length; i++)
        {
            column[Missing[i]] = -atGaps[i];
        }

        inverse.Apply(column, image);
    }

    private void Gather(ReadOnlySpan<double> sequence, double[] atGaps)
    {
        for (int i = 0; i < Missing.Length; i++)
        {
            atGaps[i] = sequence[Missing[i]];
        }
    }
}
