namespace Toeplitz;

/// <summary>The method that produced a solution. Later releases may add to the list.</summary>
public enum SolveAlgorithm
{
    /// <summary>Levinson's recursion: O(M²).</summary>
    Levinson,

    /// <summary>Preconditioned conjugate gradients for a definite matrix: O(M log M) a step.</summary>
    ConjugateGradients,

    /// <summary>Preconditioned MINRES for an indefinite matrix: O(M log M) a step.</summary>
    Minres,

    /// <summary>The Gohberg-Semencul formula for the inverse: O(M log M) once its two columns are known.</summary>
    GohbergSemencul,

    /// <summary>Gaussian elimination with pivoting on a Cauchy-like form, for any matrix: O(M²).</summary>
    PivotedCauchy,

    /// <summary>Preconditioned GMRES for a matrix that is not Hermitian: O(M log M) a step.</summary>
    Gmres,

    /// <summary>
    /// Elimination within a band of b diagonals: O(M·b) for a real definite matrix, and O(M·b²) for any other.
    /// </summary>
    Banded,

    /// <summary>The inverse of a triangular matrix as a power series: O(M log M).</summary>
    Triangular,

    /// <summary>LSQR, the iteration for least squares: O(M log M) a step.</summary>
    Lsqr,
}

/// <summary>
/// The preconditioner of an iterative solve. Any but <see cref="Automatic"/> makes the iteration the first
/// method tried, at every size.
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
