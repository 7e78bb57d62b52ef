namespace Toeplitz.Fitting.Search;

internal enum Ending
{
    Converged,

    /// <summary>The value still falls, but towards models that are too near singular to evaluate.</summary>
    Singular,

    /// <summary>The value still falls, but no step found the way, or the rounds ran out.</summary>
    Stuck,

    /// <summary>It was heading for a minimum that is already known.</summary>
    Abandoned,
}

/// <summary>Where a search ended. The shape is null only if no stencil fitted around the start.</summary>
internal sealed record Descent(Score Best, Quadratic? Shape, Ending Ending);

/// <summary>Newton's method with a trust region. The Hessian that it ends with is the observed information.</summary>
internal sealed class NewtonSearch(Objective objective, Score start, Stencil stencil)
{
    private const double FirstRadius = 0.3;
    private const double LargestRadius = 1;

    // A search that can go no further has converged if no more log-likelihood than this is left to gain.
    private const double AcceptedShortfall = 1e-3;

    // A flat ridge can be followed for ever: the search ends when this many rounds together gain next to nothing.
    private const int RoundsOfPatience = 10;
    private const double LeastPace = 1e-5;

    private Score _best = start;
    private Stencil _stencil = stencil;
    private double _radius = FirstRadius;
    private int _rescalingsLeft = 3;
    private int _refinementsLeft = 2;
    private double _measuredNoise;
    private bool _metSingular;

    private enum Progress
    {
        Moved,
        Arrived,
        Blocked,
    }

    /// <summary>Called before each round with the best point so far; true abandons the search.</summary>
    public Func<Score, bool>? GivesUp { get; init; }

    private double Tolerance => objective.Precision + _best.Noise;

    public Descent Run()
    {
        Quadratic? shape = null;
        double earlierValue = double.PositiveInfinity;
        for (int round = 0; round < objective.MostRounds; round++)
        {
            if (GivesUp?.Invoke(_best) == true)
            {
                return new Descent(_best, shape, Ending.Abandoned);
            }

            _metSingular = false;
            if (Measure() is not { } measured)
            {
                return new Descent(_best, shape, Ending.Singular);
            }

            (shape, _stencil) = (measured, measured.NextStencil);
            Progress progress = Step(shape);
            if (AdjustsStencil(shape, progress))
            {
                _radius = FirstRadius;
                continue;
            }

            if (progress == Progress.Arrived)
            {
                return new Descent(_best, shape, IsLostInRounding(shape) ? Ending.Singular : Ending.Converged);
            }

            bool checksPace = round % RoundsOfPatience == 0;
            bool isCrawling = checksPace && earlierValue - _best.Value < LeastPace + RoundsOfPatience * Tolerance;
            if (progress == Progress.Blocked || isCrawling)
            {
                break;
            }

            earlierValue = checksPace ? _best.Value : earlierValue;
        }

        return new Descent(_best, shape, Judge(shape!));
    }

    /// <summary>Whether the round is to be repeated with better finite differences.</summary>
    private bool AdjustsStencil(Quadratic shape, Progress progress)
    {
        if (progress != Progress.Moved && !shape.IsWellScaled && _rescalingsLeft > 0)
        {
            _rescalingsLeft--;
            return true;
        }

        // A quadratic that fails far inside its own stencil was misled by rounding, or measured
        // over too wide a stretch.
        bool failsInside = progress == Progress.Blocked || _radius < Vectors.Least(_stencil.Steps) / 4;
        if (!failsInside || shape.Shortfall <= AcceptedShortfall || _metSingular || _refinementsLeft == 0)
        {
            return false;
        }

        _refinementsLeft--;
        double noise = MeasureNoise();
        if (noise > 2 * _best.Noise && double.IsFinite(noise))
        {
            _best = _best with { Noise = noise };
            _measuredNoise = noise;
            _stencil = _stencil.Along(shape.Axes, shape.Curvatures, noise);
        }
        else
        {
            _stencil = _stencil.Refined(5);
        }

        return true;
    }

    /// <summary>A fourth difference over very short steps, in which all but the rounding cancels.</summary>
    private double MeasureNoise()
    {
        const double Spacing = 0.05;
        double difference = Pair(2 * Spacing) - 4 * Pair(Spacing);
        return Math.Abs(difference) / 4;

        double Pair(double steps) => Rise(steps) + Rise(-steps);
        double Rise(double steps) => objective.At(_stencil.Moved(_best.Point, 0, steps)).Value - _best.Value;
    }

    private Ending Judge(Quadratic shape)
    {
        if (shape.Shortfall <= AcceptedShortfall + 10 * Tolerance && !IsLostInRounding(shape))
        {
            return Ending.Converged;
        }

        return _metSingular || _best.Noise > AcceptedShortfall ? Ending.Singular : Ending.Stuck;
    }

    // Next to the singular models, rounding can pass for a curvature.
    private bool IsLostInRounding(Quadratic shape) =>
        _best.Noise > AcceptedShortfall && (_metSingular || !shape.IsWellScaled);

    private Quadratic? Measure()
    {
        const int Attempts = 3;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (Quadratic.Measure(objective, _best, _stencil) is { } shape)
            {
                return shape;
            }

            _metSingular = true;
            _stencil = _stencil.Shrunk(10);
        }

        return null;
    }

    /// <summary>
    /// Tries ever shorter moves until one lowers the value, or none could by more than the tolerance.
    /// </summary>
    private Progress Step(Quadratic shape)
    {
        while (true)
        {
            Move move = shape.BestWithin(_radius);
            Score trial = objective.At(move.Destination);
            double gain = _best.Value - trial.Value, tolerance = Tolerance;
            _metSingular |= !trial.IsFeasible;
            if (gain > 0)
            {
                _best = trial with { Noise = Math.Max(trial.Noise, _measuredNoise) };
            }

            if (!(move.Gain > tolerance))
            {
                return move.ReachesMinimum ? Progress.Arrived : Progress.Blocked;
            }

            if (objective.IsCostly && IsLastMove(move, gain, tolerance))
            {
                return Progress.Arrived;
            }

            if (gain < 0.25 * move.Gain)
            {
                _radius = move.Length / 4;
            }
            else if (gain > 0.75 * move.Gain)
            {
                _radius = Math.Min(LargestRadius, Math.Max(_radius, 2.5 * move.Length));
            }

            if (gain > 0)
            {
                return Progress.Moved;
            }
        }
    }

    // A gain that matches the prediction shows that the cubic term is small, and so that the curvature holds at the
    // destination.
    private static bool IsLastMove(Move move, double gain, double tolerance)
    {
        const double HalfAStandardError = 0.125, Agreement = 1e-3;
        return move.ReachesMinimum && move.Gain <= HalfAStandardError
            && Math.Abs(gain - move.Gain) <= Agreement * move.Gain + tolerance;
    }
}
