using System.Runtime.Intrinsics;
using Toeplitz.Matrices;
using Columns = System.Runtime.Intrinsics.Vector256<double>;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// One pass of an ARMA model over a series. The values, the ones and the times go through side by side, as
/// the lanes of a vector. A step costs O(r²) for a state of size r until the covariance has settled, and O(r)
/// from then to the next gap.
/// </summary>
internal sealed class KalmanFilter
{
    // Sums are kept by blocks, so that their rounding error does not grow with the length.
    private const int Block = 2048;

    private readonly StandardSeries _series;
    private readonly WorkMeter _meter;
    private readonly StateCovariance _covariance;
    private readonly Columns[] _state;
    private readonly Columns[] _blockProducts = new Columns[3];
    private readonly CompensatedSum[] _products = new CompensatedSum[9];
    private readonly double _firstTime;
    private readonly double _tick;
    private CompensatedSum _logDeterminant;

    // The variances of single steps are multiplied up, since a logarithm would cost as much as the step.
    private double _pendingDeterminant = 1;

    /// <param name="model">An ARMA model, with or without a nugget.</param>
    /// <param name="series">Gives the gaps and the times.</param>
    /// <param name="meter">Asked about cancellation.</param>
    public KalmanFilter(CorrelationModel model, StandardSeries series, WorkMeter meter)
    {
        (_series, _meter) = (series, meter);
        (_firstTime, _tick) = (series.Time(0), 1.0 / series.Length);
        _covariance = model is NuggetModel noisy
            ? new StateCovariance((ArmaModel)noisy.Signal, noisy.Share)
            : new StateCovariance((ArmaModel)model, 0);
        _state = new Columns[_covariance.Size + 1];
    }

    /// <summary>The least variance that a prediction error has had.</summary>
    public double LeastVariance { get; private set; } = 1;

    /// <summary>Runs over the values, and writes the innovations if there is room for them.</summary>
    [MethodImpl(Kernel)]
    public void Run(double[] values, Span<double> innovations)
    {
        bool settled = false;
        for (int place = 0, gaps = 0, blockEnd = Block; place < values.Length;)
        {
            int runEnd = _series.RunEnd(gaps);
            if (place == runEnd)
            {
                Skip();
                (settled, gaps, place) = (false, gaps + 1, place + 1);
            }
            else
            {
                int end = settled ? Math.Min(runEnd, blockEnd) : place + 1;
                settled = settled || _covariance.Step(observed: true);
                Observe(values, place, end, innovations);
                place = end;
            }

            if (place == blockEnd || place == values.Length)
            {
                CloseBlock();
                blockEnd += Block;
            }
        }
    }

    /// <summary>After a run over the series' own values.</summary>
    public Profile? ToProfile()
    {
        double[,] gram = new double[3, 3];
        for (int i = 0; i < _products.Length; i++)
        {
            gram[i / 3, i % 3] = _products[i].Value;
        }

        double logDeterminant = _logDeterminant.Value + Math.Log(_pendingDeterminant);
        return Profile.Of(_series, logDeterminant, gram, 1 / Math.Max(LeastVariance, _covariance.LeastVariance));
    }

    /// <summary>After a run, carries on past the end.</summary>
    public Predictions Predict(int steps)
    {
        var predictions = new Predictions(new double[steps], new double[steps]);
        for (int step = 0; step < steps; step++)
        {
            _meter.Advance(0);
            predictions.Means[step] = _state[0][0];
            Skip();
            predictions.Variances[step] = _covariance.Variance;
        }

        return predictions;
    }

    [MethodImpl(Kernel)]
    private void Skip()
    {
        _covariance.Step(observed: false);
        Columns predicted = _state[0];
        for (int i = 0; i < _covariance.Size; i++)
        {
            _state[i] = _state[i + 1] + predicted * _covariance.Ar[i];
        }
    }

    /// <summary>Takes in observed values that share one gain.</summary>
    [MethodImpl(JitKernel)]
    private void Observe(double[] values, int start, int end, Span<double> innovations)
    {
        double[] ar = _covariance.Ar, gain = _covariance.Gain;
        Columns[] state = _state;
        double variance = _covariance.Variance, scale = innovations.IsEmpty ? 0 : 1 / Math.Sqrt(variance);
        Columns regressors = Vector256.Create(0, 1, _firstTime + start * _tick, 0);
        Columns tick = Vector256.Create(0, 0, _tick, 0);
        Columns predicted = state[0], withValues = default, squares = default, withOnes = default;
        Columns firstAr = Vector256.Create(ar[0]), firstGain = Vector256.Create(gain[0]);
        for (int place = start; place < end; place++, regressors += tick)
        {
            Columns error = Vector256.CreateScalar(values[place]) + regressors - predicted;
            Columns next = Vector256.MultiplyAddEstimate(
                firstGain, error, Vector256.MultiplyAddEstimate(firstAr, predicted, state[1]));
            for (int i = 1; i < ar.Length; i++)
            {
                state[i] = Vector256.MultiplyAddEstimate(
                    Vector256.Create(gain[i]), error, state[i + 1] + predicted * ar[i]);
            }

            predicted = next;
            withValues += error * error.ToScalar();
            withOnes += error * Vector256.Shuffle(error, Vector256.Create(1L));
            squares += error * error;
            if (!innovations.IsEmpty)
            {
                innovations[place] = error.ToScalar() * scale;
            }
        }

        state[0] = predicted;
        Columns precision = Vector256.Create(1 / variance);
        _blockProducts[0] += withValues * precision;
        _blockProducts[1] += withOnes * precision;
        _blockProducts[2] += squares * precision;
        CountVariance(variance, end - start);
    }

    [MethodImpl(Inline)]
    private void CountVariance(double variance, int steps)
    {
        const double Small = 1e-200;
        LeastVariance = double.MinNative(LeastVariance, variance);
        if (steps == 1 && _pendingDeterminant > Small)
        {
            _pendingDeterminant *= variance;
            return;
        }

        _logDeterminant.Add(steps * Math.Log(variance) + Math.Log(_pendingDeterminant));
        _pendingDeterminant = 1;
    }

    private void CloseBlock()
    {
        _meter.Advance(0);
        for (int row = 0; row < 3; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                _products[3 * row + column].Add(_blockProducts[column][row]);
            }
        }

        Array.Clear(_blockProducts);
    }
}
