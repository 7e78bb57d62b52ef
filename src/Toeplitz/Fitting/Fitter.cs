using System.Runtime.ExceptionServices;
using Toeplitz.Fitting.Likelihoods;

namespace Toeplitz.Fitting;

/// <summary>Fits families to one series, and keeps what they share.</summary>
internal sealed class Fitter(ReadOnlySpan<double> series, bool hasTrend)
{
    // Measured, for each place of the series.
    private const double BytesForArma = 64;
    private const double BytesForOthers = 300;

    private readonly StandardSeries _series = new(series, hasTrend);
    private readonly Dictionary<int, WhittleLikelihood> _whittleByLags = [];

    public int Observations => _series.Count;

    public ModelRanking Rank(ModelFamily[] families, WorkMeter meter)
    {
        if (families.Length == 0 || Array.IndexOf(families, null) >= 0)
        {
            throw new ArgumentException("At least one family is needed, and none may be null.", nameof(families));
        }

        List<Maximum> maxima = [];
        List<(ModelFamily Family, Exception Error)> failures = [];
        HashSet<string> names = [];
        ModelFamily[] distinct = Array.FindAll(families, family => names.Add(family.ToString()));
        foreach (ModelFamily family in distinct)
        {
            try
            {
                // Ties go to the family that was named first.
                Maximum maximum = Maximize(family, meter.Part(0.95 / distinct.Length));
                maxima.Insert(maxima.FindLastIndex(earlier => earlier.Aic <= maximum.Aic + 1e-7) + 1, maximum);
            }
            catch (Exception error) when (error is NumericalException or SizeLimitException or ArgumentException)
            {
                failures.Add((family, error));
            }
        }

        if (maxima.Count == 0)
        {
            ExceptionDispatchInfo.Throw(failures[0].Error);
        }

        List<ModelRanking.Candidate> candidates = maxima.ConvertAll(maximum => new ModelRanking.Candidate(maximum));
        var best = new FittedModel(maxima[0], meter.Silent());
        return new ModelRanking(best, candidates.AsReadOnly(), failures.Count > 0 ? Explain(failures) : []);
    }

    private static string[] Explain(List<(ModelFamily Family, Exception Error)> failures) =>
    [
        .. failures
            .GroupBy(failure => failure.Error.Message, failure => failure.Family.ToString())
            .Select(group => $"The ranking leaves out {Wording.List(group)}. {group.Key}"),
    ];

    private Maximum Maximize(ModelFamily family, WorkMeter meter)
    {
        int parameters = family.Kinds.Length + _series.Regressors + 1;
        if (Observations <= parameters)
        {
            throw new ArgumentException(
                Invariant($"The series has {Observations} observed values, too few for {family}, ")
                + Invariant($"which has {parameters} parameters with the mean")
                + (_series.HasTrend ? ", the slope " : " ")
                + "and the variance. Give more values, or a smaller family.");
        }

        Limits.RequireMemory((family.IsArma ? BytesForArma : BytesForOthers) * _series.Length, $"fitting {family}");
        ExactLikelihood likelihood = family.IsArma
            ? new ArmaLikelihood(_series, family.Order)
            : ExactLikelihood.ForAnyModel(_series);
        return new Maximizer(family, likelihood, Whittle, meter).Run();
    }

    private WhittleLikelihood Whittle(int lags)
    {
        if (!_whittleByLags.TryGetValue(lags, out WhittleLikelihood? whittle))
        {
            _whittleByLags[lags] = whittle = new WhittleLikelihood(_series, lags);
        }

        return whittle;
    }
}
