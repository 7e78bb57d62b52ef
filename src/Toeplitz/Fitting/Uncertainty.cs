using Toeplitz.Fitting.Likelihoods;

namespace Toeplitz.Fitting;

/// <summary>
/// The estimates in the series' own unit, and their covariance: the inverse of the observed information. That is the
/// inverse curvature of the profile likelihood, carried over to each estimate, plus what line and variance have for a
/// known model.
/// </summary>
internal sealed class Uncertainty
{
    // Along an axis with less curvature, one standard error would span the whole range several times.
    private const double LeastCurvature = 0.02;

    private readonly Maximum _maximum;
    private readonly int _dimension;

    // For each coefficient, its derivatives along the axes of the likelihood; null where it has no standard error.
    private readonly double[]?[] _derivatives;

    // Mean and slope as combinations of the profile's level and rise.
    private readonly double[][] _lineWeights;

    public Uncertainty(Maximum maximum)
    {
        (_maximum, _dimension) = (maximum, maximum.Space.Dimension);
        StandardSeries series = maximum.Series;
        double firstTime = series.Time(-series.Start);
        _lineWeights = [[series.Scale, series.Scale * firstTime], [0, series.Scale / series.Length]];
        _derivatives = new double[_dimension + series.Regressors][];
        WriteParameterDerivatives();
        for (int i = 0; i < series.Regressors; i++)
        {
            _derivatives[_dimension + i] = Derivatives(profile => Line(i, profile));
        }

        Coefficients = new Estimate[_derivatives.Length];
        double[] values = maximum.Space.ValuesAt(maximum.Best.Point);
        for (int i = 0; i < _dimension; i++)
        {
            Describe(i, maximum.Space.Parameters[i].Name, values[i]);
        }

        Describe(_dimension, "mean", series.Level + series.Rise * firstTime + Line(0, maximum.Profile));
        if (series.HasTrend)
        {
            Describe(_dimension + 1, "slope", series.Rise / series.Length + Line(1, maximum.Profile));
        }

        double variance = maximum.Profile.Variance * series.Scale * series.Scale;
        double[] ofLogarithm = Derivatives(profile => Math.Log(profile.Variance));
        Variance = new Estimate(
            "variance", variance, variance * Math.Sqrt(2.0 / series.Count + ThroughModel(ofLogarithm, ofLogarithm)));
    }

    /// <summary>The model's parameters, the mean, and the slope if there is one.</summary>
    public Estimate[] Coefficients { get; }

    public Estimate Variance { get; }

    public double? Covariance(int i, int j)
    {
        if (_derivatives[i] is not { } first || _derivatives[j] is not { } second)
        {
            return null;
        }

        double ofLine = Math.Min(i, j) < _dimension
            ? 0
            : ForKnownModel(_lineWeights[i - _dimension], _lineWeights[j - _dimension]);
        return ThroughModel(first, second) + ofLine;
    }

    private void Describe(int index, string name, double value) =>
        Coefficients[index] = new Estimate(
            name, value, Covariance(index, index) is { } variance ? Math.Sqrt(variance) : null);

    private double Line(int which, Profile profile) =>
        _lineWeights[which][0] * profile.Level + _lineWeights[which][1] * profile.Rise;

    private double[] Derivatives(Func<Profile, double> quantity) =>
        _maximum.Shape?.Derivatives(score => quantity(score.Profile!)) ?? [];

    private double ThroughModel(double[] first, double[] second)
    {
        double sum = 0;
        for (int axis = 0; axis < _dimension; axis++)
        {
            double curvature = _maximum.Shape!.Curvatures[axis];
            sum += curvature < LeastCurvature ? 0 : first[axis] * second[axis] / curvature;
        }

        return sum;
    }

    private double ForKnownModel(double[] first, double[] second)
    {
        double[,] line = _maximum.Profile.LineCovariance;
        double cross = first[0] * second[1] + first[1] * second[0];
        double share = first[0] * second[0] * line[0, 0] + cross * line[0, 1] + first[1] * second[1] * line[1, 1];
        return _maximum.Profile.Variance * share;
    }

    private void WriteParameterDerivatives()
    {
        const double Step = 1e-6;
        Parameter[] parameters = _maximum.Space.Parameters;
        List<ParameterKind> undetermined = _maximum.KindsFlatterThan(LeastCurvature);
        for (int i = 0; i < _dimension; i++)
        {
            if (_maximum.OnBoundary[i])
            {
                undetermined.Add(parameters[i].Kind);
            }
        }

        for (int i = 0; i < _dimension; i++)
        {
            _derivatives[i] = undetermined.Contains(parameters[i].Kind)
                ? null
                : Array.ConvertAll(
                    _maximum.Shape!.Axes, axis => (Moved(axis, Step)[i] - Moved(axis, -Step)[i]) / (2 * Step));
        }
    }

    private double[] Moved(double[] axis, double distance)
    {
        double[] point = new double[_dimension];
        Vectors.Combine(1, _maximum.Best.Point, distance, axis, point);
        return _maximum.Space.ValuesAt(point);
    }
}
