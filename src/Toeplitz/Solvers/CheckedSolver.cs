using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// Tries routes from the cheapest to the most robust, refines each result, and returns only one with a small backward
/// error. Making one estimates the condition number, and so decides for every operation whether the matrix is singular.
/// </summary>
internal sealed class CheckedSolver<T>
    where T : unmanaged, INumberBase<T>
{
    // Preparing the inverse costs two solves, and makes each further one several times cheaper.
    private const int MostSeparateSolves = 2;

    private readonly LinearSystem<T> _system;
    private readonly SolveRoutes<T> _routes;
    private SolveRoute _inverse = SolveRoute.Blocked;

    // Routes that failed once are not tried again.
    private int _firstRoute;

    /// <exception cref="NumericalException">The matrix is singular, or no route solves it.</exception>
    public CheckedSolver(SolveRoutes<T> routes, WorkMeter meter)
        : this(routes, condition: 1) => Condition = Conditioning.Reported(EstimateCondition(meter));

    /// <summary>For a matrix whose condition number is known.</summary>
    public CheckedSolver(SolveRoutes<T> routes, double condition) =>
        (_system, _routes, Condition) = (routes.System, routes, condition);

    /// <summary>An estimate of the condition number in the 2-norm.</summary>
    public double Condition { get; }

    public int Size => _system.Size;

    /// <summary>Solves for one or more right-hand sides, with one preparation for all of them.</summary>
    public static SolveReport SolveAll(SolveRoutes<T> routes, ColumnBatch<T> batch, WorkMeter meter)
    {
        var solver = new CheckedSolver<T>(routes, meter.Part(0.4));
        double remaining = 0.6;
        if (batch.Count > MostSeparateSolves && routes.Preconditioner == Preconditioner.Automatic)
        {
            solver.PrepareInverse(meter.Part(0.2));
            remaining -= 0.2;
        }

        var checks = new Check[batch.Count];
        WorkMeter each = meter.Part(remaining / batch.Count);
        batch.ForEach((index, side, solution) => checks[index] = solver.Solve(side, solution, each));
        return new SolveReport(Check.Worst(checks), solver.Condition);
    }

    /// <summary>The first route that has not failed.</summary>
    public SolveRoute RouteInUse(WorkMeter meter) => _routes.Get(_firstRoute, meter);

    /// <summary>
    /// Finds the two vectors of the inverse formula to full accuracy, unless the route in use is cheaper still.
    /// </summary>
    public void PrepareInverse(WorkMeter meter)
    {
        if (RouteInUse(meter.Part(0)).Algorithm is SolveAlgorithm.Banded or SolveAlgorithm.Triangular)
        {
            return;
        }

        using Scratch side = Scratch.Zeroed(_system.Length), x = new(_system.Length), y = new(_system.Length);
        side.Span[0] = 1;
        SolveScaled(side.Span, x.Span, meter.Part(0.5));
        _system.WriteNextColumn(side.Span);
        SolveScaled(side.Span, y.Span, meter.Part(0.5));
        _inverse = new InverseRoute(
            InverseFormula<T>.OfSolutions(x.Span, y.Span).Apply, SolveAlgorithm.GohbergSemencul);
    }

    /// <summary>Solves the system as it was before scaling.</summary>
    public Check Solve(ReadOnlySpan<T> rightHandSide, Span<T> solution, WorkMeter meter)
    {
        using Scratch side = new(_system.Length), scaled = new(_system.Length);
        double factor = Scaling.Normalize(rightHandSide, side.Span);
        Check check = Refinement.Run(_system, _inverse, side.Span, scaled.Span, enoughResidual: 0, meter);
        if (!(check.BackwardError <= _inverse.AcceptedError))
        {
            check = SolveScaled(side.Span, scaled.Span, meter);
        }

        Scaling.Restore(scaled.Span, factor, _system.Unit, solution);
        return check;
    }

    /// <summary>xᴴΣ⁻¹x for a Hermitian system as it was before scaling. It may be in range where Σ⁻¹x is not.</summary>
    public double QuadraticForm(ReadOnlySpan<T> vector, WorkMeter meter)
    {
        using Scratch side = new(_system.Length), solution = new(_system.Length);
        double factor = Scaling.Normalize(vector, side.Span);
        SolveScaled(side.Span, solution.Span, meter);
        double form = Vectors.Dot(side.Span, solution.Span);
        return Math.Sign(_system.Unit) * Math.ScaleB(form, -2 * Math.ILogB(factor) - Math.ILogB(_system.Unit));
    }

    private Check SolveScaled(
        ReadOnlySpan<double> side, Span<double> solution, WorkMeter meter, double enoughResidual = 0)
    {
        for (int index = _firstRoute; index < _routes.Count; index++)
        {
            SolveRoute route = _routes.Get(index, meter);
            Check check = Refinement.Run(_system, route, side, solution, enoughResidual, meter);
            if (check.BackwardError <= route.AcceptedError || check.RelativeResidual <= enoughResidual)
            {
                _firstRoute = index;
                return check;
            }

            meter = meter.Restarted();
        }

        // Pivoting fails to refine only where the condition number is about the inverse of its backward error.
        if (_system.Size <= Limits.FallbackSize)
        {
            throw Conditioning.Singular();
        }

        throw new NumericalException(
            NumericalFailure.NotConverged,
            "The iteration did not converge: the matrix is singular, ill-conditioned or strongly indefinite, and "
            + Invariant($"the size {_system.Size:N0} is past the limit of {Limits.FallbackSize:N0} for pivoting."));
    }

    private double EstimateCondition(WorkMeter meter)
    {
        if (_system.BoundCondition() is { AreTelling: true } bounds)
        {
            return bounds.Estimate;
        }

        // A band's own elimination shows it sooner.
        if (!_system.IsNarrow)
        {
            _system.RefuseIfPlainlySingular();
        }

        return InverseIteration(meter);
    }

    // A consistent right-hand side would hide a singular matrix, so a random one is solved, and then the adjoint system
    // for its solution. The growth approaches the inverse's norm from below, and the nearer to singular the faster.
    private double InverseIteration(WorkMeter meter)
    {
        const int MostSteps = 4;
        const double WorthChecking = Conditioning.DoubtfulFrom / 10, Settled = 1.5, Unsolved = 0.5;

        // A null vector's share in the probe is about 1/√M, and it cannot be solved away. This is 10,000 times less.
        double enoughResidual = 1e-4 / Math.Sqrt(Size), condition = 0;
        using Scratch probe = new(_system.Length), image = new(_system.Length);
        new RandomStream(seed: 1, stream: 0).FillSigned(image.Span);
        double length = Vectors.Norm(image.Span);
        for (int step = 1; step <= MostSteps; step++)
        {
            Vectors.Scale(1 / length, image.Span, probe.Span);
            Split<T>.Flip(probe.Span);

            // Far from singular, the second step only sharpens the figure, and the route has just shown that it works.
            if (step == 2
                && UncheckedGrowth(probe.Span, image.Span, meter.Part(0.3)) is < WorthChecking and double growth)
            {
                return Math.Max(condition, growth);
            }

            Check check = SolveScaled(probe.Span, image.Span, meter.Part(step == 1 ? 0.7 : 0.1), enoughResidual);
            length = Vectors.Norm(image.Span);
            (double previous, condition) = (condition, _system.Norm * length);
            if (Conditioning.IsSingular(condition) || (step > 1 && check.RelativeResidual > Unsolved))
            {
                throw Conditioning.Singular();
            }

            if (condition < Settled * previous)
            {
                break;
            }
        }

        return condition;
    }

    /// <summary>‖A‖·‖A⁻¹·probe‖ by one rough attempt of the route in use; infinite if that fails.</summary>
    private double UncheckedGrowth(ReadOnlySpan<double> probe, Span<double> image, WorkMeter meter)
    {
        const double RoughResidual = 0.05;
        Attempt attempt = RouteInUse(meter).Solve(probe, image, RoughResidual, meter);
        return attempt.Succeeded ? _system.Norm * Vectors.Norm(image) : double.PositiveInfinity;
    }
}
