namespace Toeplitz.Solvers;

/// <summary>Writes an operator's image of a vector.</summary>
internal delegate void LinearMap(ReadOnlySpan<double> vector, Span<double> image);

/// <summary>How a route's attempt at one right-hand side ended.</summary>
internal readonly record struct Attempt(bool Succeeded, int Iterations)
{
    /// <summary>The method broke down or stalled.</summary>
    public static Attempt Failed => new(false, 0);

    public static Attempt Direct => new(true, 0);

    public static Attempt ConvergedAfter(int iterations) => new(true, iterations);
}

/// <summary>
/// One way to solve a system, with no promise of accuracy: <see cref="Refinement"/> improves and judges the result.
/// </summary>
internal abstract class SolveRoute(SolveAlgorithm algorithm)
{
    /// <summary>Stands for a route whose preparation broke down. Every attempt fails at once.</summary>
    public static SolveRoute Blocked { get; } = new BlockedRoute();

    public SolveAlgorithm Algorithm => algorithm;

    /// <summary>The backward error past which the next route is tried.</summary>
    public double AcceptedError { get; init; } = Check.AcceptedError;

    /// <param name="rightHandSide">In split form, with entries of at most about 1.</param>
    /// <param name="solution">Overwritten.</param>
    /// <param name="enough">A residual norm at which an iteration may stop early.</param>
    /// <param name="meter">Advanced by at most 1.</param>
    public abstract Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter);

    private sealed class BlockedRoute() : SolveRoute(default)
    {
        public override Attempt Solve(
            ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter) =>
            Attempt.Failed;
    }
}

/// <summary>A route that has the inverse at hand as an operator.</summary>
internal sealed class InverseRoute(LinearMap inverse, SolveAlgorithm algorithm) : SolveRoute(algorithm)
{
    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        inverse(rightHandSide, solution);
        meter.Advance(1);
        return Attempt.Direct;
    }
}
