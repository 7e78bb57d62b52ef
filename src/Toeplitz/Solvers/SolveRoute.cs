namespace Toeplitz.Solvers;

/// <summary>One way to solve a system, with no promise of accuracy: <see cref="CheckedSolver"/> refines and judges the result.</summary>
internal abstract class SolveRoute(SolveAlgorithm algorithm)
{
    public SolveAlgorithm Algorithm => algorithm;

    /// <summary>Returns the number of iterations, or null if the method broke down or stalled.</summary>
    /// <param name="rightHandSide">Of a norm near 1.</param>
    /// <param name="solution">Overwritten.</param>
    /// <param name="enough">A residual norm at which an iteration may stop early.</param>
    /// <param name="meter">Advanced by at most 1.</param>
    public abstract int? Solve(ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter);
}
