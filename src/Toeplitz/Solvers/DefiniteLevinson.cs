namespace Toeplitz.Solvers;

/// <summary>Levinson's algorithm for a positive definite matrix: O(M²) time and O(M) memory.</summary>
internal sealed class DefiniteLevinson(double[] lags) : SolveRoute(SolveAlgorithm.Levinson)
{
    private readonly double[] _reversedLags = [.. Enumerable.Reverse(lags)];

    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        int size = lags.Length;
        using var recursion = new DurbinRecursion(lags);
        solution.Clear();
        for (int k = 0; recursion.Variance > Elementary.Epsilon * lags[0]; k++, recursion.Step())
        {
            double missing = rightHandSide[k] - Vectors.Dot(solution[..k], _reversedLags.AsSpan(size - 1 - k));
            Vectors.Combine(missing / recursion.Variance, recursion.Filter, 1, solution, solution);
            meter.Advance(2.0 * k / size / size);
            if (k == size - 1)
            {
                return Attempt.Direct;
            }
        }

        return Attempt.Failed;
    }
}
