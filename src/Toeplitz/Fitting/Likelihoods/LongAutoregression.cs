using Toeplitz.Matrices;
using Toeplitz.Solvers;

namespace Toeplitz.Fitting.Likelihoods;

/// <summary>
/// The innovations of any model, from Durbin's predictors of rising order up to a highest one, which serves from then
/// on. The missing values within its reach are carried along as unknowns, with their means and their covariance.
/// </summary>
internal sealed class LongAutoregression
{
    private const int HighestOrder = 1 << 14;
    private const int LowestOrder = 32;

    private readonly StandardSeries _series;
    private readonly double[] _row;
    private readonly int _order;

    // Missing value number g has slot g modulo the number of slots; a slot that is not in use has the weight 0.
    private readonly double[] _means;
    private readonly double[] _weights;
    private readonly double[] _withError;
    private readonly double[][] _covariance;

    /// <param name="model">The correlations.</param>
    /// <param name="series">Gives the gaps.</param>
    /// <param name="mostWork">
    /// The order is halved until updating the unknowns' covariance takes no more products than this.
    /// </param>
    public LongAutoregression(CorrelationModel model, StandardSeries series, double mostWork)
    {
        _series = series;
        _order = Math.Min(series.Length - 1, HighestOrder);
        while (_order > LowestOrder && Math.Pow(MostUnknowns(), 2) * StepsWithUnknowns() > mostWork)
        {
            _order /= 2;
        }

        _row = model.Row(_order + 1);
        int slots = MostUnknowns();
        (_means, _weights, _withError) = (new double[slots], new double[slots], new double[slots]);
        _covariance = Array.ConvertAll(_means, _ => new double[slots]);
    }

    public Innovations Whiten(double[] centred, WorkMeter meter)
    {
        double[] innovations = new double[centred.Length];
        int[] missing = _series.Missing;
        using var recursion = new DurbinRecursion(_row);
        for (int place = 0, oldest = 0, next = 0; place < centred.Length; place++)
        {
            meter.Advance(0);
            if (place <= _order)
            {
                FilterWithZeros(recursion, centred, place, innovations);
            }

            while (oldest < next && missing[oldest] < place - _order)
            {
                _weights[oldest++ % _weights.Length] = 0;
            }

            for (int gap = oldest; gap < next; gap++)
            {
                _weights[gap % _weights.Length] = recursion.Filter[^(place - missing[gap] + 1)];
            }

            bool hasUnknowns = oldest < next;
            double error = innovations[place] + (hasUnknowns ? Vectors.Dot(_weights, _means) : 0);
            double variance = recursion.Variance + (hasUnknowns ? VarianceOfUnknowns() : 0);
            if (place == _series.RunEnd(next))
            {
                AddUnknown(next++ % _weights.Length, -error, variance, hasUnknowns);
                innovations[place] = 0;
                continue;
            }

            innovations[place] = error / Math.Sqrt(variance);
            for (int slot = 0; hasUnknowns && slot < _means.Length; slot++)
            {
                double gain = _withError[slot] / variance;
                _means[slot] -= gain * error;
                Vectors.Combine(-gain, _withError, 1, _covariance[slot], _covariance[slot]);
            }
        }

        return new Innovations(innovations, recursion.Variance);
    }

    /// <summary>
    /// The prediction error if the missing values were 0. The last order gives all later places at once.
    /// </summary>
    private void FilterWithZeros(DurbinRecursion recursion, double[] centred, int place, double[] errors)
    {
        if (place > 0)
        {
            recursion.Step();
        }

        if (place < _order)
        {
            errors[place] = Vectors.Dot(recursion.Filter, centred);
        }
        else
        {
            LaggedProducts.Write(recursion.Filter, centred, errors.AsSpan(place));
        }
    }

    private double VarianceOfUnknowns()
    {
        for (int slot = 0; slot < _weights.Length; slot++)
        {
            _withError[slot] = Vectors.Dot(_covariance[slot], _weights);
        }

        return Vectors.Dot(_withError, _weights);
    }

    private void AddUnknown(int slot, double mean, double variance, bool hasOthers)
    {
        for (int other = 0; other < _means.Length; other++)
        {
            _covariance[slot][other] = _covariance[other][slot] = hasOthers ? -_withError[other] : 0;
        }

        (_means[slot], _covariance[slot][slot]) = (mean, variance);
    }

    private int MostUnknowns()
    {
        int[] missing = _series.Missing;
        int most = 0;
        for (int gap = 0, oldest = 0; gap < missing.Length; gap++)
        {
            while (missing[oldest] < missing[gap] - _order)
            {
                oldest++;
            }

            most = Math.Max(most, gap - oldest + 1);
        }

        return most;
    }

    private double StepsWithUnknowns()
    {
        double steps = 0;
        for (int gap = 0; gap < _series.Missing.Length; gap++)
        {
            steps += Math.Min(_order, _series.RunEnd(gap + 1) - _series.Missing[gap]);
        }

        return steps;
    }
}
