namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// The steps of a Markov chain of tests. Neighbours that are a time t apart have the correlation ±exp(−t).
/// </summary>
/// <param name="Times">Each is <see cref="Bounded"/>. Empty for a chain of one test.</param>
/// <param name="Repeats">Above 1 for an even chain, which takes its only step so many times.</param>
internal sealed record MarkerGaps(double[] Times, int Repeats = 1)
{
    /// <summary>A time after which no correlation is left.</summary>
    public const double Independent = 100;

    public int Tests => Times.Length * Repeats + 1;

    /// <summary>The standard deviation of the smallest step, if that is small; about 1 or more otherwise.</summary>
    public double FinestSpread => Times.Length == 0 ? double.PositiveInfinity : Math.Sqrt(2 * Vectors.Least(Times));

    /// <summary>Keeps a time clear of underflow and overflow, without a visible change to the correlation.</summary>
    public static double Bounded(double time) => Math.Clamp(time, 1e-30, Independent);

    public static MarkerGaps Even(double time, int tests) =>
        time == 0 || tests == 1 ? new([]) : new([Bounded(time)], tests - 1);
}
