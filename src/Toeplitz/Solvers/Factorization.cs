using System.Numerics;
using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>
/// A nonsingular matrix, prepared so that each right-hand side costs O(M log M). O(M) memory; thread-safe.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class Factorization<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly CheckedSolver<T> _solver;
    private readonly bool _reversesSolution;

    internal Factorization(SolveRoutes<T> routes, bool reversesSolution, WorkMeter meter)
    {
        (_solver, _reversesSolution) = (new CheckedSolver<T>(routes, meter.Part(0.3)), reversesSolution);
        _solver.PrepareInverse(meter.Part(0.7));
    }

    /// <summary>M, the number of unknowns.</summary>
    public int Size => _solver.Size;

    /// <summary>
    /// Solves A·x = b with a backward error of at most 1e-13. Where the matrix is too ill-conditioned for the inverse
    /// formula to reach that, the slower methods of a single solve take over.
    /// </summary>
    /// <exception cref="ArgumentException">The right-hand side has the wrong length or is not finite.</exception>
    /// <exception cref="NumericalException">No method reached the backward error, or x is out of a double's range.</exception>
    public Solution<T> Solve(ReadOnlySpan<T> rightHandSide, CancellationToken cancellationToken = default)
    {
        Require.Length(rightHandSide, Size);
        Scalar<T>.RequireNumbers(rightHandSide);
        T[] values = LargeArrays.Uninitialized<T>(Size);
        Check check = _solver.Solve(rightHandSide, values, new WorkMeter(null, cancellationToken));
        if (_reversesSolution)
        {
            Array.Reverse(values);
        }

        return new Solution<T>(values, new SolveReport(check, _solver.Condition));
    }
}

/// <summary>
/// A nonsingular symmetric Toeplitz matrix, prepared so that each right-hand side costs O(M log M).
/// O(M) memory; thread-safe.
/// </summary>
public sealed class Factorization
{
    private readonly Factorization<double> _factorization;

    internal Factorization(Factorization<double> factorization) => _factorization = factorization;

    /// <summary>M, the number of unknowns.</summary>
    public int Size => _factorization.Size;

    /// <inheritdoc cref="Factorization{T}.Solve"/>
    public Solution Solve(ReadOnlySpan<double> rightHandSide, CancellationToken cancellationToken = default) =>
        new(_factorization.Solve(rightHandSide, cancellationToken));
}
