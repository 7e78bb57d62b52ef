namespace Toeplitz.Solvers;

/// <summary>Paige and Saunders's minimum residual method, for an indefinite matrix and a positive definite preconditioner.</summary>
internal sealed class Minres(ILinearSystem system, LinearMap precondition, int maxIterations)
    : SolveRoute(SolveAlgorithm.Minres)
{
    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        int size = rightHandSide.Length;
        using var scratch = Scratch.Zeroed(6L * size);
        Span<double> lanczos = scratch.Span[..size], earlierLanczos = scratch.Span.Slice(size, size);
        Span<double> preconditioned = scratch.Span.Slice(2 * size, size);
        Span<double> direction = scratch.Span.Slice(3 * size, size), earlierDirection = scratch.Span.Slice(4 * size, size);
        Span<double> image = scratch.Span[(5 * size)..];
        rightHandSide.CopyTo(lanczos);
        solution.Clear();
        precondition(lanczos, preconditioned);
        double beta = Math.Sqrt(Vectors.Dot(lanczos, preconditioned)), earlierBeta = 1, residual = beta;
        double goal = beta * Math.Max(Elementary.Epsilon, enough / Vectors.Norm(rightHandSide));
        (double Cosine, double Sine) turn = (1, 0), earlierTurn = (1, 0);
        for (int iteration = 1; iteration <= maxIterations && beta > 0; iteration++)
        {
            meter.Advance(1.0 / maxIterations);
            Vectors.Scale(1 / beta, preconditioned, preconditioned);
            system.Multiply(preconditioned, image);
            double alpha = Vectors.Dot(preconditioned, image);
            Vectors.Combine(1, image, -beta / earlierBeta, earlierLanczos, earlierLanczos);
            Vectors.Combine(1, earlierLanczos, -alpha / beta, lanczos, earlierLanczos);
            Swap(ref lanczos, ref earlierLanczos);
            precondition(lanczos, image);
            double nextBeta = Math.Sqrt(Math.Max(0, Vectors.Dot(lanczos, image)));

            // The new column of the Lanczos tridiagonal, through the last two rotations and a new one.
            double farAbove = earlierTurn.Sine * beta, above = turn.Cosine * earlierTurn.Cosine * beta + turn.Sine * alpha;
            double diagonal = turn.Cosine * alpha - turn.Sine * earlierTurn.Cosine * beta, pivot = double.Hypot(diagonal, nextBeta);
            (earlierTurn, turn) = (turn, (diagonal / pivot, nextBeta / pivot));
            Vectors.Combine(1 / pivot, preconditioned, -farAbove / pivot, earlierDirection, earlierDirection);
            Vectors.Combine(1, earlierDirection, -above / pivot, direction, earlierDirection);
            Swap(ref direction, ref earlierDirection);
            Swap(ref preconditioned, ref image);
            Vectors.Combine(1, solution, turn.Cosine * residual, direction, solution);
            (residual, earlierBeta, beta) = (-turn.Sine * residual, beta, nextBeta);
            if (Math.Abs(residual) <= goal)
            {
                return Attempt.ConvergedAfter(iteration);
            }
        }

        return Attempt.Failed;
    }

    private static void Swap(ref Span<double> a, ref Span<double> b)
    {
        Span<double> kept = a;
        a = b;
        b = kept;
    }
}
