using Toeplitz.Fitting.Likelihoods;
using Toeplitz.Fitting.Search;

namespace Toeplitz.Fitting;

/// <summary>
/// Finds a family's highest exact likelihood. Where evaluations are cheap it searches from every start; otherwise
/// Whittle's likelihood does that, and the exact search sets out from those of its maxima that may be the highest.
/// </summary>
internal sealed class Maximizer(
    ModelFamily family, ExactLikelihood likelihood, Func<int, WhittleLikelihood> whittleWithLags, WorkMeter meter)
{
    // In nanoseconds for one evaluation.
    private const double CheapCost = 3e5;
    private const double CostWorthThreads = 1e5;
    private const double HighCost = 2e6;

    // A maximum of Whittle's likelihood is followed up unless its exact log-likelihood is this
    // far below the best so far.
    private const double HopelessGap = 10;
    private const int MostFollowedUp = 4;

    private readonly ParameterSpace _space = new(family, likelihood.Series.Length);
    private readonly WorkMeter _silent = meter.Silent();
    private double _progressLeft = 1;

    /// <exception cref="NumericalException">The search did not converge.</exception>
    public Maximum Run()
    {
        List<Descent> descents = _space.Dimension == 0 ? [new Descent(Exact([]), null, Ending.Converged)] : Search();
        descents.Sort((a, b) => a.Best.Value.CompareTo(b.Best.Value));
        meter.Advance(_progressLeft);

        // Of searches that ended equally high, one that converged is the one to believe.
        const double Tie = 1e-3;
        double best = descents.Count > 0 ? descents[0].Best.Value : double.PositiveInfinity;
        Descent? winner = descents.Find(
            descent => descent.Ending == Ending.Converged && descent.Best.Value <= best + Tie);
        if (winner is not { Best.IsFeasible: true })
        {
            throw Failure(descents is [{ Ending: Ending.Stuck }, ..] ? Ending.Stuck : Ending.Singular);
        }

        bool[] onBoundary = new bool[_space.Dimension];
        Score settled = MoveOntoBoundaries(winner.Best, onBoundary);
        Descent? rival = descents.Find(
            descent => descent.Ending == Ending.Converged && !IsSameMaximum(winner, descent.Best));
        return new Maximum(family, _space, likelihood, settled, winner.Shape, onBoundary, rival?.Best);
    }

    private Score Exact(double[] point)
    {
        _silent.Advance(0);
        return _space.ModelAt(point) is { } model && likelihood.Evaluate(model, _silent) is { } profile
            ? new Score(point, profile.NegativeLogLikelihood, profile.Noise, profile)
            : Score.Infeasible(point);
    }

    private List<Descent> Search()
    {
        // Long memory shows at the lowest frequencies, which only a long window resolves.
        int lags = likelihood is ArmaLikelihood ? 512 : Math.Clamp(likelihood.Series.Length / 16, 2048, 1 << 14);
        WhittleLikelihood whittle = whittleWithLags(lags);
        List<double[]> starts = StartingPoints.For(_space, whittle.SampleCorrelations);
        var exact = new Objective(Exact, Precision: 1e-9)
        {
            WorthThreads = likelihood.IsLight
                && likelihood.Cost * _space.Dimension * _space.Dimension > CostWorthThreads,
            IsCostly = likelihood.Cost > HighCost,
        };
        if (likelihood.Cost <= CheapCost)
        {
            return DescendFromEach(exact, starts);
        }

        var rough = new Objective(Approximate, Precision: 1e-4) { MostRounds = 50 };
        List<Descent> descents = FollowUp(exact, DescendFromEach(rough, starts));
        return descents.Count > 0 ? descents : DescendFromEach(exact, starts);

        Score Approximate(double[] point)
        {
            _silent.Advance(0);
            double value = _space.ModelAt(point) is { } model ? whittle.Evaluate(model) : double.PositiveInfinity;
            return new Score(point, value, 100 * Elementary.Epsilon * likelihood.Series.Count);
        }
    }

    private Stencil FirstStencil() => Stencil.AlongCoordinates(_space.Dimension, likelihood.Series.Count);

    private List<Descent> DescendFromEach(Objective objective, List<double[]> starts)
    {
        List<Descent> descents = [];
        foreach (double[] start in starts)
        {
            Descend(objective, objective.At(start), FirstStencil(), descents);
        }

        return descents;
    }

    private List<Descent> FollowUp(Objective exact, List<Descent> rough)
    {
        rough.Sort((a, b) => a.Best.Value.CompareTo(b.Best.Value));
        List<Descent> descents = [];
        double best = double.PositiveInfinity;
        foreach (Descent guess in rough[..Math.Min(rough.Count, MostFollowedUp)])
        {
            Score start = Exact(guess.Best.Point);
            if (start.Value < best + HopelessGap)
            {
                Descend(exact, start, guess.Shape?.NextStencil ?? FirstStencil(), descents);
                best = Math.Min(best, descents[^1].Best.Value);
            }
        }

        return descents;
    }

    /// <summary>Adds where a search ends to the list, unless that is already in it.</summary>
    private void Descend(Objective objective, Score start, Stencil stencil, List<Descent> descents)
    {
        if (!start.IsFeasible)
        {
            return;
        }

        Descent descent = new NewtonSearch(objective, start, stencil) { GivesUp = IsKnown }.Run();
        if (descent.Ending != Ending.Abandoned)
        {
            descents.Add(descent);
        }

        bool IsKnown(Score score)
        {
            // The number of rounds is not known beforehand, so each counts for a share of what is left.
            double share = score.Profile is null ? 0 : _progressLeft / (2 + _space.Dimension * _space.Dimension);
            _progressLeft -= share;
            meter.Advance(share);
            return descents.Exists(known =>
                known.Ending == Ending.Converged && score.Value >= known.Best.Value && Distance(known, score) < 0.5);
        }
    }

    private bool IsSameMaximum(Descent known, Score other) => known.Shape is null || Distance(known, other) < 4;

    /// <summary>In standard errors of the known maximum, which are taken to be at most 0.1.</summary>
    private double Distance(Descent known, Score other)
    {
        const double LeastCurvature = 100;
        double[] from = known.Best.Point, offset = new double[from.Length];
        for (int i = 0; i < from.Length; i++)
        {
            offset[i] = _space.Parameters[i].ImageNear(other.Point[i], from[i]) - from[i];
        }

        double sum = 0;
        for (int i = 0; i < from.Length; i++)
        {
            sum += Math.Max(known.Shape!.Curvatures[i], LeastCurvature)
                * Math.Pow(Vectors.Dot(known.Shape.Axes[i], offset), 2);
        }

        return Math.Sqrt(sum);
    }

    /// <summary>
    /// Puts each parameter that is near an end of its range on it, if the likelihood is no lower there.
    /// </summary>
    private Score MoveOntoBoundaries(Score score, bool[] onBoundary)
    {
        const double Near = 0.05, NoLower = 1e-6, MostForRounding = 0.05;
        double allowed = NoLower + Math.Min(100 * score.Noise, MostForRounding);
        for (int i = 0; i < onBoundary.Length; i++)
        {
            double[] point = [.. score.Point];
            point[i] = _space.Parameters[i].NearestBoundary(point[i]);
            if (Math.Abs(point[i] - score.Point[i]) < Near
                && Exact(point) is var moved && moved.Value <= score.Value + allowed)
            {
                (score, onBoundary[i]) = (moved, true);
            }
        }

        return score;
    }

    private NumericalException Failure(Ending ending)
    {
        if (_space.Dimension == 0)
        {
            return new NumericalException(
                NumericalFailure.NotPositiveDefinite,
                $"The model {family} is singular or indefinite at this length, so it gives no likelihood. "
                + "A small nugget may mend that.");
        }

        string advice = ending == Ending.Stuck
            ? "The family may have more parameters than the series can tell apart: try a smaller one."
            : "The likelihood rises towards models that are singular to working precision, "
                + "as for a series that is very smooth or has no noise. "
                + $"Try {(family.HasNugget ? "" : "a nugget (--nugget), or ")}the differences of the series.";
        return new NumericalException(
            NumericalFailure.NotConverged, $"The search for the best {family} model did not converge. {advice}");
    }
}
