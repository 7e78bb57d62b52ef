using Toeplitz.Matrices;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// A series from its first observed value to its last, less its least-squares mean or line, and scaled to variance 1.
/// Everything is fitted to this, so no result depends on the unit or the offset.
/// </summary>
internal sealed class StandardSeries
{
    /// <exception cref="ArgumentException">A value is infinite, or the series does not vary.</exception>
    public StandardSeries(ReadOnlySpan<double> series, bool hasTrend)
    {
        Limits.Require(series.Length, Limits.SolveSize, "fitting a model");
        (HasTrend, GivenLength) = (hasTrend, series.Length);
        int end = series.Length;
        while (end > 0 && double.IsNaN(series[end - 1]))
        {
            end--;
        }

        while (Start < end && double.IsNaN(series[Start]))
        {
            Start++;
        }

        Values = LargeArrays.CopyOf(series[Start..end]);
        Missing = ClearMissing(Values, Start);
        if (Count < 3)
        {
            throw new ArgumentException(
                $"The series has {Wording.Count(Count, "observed value")}, too few for any model.", nameof(series));
        }

        double largest = Vectors.MaxAbs(Values);
        RemoveLine();
        Scale = Vectors.Norm(Values) / Math.Sqrt(Count);
        if (Complaint(largest) is { } complaint)
        {
            throw new ArgumentException(complaint, nameof(series));
        }

        Vectors.Scale(1 / Scale, Values, Values);
    }

    /// <summary>With 0 in the missing places.</summary>
    public double[] Values { get; }

    /// <summary>The missing places in <see cref="Values"/>, ascending.</summary>
    public int[] Missing { get; }

    public bool HasTrend { get; }

    /// <summary>The missing values that came before the first observed one.</summary>
    public int Start { get; }

    public int GivenLength { get; }

    public int Length => Values.Length;

    /// <summary>The observed values.</summary>
    public int Count => Length - Missing.Length;

    /// <summary>The columns of the design: ones, and time for a trend.</summary>
    public int Regressors => HasTrend ? 2 : 1;

    /// <summary>The given series is Level + Rise·Time + Scale·Values.</summary>
    public double Level { get; private set; }

    public double Rise { get; private set; }

    public double Scale { get; }

    /// <summary>
    /// From about −1/2 at the first value to 1/2 at the last, which keeps the regression well conditioned.
    /// </summary>
    public double Time(long place) => (place - 0.5 * (Length - 1)) / Length;

    /// <summary>The values, then each regressor, with 0 in the missing places.</summary>
    public void WriteColumn(int column, Span<double> destination)
    {
        if (column == 0)
        {
            Values.CopyTo(destination);
            return;
        }

        destination.Fill(1);
        for (int i = 0; column == 2 && i < Length; i++)
        {
            destination[i] = Time(i);
        }

        ClearMissingPlaces(destination);
    }

    /// <summary>The values less a line, with 0 in the missing places.</summary>
    public double[] Less(double level, double rise)
    {
        double[] centred = LargeArrays.CopyOf(Values);
        Subtract(centred, level, rise);
        return centred;
    }

    /// <summary>The entries of a sequence at the observed places.</summary>
    public T[] Observed<T>(ReadOnlySpan<T> sequence)
    {
        var kept = new T[Count];
        for (int gap = 0, from = 0; gap <= Missing.Length; gap++)
        {
            int end = RunEnd(gap);
            sequence[from..end].CopyTo(kept.AsSpan(from - gap));
            from = end + 1;
        }

        return kept;
    }

    /// <summary>Where the observed values stop that follow this many missing ones.</summary>
    public int RunEnd(int gapsPassed) => gapsPassed < Missing.Length ? Missing[gapsPassed] : Length;

    /// <summary>The number of pairs of observed values at each lag.</summary>
    public double[] Pairs(int lags)
    {
        if (Missing.Length > 0)
        {
            using var mask = new Scratch(Length);
            WriteColumn(1, mask.Span);
            return Array.ConvertAll(LaggedProducts.Of(mask.Span, mask.Span, lags), count => Math.Round(count));
        }

        double[] pairs = new double[lags];
        for (int m = 0; m < lags; m++)
        {
            pairs[m] = Math.Max(0, Length - m);
        }

        return pairs;
    }

    /// <summary>
    /// The sample autocorrelations of a centred sequence with this series' gaps, made up for the pairs that they take.
    /// </summary>
    public double[] Autocorrelations(ReadOnlySpan<double> centred, int lags) =>
        Autocorrelations(LaggedProducts.Of(centred, centred, lags), Pairs(lags));

    public double[] Autocorrelations(double[] products, double[] pairs)
    {
        double variance = products[0] / Count;
        double[] correlations = new double[products.Length];
        for (int m = 0; m < products.Length; m++)
        {
            correlations[m] = pairs[m] > 0 ? products[m] / pairs[m] * (Length - m) / Length / variance : 0;
        }

        return correlations;
    }

    /// <summary>Takes a line from the observed places of a sequence.</summary>
    [MethodImpl(Kernel)]
    public void Subtract(Span<double> sequence, double level, double rise)
    {
        double step = rise / Length, middle = 0.5 * (Length - 1);
        for (int i = 0; i < sequence.Length; i++)
        {
            sequence[i] = (sequence[i] - level) - step * (i - middle);
        }

        ClearMissingPlaces(sequence);
    }

    private static int[] ClearMissing(double[] series, int start)
    {
        if (Vectors.MaxAbs(series) <= Require.LargestMagnitude)
        {
            return [];
        }

        List<int> missing = [];
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsNaN(series[i]))
            {
                missing.Add(i);
                series[i] = 0;
            }
            else if (Math.Abs(series[i]) > Require.LargestMagnitude)
            {
                throw new ArgumentException(
                    Invariant($"The value at index {start + i} (counting from 0) is {series[i]}, ")
                    + "past the limit of 1e290 in magnitude.",
                    nameof(series));
            }
        }

        return [.. missing];
    }

    private void ClearMissingPlaces(Span<double> sequence)
    {
        foreach (int place in Missing)
        {
            sequence[place] = 0;
        }
    }

    // The second round removes the first one's rounding error, which is large beside a small
    // spread about a large offset.
    private void RemoveLine()
    {
        using var times = new Scratch(HasTrend ? Length : 0);
        double meanTime = 0;
        if (HasTrend)
        {
            WriteColumn(2, times.Span);
            meanTime = Vectors.Sum(times.Span) / Count;
            Subtract(times.Span, meanTime, 0);
        }

        for (int round = 0; round < 2; round++)
        {
            double rise = HasTrend ? Vectors.Dot(times.Span, Values) / Vectors.Dot(times.Span, times.Span) : 0;
            double level = Vectors.Sum(Values) / Count - rise * meanTime;
            Subtract(Values, level, rise);
            Level += level;
            Rise += rise;
        }
    }

    private string? Complaint(double largest)
    {
        const double LargestScale = 1e140;
        if (Scale <= Elementary.Epsilon * largest)
        {
            return Math.Abs(Rise) <= 4 * Elementary.Epsilon * largest
                ? "The series is constant: its variance is 0, so there is nothing to fit."
                : "The series is a straight line: its variance about the trend is 0, so there is nothing to fit.";
        }

        return Scale is < 1 / LargestScale or > LargestScale
            ? "The variance of the series is past the limits of 1e-280 and 1e280; rescale the values."
            : null;
    }
}
