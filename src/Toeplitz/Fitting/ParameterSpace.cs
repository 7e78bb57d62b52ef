using Toeplitz.Matrices;

namespace Toeplitz.Fitting;

/// <summary>The models of a family, each at a point of the search.</summary>
internal sealed class ParameterSpace
{
    private readonly ModelFamily _family;

    public ParameterSpace(ModelFamily family, int seriesLength)
    {
        _family = family;
        List<Parameter> parameters = [];
        foreach (ParameterKind kind in family.Kinds)
        {
            int lag = kind is ParameterKind.Ar or ParameterKind.Ma
                ? 1 + parameters.FindAll(earlier => earlier.Kind == kind).Count
                : 0;
            parameters.Add(Parameter.Of(kind, lag, seriesLength));
        }

        Parameters = [.. parameters];
    }

    public Parameter[] Parameters { get; }

    public int Dimension => Parameters.Length;

    /// <summary>The parameters as users know them: coefficients in place of partial autocorrelations.</summary>
    public double[] ValuesAt(double[] point)
    {
        double[] values = new double[Dimension];
        for (int i = 0; i < Dimension; i++)
        {
            values[i] = Parameters[i].ValueAt(point[i]);
        }

        // An MA polynomial is invertible where its negated coefficients would be a stationary autoregression.
        Span<double> ma = Part(values, ParameterKind.Ma);
        PartialsToCoefficients(Part(values, ParameterKind.Ar));
        PartialsToCoefficients(ma);
        Vectors.Scale(-1, ma, ma);
        return values;
    }

    /// <summary>Null where rounding has pushed the autoregression out of the stationary region.</summary>
    public CorrelationModel? ModelAt(double[] point)
    {
        double[] values = ValuesAt(point);
        if (AutoRegression.IfStationary(Part(values, ParameterKind.Ar).ToArray()) is not { } ar)
        {
            return null;
        }

        CorrelationModel signal = _family.Shape switch
        {
            FamilyShape.Arma => Filter(),
            FamilyShape.Arfima when _family.Order == 0 => new FractionalDifferenceModel(Value(ParameterKind.D)),
            FamilyShape.Arfima => new ArfimaModel(new FractionalDifferenceModel(Value(ParameterKind.D)), Filter()),
            FamilyShape.FractionalGaussianNoise => new FractionalNoiseModel(Value(ParameterKind.Hurst)),
            FamilyShape.Matern =>
                new MaternModel(
                    _family.Smoothness ?? Value(ParameterKind.Smoothness), Value(ParameterKind.LengthScale)),
            FamilyShape.Gaussian => new GaussianModel(Value(ParameterKind.LengthScale)),
            _ => _family.FixedModel!,
        };
        return _family.HasNugget ? signal.WithNugget(Value(ParameterKind.Nugget)) : signal;

        double Value(ParameterKind kind) => Part(values, kind)[0];

        ArmaModel Filter() => new(ar, Part(values, ParameterKind.Ma).ToArray());
    }

    private static void PartialsToCoefficients(Span<double> values)
    {
        for (int order = 1; order < values.Length; order++)
        {
            double partial = values[order];
            for (int i = 0, j = order - 1; i <= j; i++, j--)
            {
                (values[i], values[j]) = (values[i] - partial * values[j], values[j] - partial * values[i]);
            }
        }
    }

    private Span<double> Part(double[] values, ParameterKind kind)
    {
        int start = 0;
        while (start < Dimension && Parameters[start].Kind != kind)
        {
            start++;
        }

        int end = start;
        while (end < Dimension && Parameters[end].Kind == kind)
        {
            end++;
        }

        return values.AsSpan(start..end);
    }
}
