namespace Toeplitz.MultipleTesting;

/// <summary>A spectrum whose eigenvalues are all known.</summary>
internal sealed class ListedSpectrum : BlockSpectrum
{
    /// <summary>Gao's comparison is strict, so a sum that only rounding lifts over the share must not pass.</summary>
    public const double StrictlyMore = 1 + 1e-12;

    // Relative to the largest eigenvalue: the solvers' usual error, and the bound on it.
    private const double SolverNoise = 1e-14, SolverBound = 1e-12;

    private readonly double _inputNoise;

    /// <param name="values">Taken over, and sorted.</param>
    /// <param name="inputNoise">How far the rounding of the matrix's entries can move an eigenvalue.</param>
    public ListedSpectrum(double[] values, double inputNoise = 0)
    {
        DescendingSort.Sort(values);
        (Values, _inputNoise) = (values, inputNoise);
    }

    /// <summary>Largest first.</summary>
    public double[] Values { get; }

    public int Negatives
    {
        get
        {
            int count = 0;
            while (Values[^(count + 1)] < -(_inputNoise + SolverBound * Values[0]))
            {
                count++;
            }

            return count;
        }
    }

    public static ListedSpectrum Union(ListedSpectrum[] parts) => parts.Length == 1 ? parts[0] : new([.. parts.SelectMany(part => part.Values)]);

    public override double LiJi(WorkMeter meter)
    {
        CompensatedSum sum = default;
        foreach (double value in Values)
        {
            double magnitude = Math.Abs(value);
            sum.Add(magnitude < 1 ? magnitude : 1 + magnitude - EffectiveCount.Floor(magnitude));
        }

        // Without negative eigenvalues the count is the trace less whole numbers, so what is left over is the solver's error.
        double nearest = Math.Round(sum.Value);
        return Math.Abs(sum.Value - nearest) <= SolverNoise * Values[0] * Values.Length ? nearest : sum.Value;
    }

    public override (double Roots, double Sum) PositiveSums(WorkMeter meter)
    {
        CompensatedSum roots = default, sum = default;
        for (int i = 0; i < Values.Length && Values[i] > SolverNoise * Values[0]; i++)
        {
            roots.Add(Math.Sqrt(Values[i]));
            sum.Add(Values[i]);
        }

        return (roots.Value, sum.Value);
    }

    public int Gao(double share)
    {
        double goal = share * Vectors.Sum(Values) * StrictlyMore;
        CompensatedSum sum = default;
        int count = 0;
        while (count < Values.Length && sum.Value <= goal)
        {
            sum.Add(Values[count++]);
        }

        return count;
    }
}
