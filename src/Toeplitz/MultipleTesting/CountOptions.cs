namespace Toeplitz;

/// <summary>Which effective numbers of tests to compute, and how.</summary>
public sealed class CountOptions
{
    /// <summary>
    /// By default all five. With only <see cref="CountMethod.Cheverud"/> and <see cref="CountMethod.Chen"/> no eigenvalue is computed.
    /// </summary>
    public IReadOnlyCollection<CountMethod> Methods { get; init; } =
        [CountMethod.Cheverud, CountMethod.LiJi, CountMethod.Gao, CountMethod.Galwey, CountMethod.Chen];

    /// <summary>The share of the eigenvalues' sum in Gao's count, strictly between 0 and 1.</summary>
    public double GaoShare { get; init; } = 0.995;

    /// <summary>
    /// If set, Li-Ji, Gao and Galwey use this approximation's eigenvalues, which works at any size but can overstate them by
    /// tens of percent. Only for tests made by <see cref="CorrelatedTests.FromToeplitz"/>.
    /// </summary>
    public ApproximationMethod? Approximation { get; init; }

    internal bool NeedsSpectrum => Wants(CountMethod.LiJi) || Wants(CountMethod.Gao) || Wants(CountMethod.Galwey);

    internal static CountOptions Checked(CountOptions? options)
    {
        options ??= new CountOptions();
        Require.That(options.GaoShare is > 0 and < 1, options.GaoShare, "Gao's share must be strictly between 0 and 1", nameof(options));
        Require.That(options.Methods.Count > 0, 0, "The number of methods must be at least 1", nameof(options));
        foreach (CountMethod method in options.Methods)
        {
            Require.That(method is >= CountMethod.Cheverud and <= CountMethod.Chen, (int)method, "A method must be a named one", nameof(options));
        }

        return options;
    }

    internal bool Wants(CountMethod method)
    {
        foreach (CountMethod wanted in Methods)
        {
            if (wanted == method)
            {
                return true;
            }
        }

        return false;
    }
}
