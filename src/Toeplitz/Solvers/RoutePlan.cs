using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>The ways to solve a square system.</summary>
internal enum Route
{
    /// <summary>The Cholesky factor of a definite band, by Schur's algorithm. O(M·b).</summary>
    BandedCholesky,

    /// <summary>Elimination with pivoting within a band. O(M·b²).</summary>
    BandedLu,

    /// <summary>A triangular matrix's inverse as a power series. O(M log M).</summary>
    PowerSeries,

    /// <summary>The iteration for a definite matrix.</summary>
    ConjugateGradients,

    /// <summary>The iteration for an indefinite Hermitian matrix.</summary>
    Minres,

    /// <summary>The iteration for any other matrix.</summary>
    Gmres,

    /// <summary>
    /// Conjugate gradients with the inverse formula from Schur's algorithm as preconditioner. O(M log² M).
    /// </summary>
    SchurInverse,

    /// <summary>
    /// The inverse formula from Levinson's recursion, which needs the leading minors to be nonsingular. O(M²).
    /// </summary>
    LevinsonInverse,

    /// <summary>
    /// Levinson's recursion on each right-hand side, for a definite matrix too ill-conditioned for a formula.
    /// </summary>
    DefiniteLevinson,

    /// <summary>The inverse formula from elimination with pivoting. O(M²).</summary>
    PivotedInverse,

    /// <summary>Elimination with pivoting on each right-hand side: the last resort.</summary>
    Pivoting,
}

/// <summary>Decides which routes a matrix gets, in which order, and how long an iteration may try.</summary>
internal static class RoutePlan
{
    /// <summary>The measured crossover from Levinson's recursion to conjugate gradients.</summary>
    public const int LargestDirectDefinite = 1024;

    /// <summary>The same for the other iterations, which take more steps and fail more often.</summary>
    public const int LargestDirect = 2048;

    private const int LongIteration = 2000;
    private const int CheapWindow = 32;

    public static List<Route> For<T>(LinearSystem<T> system, Preconditioner preconditioner)
        where T : unmanaged, INumberBase<T>
    {
        bool mustIterate = preconditioner != Preconditioner.Automatic;
        bool mayBeDefinite = system.MayBeDefinite, mayBeCovariance = mayBeDefinite && system is SymmetricSystem;
        bool isLargeDefinite = mayBeDefinite && system.Size > LargestDirectDefinite;
        bool isLarge = system.Size > LargestDirect, allowsQuadratic = system.Size <= Limits.FallbackSize;
        Route iteration = system.IsHermitian ? Route.Minres : Route.Gmres;
        ReadOnlySpan<(Route Route, bool Applies)> candidates =
        [
            (Route.ConjugateGradients, mustIterate && mayBeDefinite),
            (iteration, mustIterate),
            (Route.BandedCholesky, system.IsNarrow && mayBeCovariance),
            (Route.BandedLu, SuitsBandedLu(system)),
            (Route.PowerSeries, system.Diagonals.IsTriangular),
            (Route.ConjugateGradients, !mustIterate && isLargeDefinite),
            (Route.SchurInverse, isLargeDefinite && mayBeCovariance),
            (iteration, !mustIterate && isLarge),
            (Route.LevinsonInverse, allowsQuadratic),
            (Route.DefiniteLevinson, allowsQuadratic && mayBeCovariance),
            (Route.PivotedInverse, allowsQuadratic),
            (Route.Pivoting, allowsQuadratic),
        ];
        var plan = new List<Route>(candidates.Length);
        foreach ((Route route, bool applies) in candidates)
        {
            if (applies)
            {
                plan.Add(route);
            }
        }

        return plan;
    }

    /// <summary>Whether a step of elimination within the band costs less than one of Levinson's recursion.</summary>
    public static bool SuitsBandedLu<T>(LinearSystem<T> system)
        where T : unmanaged, INumberBase<T> =>
        system.IsNarrow && system.Diagonals.Lower * system.Diagonals.Width <= Math.Max(CheapWindow, system.Size / 2);

    /// <summary>
    /// An iteration gets about the time that the next route would take, unless it was asked for or is the last hope.
    /// </summary>
    public static int StepsFor<T>(Route iteration, LinearSystem<T> system, Preconditioner preconditioner)
        where T : unmanaged, INumberBase<T>
    {
        const int FewestSteps = 30, StepsLikeSchur = 100, UnknownsPerStep = 100;
        if (preconditioner != Preconditioner.Automatic)
        {
            return LongIteration;
        }

        bool isSchurNext = iteration == Route.ConjugateGradients && system is SymmetricSystem;
        return Math.Clamp(system.Size / UnknownsPerStep, FewestSteps, isSchurNext ? StepsLikeSchur : LongIteration);
    }
}
