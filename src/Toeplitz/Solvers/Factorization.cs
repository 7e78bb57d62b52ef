using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>A nonsingular symmetric Toeplitz matrix, prepared so that each right-hand side costs O(M log M). O(M) memory; thread-safe.</summary>
public sealed class Factorization
{
    private readonly CheckedSolver _solver;
    private readonly InverseFormula _formula;

    internal Factorization(LinearSystem system, Preconditioner preconditioner, WorkMeter meter)
    {
        Size = system.Size;
        _solver = new CheckedSolver(system, new SolveRoutes(system, preconditioner), meter.Part(0.2));
        double[] side = new double[Size];
        side[0] = 1;
        double[] x = _solver.SolveScaled(side, meter.Part(0.4)).Values;
        system.Row.Lags.CopyTo(side, 0);
        side[0] = 0;
        side.AsSpan(1).Reverse();
        double[] y = _solver.SolveScaled(side, meter.Part(0.4)).Values;

        // Any multiple of x may be added to y; the shortest y keeps the formula's two terms from cancelling.
        Vectors.Combine(1, y, -Vectors.Dot(x, y) / Vectors.Dot(x, x), x, y);
        _formula = new InverseFormula(x, y);
    }

    /// <summary>M, the number of unknowns.</summary>
    public int Size { get; }

    /// <summary>
    /// Solves Σ·x = b with a backward error of at most 1e-13. Where the matrix is too ill-conditioned for the
    /// inverse formula to reach that, the slower methods of <see cref="SymmetricToeplitz.Solve"/> take over.
    /// </summary>
    /// <exception cref="ArgumentException">The right-hand side has the wrong length or is not finite.</exception>
    /// <exception cref="NumericalException">No method reached the backward error, or x is out of a double's range.</exception>
    public Solution Solve(ReadOnlySpan<double> rightHandSide, CancellationToken cancellationToken = default)
    {
        Require.Length(rightHandSide, Size);
        Require.Numbers(rightHandSide);
        return _solver.Solve(rightHandSide, new WorkMeter(null, cancellationToken), _formula);
    }
}
