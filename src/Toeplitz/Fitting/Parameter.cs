namespace Toeplitz.Fitting;

internal enum ParameterKind
{
    D,
    Ar,
    Ma,
    Hurst,
    Smoothness,
    LengthScale,
    Nugget,
}

/// <summary>
/// A parameter and the range in which it is sought; for AR and MA that of a partial autocorrelation. The search
/// moves an angle, and the place in the range is sin²(angle/2). So it meets no walls, and a maximum on a
/// boundary is a smooth one.
/// </summary>
/// <param name="Kind">What it is.</param>
/// <param name="Lag">For AR and MA, from 1; otherwise 0.</param>
/// <param name="Low">The least value.</param>
/// <param name="High">The greatest.</param>
internal sealed record Parameter(ParameterKind Kind, int Lag, double Low, double High)
{
    /// <summary>The name of its kind: "ar", "lengthScale".</summary>
    public string Group => Kind switch
    {
        ParameterKind.D => "d",
        ParameterKind.Ar => "ar",
        ParameterKind.Ma => "ma",
        ParameterKind.Hurst => "hurst",
        ParameterKind.Smoothness => "smoothness",
        ParameterKind.LengthScale => "lengthScale",
        _ => "nugget",
    };

    public string Name => Lag == 0 ? Group : Invariant($"{Group}{Lag}");

    private bool IsLogarithmic => Kind is ParameterKind.Smoothness or ParameterKind.LengthScale;

    // Coordinates per radian. In the middle of a logarithmic range, one unit is a factor of e².
    private double Stretch => IsLogarithmic ? Math.Log(High / Low) / 4 : 1;

    public static Parameter Of(ParameterKind kind, int lag, int seriesLength) => kind switch
    {
        ParameterKind.D => new(kind, lag, -0.4999, 0.4999),
        ParameterKind.Ar => new(kind, lag, -1 + 1e-9, 1 - 1e-9),
        ParameterKind.Ma => new(kind, lag, -1, 1),
        ParameterKind.Hurst => new(kind, lag, 0.0001, 0.9999),
        ParameterKind.Smoothness => new(kind, lag, 0.05, 50),
        ParameterKind.LengthScale => new(kind, lag, 0.05, 100.0 * seriesLength),
        _ => new(kind, lag, 0, 1),
    };

    public double ValueAt(double coordinate)
    {
        const double AtAnEnd = 1e-28;
        double sine = Math.Sin(coordinate / Stretch / 2), place = sine * sine;
        if (place is < AtAnEnd or 1)
        {
            return place == 1 ? High : Low;
        }

        return IsLogarithmic ? Low * Math.Pow(High / Low, place) : Low + (High - Low) * place;
    }

    /// <summary>For a start, which is kept a little inside the range.</summary>
    public double CoordinateOf(double value)
    {
        const double Margin = 1e-6;
        double place = IsLogarithmic ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);
        return 2 * Stretch * Math.Asin(Math.Sqrt(Math.Clamp(place, Margin, 1 - Margin)));
    }

    /// <summary>The coordinate of the nearer end of the range.</summary>
    public double NearestBoundary(double coordinate) => Math.Round(coordinate / Stretch / Math.PI) * Math.PI * Stretch;

    /// <summary>Of all the coordinates that give the same value, the one nearest to another.</summary>
    public double ImageNear(double coordinate, double other)
    {
        double period = 2 * Math.PI * Stretch;
        double same = Math.IEEERemainder(coordinate - other, period);
        double mirrored = Math.IEEERemainder(-coordinate - other, period);
        return other + double.MinMagnitude(same, mirrored);
    }
}
