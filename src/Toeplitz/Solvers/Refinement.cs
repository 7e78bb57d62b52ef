namespace Toeplitz.Solvers;

/// <summary>How well a vector solves a system, and how it was found.</summary>
internal readonly record struct Check(
    double RelativeResidual, double BackwardError, SolveAlgorithm Algorithm, int Iterations)
{
    /// <summary>No solution is returned with a larger backward error.</summary>
    public const double AcceptedError = 1e-13;

    /// <summary>No solution was found.</summary>
    public static Check Failed => new(double.PositiveInfinity, double.PositiveInfinity, default, 0);

    /// <summary>The largest of each figure, with the algorithm of the largest residual.</summary>
    public static Check Worst(ReadOnlySpan<Check> checks)
    {
        Check worst = checks[0];
        foreach (Check check in checks)
        {
            worst = (check.RelativeResidual > worst.RelativeResidual ? check : worst) with
            {
                BackwardError = Math.Max(check.BackwardError, worst.BackwardError),
                Iterations = Math.Max(check.Iterations, worst.Iterations),
            };
        }

        return worst;
    }
}

/// <summary>
/// Iterative refinement: solves for the residual again and again, while that halves the backward error.
/// </summary>
internal static class Refinement
{
    private const double GoodError = 4 * Elementary.Epsilon;
    private const int MaxRounds = 10;

    /// <param name="system">The matrix.</param>
    /// <param name="route">The method.</param>
    /// <param name="side">The right-hand side.</param>
    /// <param name="solution">Takes the best solution found.</param>
    /// <param name="enoughResidual">A relative residual at which to stop; 0 to go on to the end.</param>
    /// <param name="meter">Advanced by at most 1.</param>
    public static Check Run(
        ILinearSystem system, SolveRoute route, ReadOnlySpan<double> side, Span<double> solution, double enoughResidual,
        WorkMeter meter)
    {
        double sideNorm = Vectors.Norm(side);
        if (sideNorm == 0 && route != SolveRoute.Blocked)
        {
            solution.Clear();
            return new Check(0, 0, route.Algorithm, 0);
        }

        Attempt attempt = route.Solve(
            side, solution, Math.Max(Elementary.Epsilon, enoughResidual) / 2 * sideNorm, meter);
        if (!attempt.Succeeded)
        {
            return Check.Failed;
        }

        using Scratch residual = new(side.Length), trial = new(side.Length);
        Check best = Measure(side, solution, attempt.Iterations);
        for (int round = 0; round < MaxRounds && IsWorthRefining(best, enoughResidual); round++)
        {
            double scale = Elementary.UnitScale(best.RelativeResidual * sideNorm);
            double reduction =
                Math.Max(Elementary.Epsilon / best.BackwardError, enoughResidual / best.RelativeResidual) / 2;
            Vectors.Scale(scale, residual.Span, residual.Span);
            attempt = route.Solve(residual.Span, trial.Span, Math.Min(reduction, 0.25), meter.Part(0));
            if (!attempt.Succeeded)
            {
                break;
            }

            Vectors.Combine(1, solution, 1 / scale, trial.Span, trial.Span);
            Check next = Measure(side, trial.Span, best.Iterations + attempt.Iterations);
            if (!(next.BackwardError < best.BackwardError / 2))
            {
                break;
            }

            trial.Span.CopyTo(solution);
            best = next;
        }

        return best;

        // Leaves b − A·x in the residual.
        Check Measure(ReadOnlySpan<double> b, ReadOnlySpan<double> x, int iterations)
        {
            system.Multiply(x, residual.Span);
            Vectors.Combine(1, b, -1, residual.Span, residual.Span);
            double norm = Vectors.Norm(residual.Span), reach = system.Norm * Vectors.Norm(x) + sideNorm;
            return double.IsFinite(reach)
                ? new Check(norm / sideNorm, norm / reach, route.Algorithm, iterations)
                : Check.Failed;
        }
    }

    private static bool IsWorthRefining(Check check, double enoughResidual) =>
        check.BackwardError is > GoodError and <= 1 && check.RelativeResidual > enoughResidual;
}
