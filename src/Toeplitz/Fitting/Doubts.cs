using Toeplitz.Fitting.Likelihoods;

namespace Toeplitz.Fitting;

/// <summary>The reasons to doubt a fit, as sentences that say what to try.</summary>
internal sealed class Doubts(Maximum maximum, IReadOnlyList<Estimate> estimates, WhitenessTest? whiteness)
{
    // With less curvature a 95% interval spans most of a range, or a factor of 50 in a length.
    private const double FlatCurvature = 4;

    // Half the 95% point of χ² with one degree of freedom.
    private const double RivalGap = 1.92;

    private const double NoticeableRounding = 0.002;
    private const double SmallPValue = 0.01;
    private const int FewValuesPerParameter = 5;

    private StandardSeries Series => maximum.Series;

    private Parameter[] Parameters => maximum.Space.Parameters;

    public List<string> All()
    {
        List<string> doubts = [];
        Add(NotStationary());
        for (int i = 0; i < Parameters.Length; i++)
        {
            Add(maximum.OnBoundary[i] ? Boundary(i) : null);
        }

        Add(Flat() ?? SecondMaximum());
        Add(NearlySingular());
        Add(NotWhite());
        Add(TooShort());
        return doubts;

        void Add(string? doubt)
        {
            if (doubt is not null && !doubts.Contains(doubt))
            {
                doubts.Add(doubt);
            }
        }
    }

    private string? NotStationary()
    {
        string? sign = UnitRoot.IsPlausible(Series)
            ? "a Dickey-Fuller test cannot tell it from a random walk"
            : PersistenceOfModel();
        if (sign is null)
        {
            return null;
        }

        return $"The series does not look stationary: {sign}. The mean, the standard errors and far forecasts may "
            + $"mislead. Try {(Series.HasTrend ? "" : "a linear trend (--trend), or ")}fitting its differences.";
    }

    private string? PersistenceOfModel()
    {
        // The likelihood of long memory falls just before the limit, which keeps an estimate about one standard error
        // from it.
        const double NearLimit = 0.1, StandardErrors = 1.5;
        int index = Array.FindIndex(Parameters, parameter => parameter.Kind is ParameterKind.D or ParameterKind.Hurst);
        if (index >= 0)
        {
            Estimate memory = estimates[index];
            double limit = Math.Round(Parameters[index].High, 1);
            bool isNear =
                limit - memory.Value < Math.Min(NearLimit, StandardErrors * memory.StandardError ?? NearLimit);
            return isNear ? Invariant($"{memory.Name} is {memory.Value:G4}, close to its limit of {limit}") : null;
        }

        // The mean is then as uncertain as that of about six independent values.
        const double LargeShare = 0.17;
        bool isLong = Series.Count * LargeShare > 3 && Parameters.Length > 0;
        return isLong && maximum.Profile.LineCovariance[0, 0] > LargeShare
            ? "the fitted correlation lasts for much of its length"
            : null;
    }

    private string Boundary(int index)
    {
        Parameter parameter = Parameters[index];
        bool isLow = parameter.ValueAt(maximum.Best.Point[index]) == parameter.Low;
        string subject = parameter.Lag == 0
            ? $"The estimate of {parameter.Name} is on the boundary of its range, "
                + Invariant($"at {estimates[index].Value:G6}, and has no standard error.")
            : $"The {parameter.Group} coefficients are on the boundary of their range, with a root on the unit circle, "
                + "and have no standard errors.";
        string advice = (parameter.Kind, isLow) switch
        {
            (ParameterKind.Ar, _) => "The series may hold a trend or an exact cycle: take that out first.",
            (ParameterKind.Ma, _) => "Try a lower order; if the series was differenced, try it undifferenced.",
            (ParameterKind.D or ParameterKind.Hurst, true) =>
                "If the series was differenced, try it undifferenced; otherwise try arma.",
            (ParameterKind.Smoothness, true) =>
                "The series is rougher than the family allows: try a nugget (--nugget), or fgn.",
            (ParameterKind.Smoothness, false) =>
                "The series is as smooth as the family allows: try gauss, or fix the smoothness, as in matern:2.5.",
            (ParameterKind.Nugget, true) => "The series shows no added noise: fit it without the nugget.",
            (ParameterKind.Nugget, false) or (ParameterKind.LengthScale, true) =>
                "The family finds no correlation: try arma:0,0 or arma:1,0.",
            _ => "Try fitting the differences of the series, or arma.",
        };
        return $"{subject} {advice}";
    }

    private string? Flat()
    {
        List<ParameterKind> kinds = maximum.KindsFlatterThan(FlatCurvature);
        if (kinds.Count == 0)
        {
            return null;
        }

        string names = Wording.List(
            Parameters.Where(parameter => kinds.Contains(parameter.Kind)).Select(parameter => parameter.Name));
        return $"The likelihood is nearly flat in {names}: very different values fit about as well, "
            + "and standard errors are no guide. Try a family with fewer parameters.";
    }

    private string? SecondMaximum()
    {
        if (maximum.Rival is not { } rival || rival.Value - maximum.Best.Value > RivalGap)
        {
            return null;
        }

        double gap = Math.Abs(rival.Value - maximum.Best.Value);
        double[] values = maximum.Space.ValuesAt(rival.Point);
        string place = string.Join(", ", values.Select((value, i) => Invariant($"{Parameters[i].Name} {value:G3}")));
        return Invariant($"The likelihood has a second maximum, only {gap:F2} lower, at {place}. ")
            + "The standard errors do not allow for that. Try a family with fewer parameters.";
    }

    private string? NearlySingular() => maximum.Best.Noise > NoticeableRounding
        ? "The fitted model is close to singular, so rounding may move the log-likelihood "
            + Invariant($"by about {maximum.Best.Noise:G1}. ")
            + "The series has next to no noise: take the estimates as rough, or fit its differences."
        : null;

    private string? NotWhite() => whiteness is { PValue: < SmallPValue }
        ? "The residuals are not white noise: the model leaves correlation, "
            + Invariant($"most of all at lag {whiteness.WorstLag}. Try another family or a higher order. ")
            + "If the series has seasons, take them out first, or let the AR order span one."
        : null;

    private string? TooShort() => Series.Count < FewValuesPerParameter * maximum.ParameterCount
        ? Invariant($"There are only {Series.Count} values for {maximum.ParameterCount} parameters, ")
            + "so the standard errors and intervals are too narrow. Take them as a rough guide."
        : null;
}
