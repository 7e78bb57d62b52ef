using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// How a run of LSQR ended, with a lower bound on the condition number of the part of the matrix that it met.
/// </summary>
internal readonly record struct LsqrResult(Attempt Attempt, double Condition);

/// <summary>
/// Paige and Saunders's LSQR, which finds the shortest x that minimises ‖A·x − b‖ from products with A and its adjoint.
/// Its search directions are kept orthogonal for as long as there is room for them. If there is room for all, the
/// method is a direct one: it ends within as many steps as the matrix's shorter side is long.
/// </summary>
internal sealed class Lsqr<T>(LinearMap multiply, LinearMap multiplyAdjoint, int maxIterations)
    where T : unmanaged, INumberBase<T>
{
    private const double Tolerance = 4 * Elementary.Epsilon;

    /// <summary>
    /// Whether the residual's vectors are kept orthogonal too, which a condition number past 1e8 needs.
    /// </summary>
    public bool IsThorough { get; init; }

    public LsqrResult Solve(ReadOnlySpan<double> side, Span<double> solution, WorkMeter meter)
    {
        int rank = Math.Min(side.Length, solution.Length) / Scalar<T>.Parts;
        int worthKeeping = Math.Min(maxIterations, rank) + 1;
        using LanczosVectors<T> u = new(side.Length, IsThorough ? worthKeeping : 0);
        using LanczosVectors<T> v = new(solution.Length, worthKeeping);
        using Scratch direction = new(solution.Length), iterate = Scratch.Zeroed(solution.Length);
        Span<double> w = direction.Span, x = iterate.Span;
        solution.Clear();

        // Golub and Kahan's process: β·u = A·v − α·u and α·v = Aᴴu − β·v, in turn.
        double beta = u.Advance(static (vector, image) => vector.CopyTo(image), side, 0);
        double alpha = v.Advance(multiplyAdjoint, u.Current, 0);
        if (alpha == 0)
        {
            return new LsqrResult(Attempt.Direct, 1);
        }

        v.Current.CopyTo(w);
        double sideNorm = beta, residual = sideNorm, diagonal = alpha, norm = 0, inverseNorm = 0;
        (double Error, double Condition) best = (double.PositiveInfinity, 1);
        for (int iteration = 1; iteration <= maxIterations; iteration++)
        {
            meter.Advance(1.0 / maxIterations);
            beta = u.Advance(multiply, v.Current, alpha);
            norm = Math.Max(norm, double.Hypot(alpha, beta));
            alpha = v.KeptCount == rank ? 0 : v.Advance(multiplyAdjoint, u.Current, beta);

            // A rotation makes the bidiagonal matrix upper triangular, and w/pivot is the next column of its inverse.
            double pivot = double.Hypot(diagonal, beta), cosine = diagonal / pivot, sine = beta / pivot;
            inverseNorm = Math.Max(inverseNorm, Vectors.Norm(w) / pivot);
            if (!(norm * inverseNorm < Conditioning.DoubtfulFrom))
            {
                // Only rounding errors in the null space are left to be fitted.
                return new LsqrResult(Attempt.ConvergedAfter(iteration), best.Condition);
            }

            Vectors.Combine(1, x, cosine * residual / pivot, w, x);
            Vectors.Combine(1, v.Current, -sine * alpha / pivot, w, w);
            (residual, diagonal) = (sine * residual, -cosine * alpha);

            // A change in A of ‖Aᴴr‖/‖r‖, which is the diagonal, or of about ‖r‖/‖x‖ would make x the exact answer.
            double error = Math.Min(Math.Abs(diagonal), 4 * residual / (Vectors.Norm(x) + sideNorm / norm));
            if (error < best.Error)
            {
                best = (error, norm * inverseNorm);
                x.CopyTo(solution);
            }

            if (error <= Tolerance * norm)
            {
                return new LsqrResult(Attempt.ConvergedAfter(iteration), best.Condition);
            }
        }

        return new LsqrResult(Attempt.Failed, best.Condition);
    }
}
