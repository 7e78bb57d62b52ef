using System.Numerics;
using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>How well A·x = b was solved. For several right-hand sides, each figure is the worst among them.</summary>
public class SolveReport
{
    internal SolveReport(Check check, double condition) => (Check, Condition) = (check, condition);

    /// <summary>
    /// ‖b − A·x‖/‖b‖, or 0 for b = 0. It can be as large as the backward error times the condition number.
    /// </summary>
    public double RelativeResidual => Check.RelativeResidual;

    /// <summary>
    /// A bound on ‖b − A·x‖/(‖A‖·‖x‖ + ‖b‖) in the 2-norm, and for least squares the like for the normal equations.
    /// It is never above 1e-13.
    /// </summary>
    public double BackwardError => Check.BackwardError;

    /// <summary>
    /// An estimate of the condition number in the 2-norm, usually within a factor of 10: x may be off by this times the
    /// backward error. For least squares it is rougher, and includes what a large residual adds.
    /// </summary>
    public double Condition { get; }

    /// <summary>The method that gave x.</summary>
    public SolveAlgorithm Algorithm => Check.Algorithm;

    /// <summary>The steps of that method's iteration, refinement included; 0 for a direct method.</summary>
    public int Iterations => Check.Iterations;

    /// <summary>A sentence for the user if fewer than about six digits of x can be trusted; otherwise null.</summary>
    public string? Warning => Conditioning.Warning(Condition, "solution");

    internal Check Check { get; }
}

/// <summary>A checked solution x of A·x = b, or of a least squares problem.</summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class Solution<T> : SolveReport
{
    internal Solution(T[] values, SolveReport report)
        : base(report.Check, report.Condition) => Values = values;

    /// <summary>x. The array is the caller's to keep.</summary>
    public T[] Values { get; }
}

/// <summary>A checked solution x of Σ·x = b for a <see cref="SymmetricToeplitz"/> matrix.</summary>
public sealed class Solution
{
    private readonly Solution<double> _solution;

    internal Solution(Solution<double> solution) => _solution = solution;

    /// <inheritdoc cref="Solution{T}.Values"/>
    public double[] Values => _solution.Values;

    /// <inheritdoc cref="SolveReport.RelativeResidual"/>
    public double RelativeResidual => _solution.RelativeResidual;

    /// <inheritdoc cref="SolveReport.BackwardError"/>
    public double BackwardError => _solution.BackwardError;

    /// <inheritdoc cref="SolveReport.Condition"/>
    public double Condition => _solution.Condition;

    /// <inheritdoc cref="SolveReport.Algorithm"/>
    public SolveAlgorithm Algorithm => _solution.Algorithm;

    /// <inheritdoc cref="SolveReport.Iterations"/>
    public int Iterations => _solution.Iterations;

    /// <inheritdoc cref="SolveReport.Warning"/>
    public string? Warning => _solution.Warning;
}
