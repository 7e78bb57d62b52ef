namespace Toeplitz.Solvers;

/// <summary>Tries routes from the cheapest to the most robust, refines each result, and returns only one with a small backward error.</summary>
internal sealed class CheckedSolver
{
    private const double AcceptedError = 1e-13;
    private const double GoodError = 4 * Elementary.Epsilon;
    private const int MaxRefinements = 10;

    private readonly LinearSystem _system;
    private readonly SolveRoutes _routes;

    // Routes that failed once are not tried again.
    private int _firstRoute;

    /// <exception cref="NumericalException">The matrix is singular, or no route solves it.</exception>
    public CheckedSolver(LinearSystem system, SolveRoutes routes, WorkMeter meter)
    {
        (_system, _routes) = (system, routes);
        if (system.Norm == 0)
        {
            throw LinearSystem.Singular();
        }

        if (!system.IsProvablyDefinite())
        {
            RequireNonsingular(meter);
        }
    }

    /// <summary>Solves the system as it was before scaling.</summary>
    public Solution Solve(ReadOnlySpan<double> rightHandSide, WorkMeter meter, SolveRoute? shortcut = null)
    {
        using var scaled = new Scratch(_system.Size);
        double scale = Elementary.UnitScale(Vectors.MaxAbs(rightHandSide));
        Vectors.Scale(scale, rightHandSide, scaled.Span);
        Solution solution = (shortcut is null ? null : Refine(shortcut, scaled.Span, GoodError, meter)) ?? SolveScaled(scaled.Span, meter);

        // In two steps, since the whole factor may be out of range where the solution is not.
        int exponent = -Math.ILogB(scale) - Math.ILogB(_system.Row.Unit);
        Vectors.Scale(Math.ScaleB(Math.Sign(_system.Row.Unit), exponent / 2), solution.Values, solution.Values);
        Vectors.Scale(Math.ScaleB(1, exponent - exponent / 2), solution.Values, solution.Values);
        double largest = Vectors.MaxAbs(solution.Values);
        return double.IsFinite(largest) && (largest > 1e-295 || Vectors.MaxAbs(rightHandSide) == 0)
            ? solution
            : throw new NumericalException(
                NumericalFailure.Undefined, "The solution is out of a double's range; rescale the matrix or the right-hand side.");
    }

    /// <summary>xᵀΣ⁻¹x for the system as it was before scaling. It may be in range where Σ⁻¹x is not.</summary>
    public double QuadraticForm(ReadOnlySpan<double> vector, WorkMeter meter)
    {
        using var scaled = new Scratch(_system.Size);
        double scale = Elementary.UnitScale(Vectors.MaxAbs(vector));
        Vectors.Scale(scale, vector, scaled.Span);
        double form = Vectors.Dot(scaled.Span, SolveScaled(scaled.Span, meter).Values);
        return Math.Sign(_system.Row.Unit) * Math.ScaleB(form, -2 * Math.ILogB(scale) - Math.ILogB(_system.Row.Unit));
    }

    public Solution SolveScaled(ReadOnlySpan<double> rightHandSide, WorkMeter meter, double goal = GoodError)
    {
        for (int index = _firstRoute; index < _routes.Count; index++, meter = meter.Restarted())
        {
            if (_routes.Get(index, meter) is SolveRoute route && Refine(route, rightHandSide, goal, meter) is Solution solution)
            {
                _firstRoute = index;
                return solution;
            }
        }

        // Pivoting fails to refine only where the condition number is about the inverse of its backward error.
        throw _system.Size <= Limits.FallbackSize ? LinearSystem.Singular() : new NumericalException(
            NumericalFailure.NotConverged,
            Invariant($"The iteration did not converge: the matrix is singular, ill-conditioned or strongly indefinite, and the size {_system.Size:N0} is past the limit of {Limits.FallbackSize:N0} for pivoting."));
    }

    // A consistent right-hand side would hide a singular matrix, so a random one is solved. If that grows much, inverse iteration measures how much.
    private void RequireNonsingular(WorkMeter meter)
    {
        const double Suspicious = 1e9, Unsolved = 0.1;
        if (_system.IsProvablySingular())
        {
            throw LinearSystem.Singular();
        }

        double[] probe = LargeArrays.Uninitialized(_system.Size);
        new RandomStream(seed: 1, stream: 0).FillNormal(probe);
        for (int step = 0; step < 2; step++)
        {
            Vectors.Scale(1 / Vectors.Norm(probe), probe, probe);
            Solution solution = SolveScaled(probe, meter.Part(0.5), AcceptedError);
            probe = solution.Values;
            double growth = _system.Norm * Vectors.Norm(probe);
            if (growth * Math.Sqrt(_system.Size) < Suspicious)
            {
                return;
            }

            if (growth > LinearSystem.SingularCondition || solution.RelativeResidual > Unsolved)
            {
                throw LinearSystem.Singular();
            }
        }
    }

    /// <summary>Refines until the backward error reaches the goal or stops halving; null if it is then too large.</summary>
    private Solution? Refine(SolveRoute route, ReadOnlySpan<double> rightHandSide, double goal, WorkMeter meter)
    {
        double[] solution = new double[_system.Size];
        using Scratch residual = new(_system.Size), trial = new(_system.Size);
        rightHandSide.CopyTo(residual.Span);
        double norm = Vectors.Norm(rightHandSide), residualNorm = norm, error = norm == 0 ? 0 : 1;
        int iterations = 0;
        for (int round = 0; round <= MaxRefinements && error > goal; round++)
        {
            double scale = Elementary.UnitScale(residualNorm);
            Vectors.Scale(scale, residual.Span, residual.Span);
            if (route.Solve(residual.Span, trial.Span, Elementary.Epsilon / 2 / error, round == 0 ? meter : meter.Part(0)) is not int steps)
            {
                break;
            }

            Vectors.Combine(1, solution, 1 / scale, trial.Span, trial.Span);
            _system.Multiply(trial.Span, residual.Span);
            Vectors.Combine(1, rightHandSide, -1, residual.Span, residual.Span);
            double trialResidual = Vectors.Norm(residual.Span), trialError = trialResidual / (_system.Norm * Vectors.Norm(trial.Span) + norm);
            if (!(trialError < error / 2))
            {
                break;
            }

            trial.Span.CopyTo(solution);
            (residualNorm, error, iterations) = (trialResidual, trialError, iterations + steps);
        }

        return error <= AcceptedError ? new Solution(solution, norm == 0 ? 0 : residualNorm / norm, error, route.Algorithm, iterations) : null;
    }
}
