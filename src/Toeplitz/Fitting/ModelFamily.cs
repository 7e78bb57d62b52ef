using Toeplitz.Fitting;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// A set of correlation models, of which <see cref="Fit"/> finds the one that makes a series most likely.
/// </summary>
public sealed class ModelFamily
{
    private readonly string _name;

    private ModelFamily(FamilyShape shape, string name, ParameterKind[] kinds) =>
        (Shape, _name, Kinds) = (shape, name, kinds);

    /// <summary>Long memory with one parameter, the Hurst exponent.</summary>
    public static ModelFamily FractionalGaussianNoise { get; } =
        new(FamilyShape.FractionalGaussianNoise, "fgn", [ParameterKind.Hurst]);

    /// <summary>The squared exponential, for very smooth series. It usually needs <see cref="WithNugget"/>.</summary>
    public static ModelFamily Gaussian { get; } = new(FamilyShape.Gaussian, "gauss", [ParameterKind.LengthScale]);

    internal FamilyShape Shape { get; }

    /// <summary>One for each parameter, with those of a kind together.</summary>
    internal ParameterKind[] Kinds { get; }

    /// <summary>The larger of the AR and the MA order.</summary>
    internal int Order { get; private init; }

    /// <summary>Matérn's, if it is not estimated.</summary>
    internal double? Smoothness { get; private init; }

    internal CorrelationModel? FixedModel { get; private init; }

    internal bool HasNugget => Kinds is [.., ParameterKind.Nugget];

    /// <summary>Whether the Kalman filter applies.</summary>
    internal bool IsArma => Shape == FamilyShape.Arma || FixedModel is ArmaModel or NuggetModel { Signal: ArmaModel };

    /// <summary>Stationary and invertible ARMA(p, q) models. ARMA(0, 0) is white noise.</summary>
    /// <param name="p">The number of AR coefficients, up to <see cref="Limits.FittedOrder"/>.</param>
    /// <param name="q">The number of MA coefficients, likewise.</param>
    public static ModelFamily Arma(int p, int q) =>
        new(FamilyShape.Arma, Invariant($"arma:{p},{q}"), FilterKinds(p, q)) { Order = Math.Max(p, q) };

    /// <summary>ARFIMA(p, d, q) models: ARMA with long memory.</summary>
    /// <param name="p">The number of AR coefficients, up to <see cref="Limits.FittedOrder"/>.</param>
    /// <param name="q">The number of MA coefficients, likewise.</param>
    public static ModelFamily Arfima(int p = 0, int q = 0)
    {
        string name = (p, q) == (0, 0) ? "arfima" : Invariant($"arfima:{p},{q}");
        return new(FamilyShape.Arfima, name, [ParameterKind.D, .. FilterKinds(p, q)]) { Order = Math.Max(p, q) };
    }

    /// <summary>Matérn models, whose length scale is estimated.</summary>
    /// <param name="smoothness">ν, or null to estimate it too.</param>
    public static ModelFamily Matern(double? smoothness = null)
    {
        if (smoothness is not { } given)
        {
            return new(FamilyShape.Matern, "matern", [ParameterKind.Smoothness, ParameterKind.LengthScale]);
        }

        MaternModel.RequireSmoothness(given);
        return new(FamilyShape.Matern, Invariant($"matern:{given}"), [ParameterKind.LengthScale])
        {
            Smoothness = given,
        };
    }

    /// <summary>
    /// One model alone, so that a fit estimates only the mean, the trend and the variance, and needs no search.
    /// </summary>
    public static ModelFamily Fixed(CorrelationModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(FamilyShape.Fixed, $"{model}", []) { FixedModel = model };
    }

    /// <summary>
    /// Reads <c>arma:P,Q</c>, <c>arfima</c>, <c>arfima:P,Q</c>, <c>fgn</c>, <c>matern</c>, <c>matern:NU</c> or
    /// <c>gauss</c>. Each may end in <c>+nugget</c>.
    /// </summary>
    /// <exception cref="FormatException">The text has none of these forms.</exception>
    public static ModelFamily Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return FamilyText.Read(text);
    }

    /// <summary>Fits several families to a series, and ranks them by Akaike's criterion.</summary>
    /// <param name="series">Evenly spaced values, with NaN for those that are missing.</param>
    /// <param name="families">Null for <see cref="Usual"/> ones.</param>
    /// <param name="trend">Whether the mean is a straight line in time.</param>
    /// <param name="progress">Told roughly the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <remarks>
    /// A family that cannot be fitted is left out. If none can, the first one's exception is thrown, as by
    /// <see cref="Fit"/>.
    /// </remarks>
    public static ModelRanking Rank(
        ReadOnlySpan<double> series, IEnumerable<ModelFamily>? families = null, bool trend = false,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        var fitter = new Fitter(series, trend);
        return meter.Finish(fitter.Rank([.. families ?? Usual(fitter.Observations)], meter));
    }

    /// <summary>
    /// A few small families of short and long memory, less those with too many parameters for a short series.
    /// </summary>
    /// <param name="observations">The number of observed values.</param>
    /// <param name="nugget">Whether to give families with a nugget instead.</param>
    public static IReadOnlyList<ModelFamily> Usual(int observations, bool nugget = false)
    {
        const int ValuesPerParameter = 5, MeanAndVariance = 2;
        ModelFamily[] families = nugget ? UsualWithNugget() : UsualWithoutNugget();
        int mostParameters = observations / ValuesPerParameter - MeanAndVariance;
        return Array.FindAll(families, family => family == families[0] || family.Kinds.Length <= mostParameters);
    }

    /// <summary>The same models plus white noise, whose share of the variance is estimated.</summary>
    public ModelFamily WithNugget() => HasNugget
        ? this
        : new(Shape, $"{_name}+nugget", [.. Kinds, ParameterKind.Nugget])
        {
            Order = Order,
            Smoothness = Smoothness,
            FixedModel = FixedModel,
        };

    /// <summary>Maximises the exact Gaussian likelihood of the observed values. Read the result's warnings.</summary>
    /// <param name="series">Evenly spaced values, with NaN for those that are missing.</param>
    /// <param name="trend">Whether the mean is a straight line in time.</param>
    /// <param name="progress">Told roughly the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The series is constant, holds an infinity, or has too few values for the family.
    /// </exception>
    /// <exception cref="NumericalException">The search did not converge.</exception>
    /// <exception cref="SizeLimitException">
    /// The series is past <see cref="Limits.SolveSize"/> or <see cref="Limits.MissingValues"/>.
    /// </exception>
    public FittedModel Fit(
        ReadOnlySpan<double> series, bool trend = false,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Rank(series, [this], trend, progress, cancellationToken).Best;

    /// <summary>The form that <see cref="Parse"/> reads; for a fixed model, the model's own.</summary>
    public override string ToString() => _name;

    private static ModelFamily[] UsualWithoutNugget() =>
    [
        Arma(0, 0), Arma(1, 0), Arma(0, 1), Arma(2, 0), Arma(1, 1), Arma(2, 1),
        Arfima(), Arfima(1, 0), FractionalGaussianNoise, Matern(),
    ];

    // A nugget adds nothing to a moving average, which can already describe it.
    private static ModelFamily[] UsualWithNugget() => Array.ConvertAll(
        [Arma(1, 0), Arma(2, 0), Arfima(), FractionalGaussianNoise, Matern(1.5), Matern(2.5), Gaussian],
        family => family.WithNugget());

    private static ParameterKind[] FilterKinds(int p, int q)
    {
        Require.That(
            p >= 0 && p <= Limits.FittedOrder, p, Invariant($"The AR order must be from 0 to {Limits.FittedOrder}"));
        Require.That(
            q >= 0 && q <= Limits.FittedOrder, q, Invariant($"The MA order must be from 0 to {Limits.FittedOrder}"));
        var kinds = new ParameterKind[p + q];
        for (int i = 0; i < kinds.Length; i++)
        {
            kinds[i] = i < p ? ParameterKind.Ar : ParameterKind.Ma;
        }

        return kinds;
    }
}
