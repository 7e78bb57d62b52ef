namespace Toeplitz;

/// <summary>The method that produced a solution. Later releases may add to the list.</summary>
public enum SolveAlgorithm
{
    /// <summary>Levinson's recursion for a definite matrix: O(M²).</summary>
    Levinson,

    /// <summary>Preconditioned conjugate gradients for a definite matrix: O(M log M) a step.</summary>
    ConjugateGradients,

    /// <summary>Preconditioned MINRES for an indefinite matrix: O(M log M) a step.</summary>
    Minres,

    /// <summary>The Gohberg-Semencul formula for the inverse: O(M log M) once its two columns are known.</summary>
    GohbergSemencul,

    /// <summary>Gaussian elimination with pivoting on a Cauchy-like form, for any matrix: O(M²).</summary>
    PivotedCauchy,
}

/// <summary>
/// The preconditioner of an iterative solve. Any but <see cref="Automatic"/> makes the iteration the first method tried, at every size.
/// </summary>
public enum Preconditioner
{
    /// <summary>The nearest circulant, at sizes where iterating beats Levinson's recursion.</summary>
    Automatic,

    /// <summary>None.</summary>
    None,

    /// <summary><see cref="ApproximationMethod.Nearest"/>.</summary>
    Nearest,

    /// <summary><see cref="ApproximationMethod.Strang"/>.</summary>
    Strang,

    /// <summary><see cref="ApproximationMethod.GrenanderSzego"/>.</summary>
    GrenanderSzego,

    /// <summary><see cref="ApproximationMethod.Cosine"/>.</summary>
    Cosine,
}

/// <summary>A checked solution x of Σ·x = b.</summary>
public sealed class Solution
{
    internal Solution(double[] values, double relativeResidual, double backwardError, SolveAlgorithm algorithm, int iterations) =>
        (Values, RelativeResidual, BackwardError, Algorithm, Iterations) = (values, relativeResidual, backwardError, algorithm, iterations);

    /// <summary>x. The array is the caller's to keep.</summary>
    public double[] Values { get; }

    /// <summary>‖b − Σ·x‖/‖b‖, or 0 for b = 0. It can be as large as the backward error times the condition number.</summary>
    public double RelativeResidual { get; }

    /// <summary>A bound on ‖b − Σ·x‖/(‖Σ‖·‖x‖ + ‖b‖) in the 2-norm; never above 1e-13.</summary>
    public double BackwardError { get; }

    /// <summary>The method that gave x.</summary>
    public SolveAlgorithm Algorithm { get; }

    /// <summary>The steps of that method's iteration, refinement included; 0 for a direct method.</summary>
    public int Iterations { get; }
}
