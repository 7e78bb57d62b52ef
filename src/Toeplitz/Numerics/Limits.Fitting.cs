namespace Toeplitz;

public static partial class Limits
{
    /// <summary>The number of AR coefficients, and of MA coefficients, in a model: 1,000.</summary>
    public static int ModelOrder => 1000;

    /// <summary>The number of AR coefficients, and of MA coefficients, that a fit estimates: 30.</summary>
    public static int FittedOrder => 30;

    /// <summary>
    /// The missing values inside a series, or its observed values if they are fewer, for a fit of any
    /// family but ARMA: 10,000.
    /// </summary>
    public static int MissingValues => 10_000;

    /// <summary>The steps of a forecast: 2^20.</summary>
    public static int ForecastSteps => 1 << 20;
}
