namespace Toeplitz.Solvers;

/// <summary>Preconditioned conjugate gradients, down to the residual that rounding allows. It gives up on meeting negative curvature.</summary>
internal sealed class ConjugateGradients(
    ILinearSystem system, LinearMap precondition, int maxIterations,
    SolveAlgorithm algorithm = SolveAlgorithm.ConjugateGradients)
    : SolveRoute(algorithm)
{
    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        int size = rightHandSide.Length;
        using Scratch first = new(size), second = Scratch.Zeroed(size), third = new(size);
        Span<double> residual = first.Span, direction = second.Span, image = third.Span;
        rightHandSide.CopyTo(residual);
        solution.Clear();
        double previous = 1;
        for (int iteration = 1; iteration <= maxIterations; iteration++)
        {
            meter.Advance(1.0 / maxIterations);
            precondition(residual, image);
            double alignment = Vectors.Dot(residual, image);
            Vectors.Combine(1, image, alignment / previous, direction, direction);
            system.Multiply(direction, image);
            double curvature = Vectors.Dot(direction, image);
            if (!(curvature > 0 && alignment > 0))
            {
                return Attempt.Failed;
            }

            Vectors.Combine(1, solution, alignment / curvature, direction, solution);
            Vectors.Combine(1, residual, -alignment / curvature, image, residual);
            previous = alignment;
            if (Vectors.Norm(residual) <= Math.Max(enough, Elementary.Epsilon * system.Norm * Vectors.Norm(solution)))
            {
                return Attempt.ConvergedAfter(iteration);
            }
        }

        return Attempt.Failed;
    }
}
