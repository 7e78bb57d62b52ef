using Toeplitz.Solvers;

namespace Toeplitz.Fitting;

/// <summary>
/// Where searches start: one point that the sample autocorrelations suggest, and more where there may be several
/// maxima.
/// </summary>
internal sealed class StartingPoints
{
    // Each search of a larger family costs too much for many starts.
    private const int LargestScatteredDimension = 8;

    private readonly ParameterSpace _space;
    private readonly double[] _correlations;
    private readonly double[] _partials;
    private readonly List<double[]> _points = [];

    private StartingPoints(ParameterSpace space, double[] sampleCorrelations)
    {
        (_space, _correlations) = (space, sampleCorrelations);
        _partials = SamplePartials(Count(ParameterKind.Ar));
    }

    public static List<double[]> For(ParameterSpace space, double[] sampleCorrelations)
    {
        var starts = new StartingPoints(space, sampleCorrelations);
        starts.Add(_ => null);
        starts.AddForSign();
        starts.AddForScales();
        starts.AddForLongMemory();
        starts.AddForMovingAverage();
        return starts._points;
    }

    private int Count(ParameterKind kind) =>
        Array.FindAll(_space.Parameters, parameter => parameter.Kind == kind).Length;

    /// <summary>Adds the point that has the suggested value wherever the choice is null.</summary>
    private void Add(Func<Parameter, double?> choice) => _points.Add(
        Array.ConvertAll(_space.Parameters, each => each.CoordinateOf(choice(each) ?? Suggested(each))));

    private double Suggested(Parameter parameter) => parameter.Kind switch
    {
        ParameterKind.Ar => _partials[parameter.Lag - 1],
        ParameterKind.Hurst => 0.7,
        ParameterKind.Smoothness => 0.8,
        ParameterKind.LengthScale => HalfLife(),
        ParameterKind.Nugget => 0.1,
        _ => 0,
    };

    // Without neighbouring values the first partial autocorrelation is suggested as 0, between two
    // maxima of opposite sign.
    private void AddForSign()
    {
        if (Count(ParameterKind.Ar) > 0 && _correlations[1] == 0)
        {
            AddPair([0.5], []);
            AddPair([-0.5], []);
        }
    }

    private void AddForScales()
    {
        if (Count(ParameterKind.LengthScale) > 0)
        {
            // A short length is never near singular.
            Add(parameter => parameter.Kind == ParameterKind.LengthScale ? 0.7 : null);
            Add(parameter => parameter.Kind == ParameterKind.LengthScale ? 5 * HalfLife() : null);
        }

        if (Count(ParameterKind.Nugget) > 0)
        {
            // A weak but persistent signal under much noise.
            Add(parameter => parameter switch
            {
                { Kind: ParameterKind.Nugget } => 0.7,
                { Kind: ParameterKind.Ar } => parameter.Lag == 1 ? 0.9 : 0,
                { Kind: ParameterKind.LengthScale } => 10 * HalfLife(),
                { Kind: ParameterKind.D } => 0.4,
                _ => null,
            });
        }
    }

    // Persistence can be put down to d or to an autoregressive root, and each has its maximum.
    private void AddForLongMemory()
    {
        if (Count(ParameterKind.D) == 0 || _space.Dimension == 1)
        {
            return;
        }

        foreach ((double d, double firstPartial) in (ReadOnlySpan<(double, double)>)[(0.35, 0), (-0.4, 0.9)])
        {
            Add(parameter => parameter switch
            {
                { Kind: ParameterKind.D } => d,
                { Kind: ParameterKind.Ar, Lag: 1 } => firstPartial,
                _ => null,
            });
        }
    }

    private void AddForMovingAverage()
    {
        int p = Count(ParameterKind.Ar), q = Count(ParameterKind.Ma);
        if (q == 0)
        {
            return;
        }

        // Nearly cancelling roots make a narrow peak or trough, and the likelihood has a maximum for each that the
        // data hint at.
        AddPair([0.9], [0.8]);
        AddPair([-0.9], [-0.8]);
        AddPair([0.9], [0.98]);
        if (_space.Dimension > LargestScatteredDimension)
        {
            return;
        }

        const int Frequencies = 8;
        for (int k = 0; Math.Min(p, q) >= 2 && k < Frequencies; k++)
        {
            double cosine = Math.Cos(Math.PI * (k + 0.5) / Frequencies);
            AddPair([cosine, -0.85], [cosine, -0.9]);
        }

        // Multiples of irrational numbers spread evenly, and are the same in every run.
        for (int k = 1; p + q > 1 && k <= 2 * (p + q); k++)
        {
            Add(parameter => parameter.Kind switch
            {
                ParameterKind.Ar => Scattered(k, parameter.Lag),
                ParameterKind.Ma => Scattered(k, p + parameter.Lag),
                _ => null,
            });
        }
    }

    private static double Scattered(int point, int coordinate) =>
        0.95 * Math.Cos(Math.PI * (point * Math.Exp(coordinate / 3.0) % 1));

    private void AddPair(double[] arPartials, double[] maPartials) => Add(parameter => parameter.Kind switch
    {
        ParameterKind.Ar => parameter.Lag <= arPartials.Length ? arPartials[parameter.Lag - 1] : 0,
        ParameterKind.Ma => parameter.Lag <= maPartials.Length ? maPartials[parameter.Lag - 1] : 0,
        _ => null,
    });

    /// <summary>The lag at which the correlation is half that of the nearest observed neighbours.</summary>
    private double HalfLife()
    {
        int nearest = Math.Max(1, Array.FindIndex(_correlations, 1, value => value != 0));
        int lag = Array.FindIndex(_correlations, nearest, value => value != 0 && value <= _correlations[nearest] / 2);
        return lag < 0 ? _correlations.Length : lag;
    }

    // With gaps the sample autocorrelations need not be positive definite; the partial ones then stop.
    private double[] SamplePartials(int order)
    {
        double[] partials = new double[order];
        using var recursion = new DurbinRecursion(_correlations[..(order + 1)]);
        for (int lag = 0; lag < order && recursion.Variance > 0; lag++)
        {
            double partial = recursion.Step();
            partials[lag] = Math.Abs(partial) < 1 ? partial : Math.CopySign(0.9, partial);
        }

        return partials;
    }
}
