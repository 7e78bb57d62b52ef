using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// Saad and Schultz's restarted GMRES, for any matrix. The preconditioner is on the right, so what it
/// minimises is the true residual.
/// </summary>
internal sealed class Gmres<T>(ILinearSystem system, LinearMap precondition, int maxIterations)
    : SolveRoute(SolveAlgorithm.Gmres)
    where T : unmanaged, INumberBase<T>
{
    private const int ShortestCycle = 20;
    private const int LongestCycle = 60;
    private const int BasisDoubles = 1 << 24;

    // However large the solution may turn out, an attempt gains at least this much.
    private const double LeastReduction = 1e-4;

    // If this share of the residual is left after a quarter of the steps, the preconditioner is no use.
    private const double Hopeless = 0.5;

    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        int length = rightHandSide.Length, cycle = Math.Clamp(BasisDoubles / length, ShortestCycle, LongestCycle);
        using Scratch vectors = new((cycle + 1L) * length), image = new(length);
        var basis = new VectorList(vectors, length);
        rightHandSide.CopyTo(basis[0]);
        solution.Clear();

        // The preconditioned side is about ‖A‖·‖x‖ long, and rounding allows no residual below ε times that.
        precondition(rightHandSide, image.Span);
        double floor = Elementary.Epsilon * Vectors.Norm(image.Span);
        double sideNorm = Vectors.Norm(rightHandSide);
        double goal = Math.Max(enough, Math.Min(floor, LeastReduction * sideNorm));
        for (int iterations = 0; iterations < maxIterations;)
        {
            var problem = new ProjectedProblem(cycle, VectorList.Normalize(basis[0]));
            while (problem.Steps < cycle && problem.Residual > goal && iterations < maxIterations)
            {
                meter.Advance(1.0 / maxIterations);
                Extend(basis, problem, image.Span);
                if (++iterations == maxIterations / 4 && problem.Residual > Hopeless * sideNorm)
                {
                    return Attempt.Failed;
                }
            }

            AddCorrection(basis, problem.Solve(), image.Span, solution);
            if (!(problem.Residual > goal))
            {
                return double.IsNaN(problem.Residual) ? Attempt.Failed : Attempt.ConvergedAfter(iterations);
            }

            system.Multiply(solution, basis[0]);
            Vectors.Combine(1, rightHandSide, -1, basis[0], basis[0]);
        }

        return Attempt.Failed;
    }

    /// <summary>Arnoldi's step, by modified Gram-Schmidt.</summary>
    private void Extend(VectorList basis, ProjectedProblem problem, Span<double> work)
    {
        int steps = problem.Steps;
        Span<double> next = basis[steps + 1];
        precondition(basis[steps], work);
        system.Multiply(work, next);
        var column = new T[steps + 1];
        for (int i = 0; i <= steps; i++)
        {
            column[i] = Split<T>.RemoveComponent(basis[i], next);
        }

        problem.Add(column, VectorList.Normalize(next));
    }

    private void AddCorrection(VectorList basis, T[] weights, Span<double> work, Span<double> solution)
    {
        work.Clear();
        for (int i = 0; i < weights.Length; i++)
        {
            Split<T>.AddMultiple(weights[i], basis[i], work);
        }

        precondition(work, basis[0]);
        Vectors.Combine(1, solution, 1, basis[0], solution);
    }

    /// <summary>The least squares problem of the Hessenberg matrix, which rotations keep triangular.</summary>
    private sealed class ProjectedProblem(int capacity, double firstResidual)
    {
        private readonly List<T[]> _columns = new(capacity);
        private readonly List<(T Cosine, double Sine)> _turns = new(capacity);
        private readonly List<T> _side = new(capacity);
        private double _signedResidual = firstResidual;

        public int Steps => _columns.Count;

        public double Residual => Math.Abs(_signedResidual);

        public void Add(T[] column, double below)
        {
            for (int i = 0; i < Steps; i++)
            {
                (T cosine, double sine) = _turns[i];
                T upper = Scalar<T>.Conjugate(cosine) * column[i] + Scalar<T>.Times(column[i + 1], sine);
                column[i + 1] = cosine * column[i + 1] - Scalar<T>.Times(column[i], sine);
                column[i] = upper;
            }

            double pivot = double.Hypot(Scalar<T>.Abs(column[^1]), below);
            _turns.Add((Scalar<T>.Times(column[^1], 1 / pivot), below / pivot));
            column[^1] = Scalar<T>.Of(pivot);
            _columns.Add(column);
            _side.Add(Scalar<T>.Times(Scalar<T>.Conjugate(_turns[^1].Cosine), _signedResidual));
            _signedResidual *= -_turns[^1].Sine;
        }

        public T[] Solve()
        {
            T[] weights = [.. _side];
            for (int j = Steps - 1; j >= 0; j--)
            {
                weights[j] /= _columns[j][j];
                for (int i = 0; i < j; i++)
                {
                    weights[i] -= _columns[j][i] * weights[j];
                }
            }

            return weights;
        }
    }
}
