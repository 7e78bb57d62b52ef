namespace Toeplitz.Eigenvalues;

/// <summary>
/// A spectrum whose mode j, from 0, is a cosine (even j) or sine (odd j) about the middle with frequency
/// θ = (jπ + 2χ)/(M + 1), for a phase χ from 0 to π/2, and whose eigenvalues are monotone in j.
/// </summary>
/// <param name="size">M.</param>
/// <param name="rising">Whether mode 0 has the smallest eigenvalue.</param>
/// <param name="alternates">Whether every other entry of each vector changes sign.</param>
internal abstract class SinusoidSpectrum(int size, bool rising, bool alternates) : ClosedFormSpectrum
{
    private const int ModesPerJob = 1 << 13;

    // Both ends of the spectrum share them.
    private SinusoidEigenvectors? _vectors;

    protected int Size => size;

    public sealed override double[] Eigenvalues(int firstRank, int count, WorkMeter meter)
    {
        double[] values = LargeArrays.Uninitialized(count);
        int firstMode = rising ? size - firstRank - count : firstRank;
        Workers.For((count + ModesPerJob - 1) / ModesPerJob, job =>
        {
            Span<double> part = values.AsSpan(job * ModesPerJob, Math.Min(ModesPerJob, count - job * ModesPerJob));
            Fill(firstMode + job * ModesPerJob, part);
            meter.Advance((double)part.Length / count);
        });

        // Rounding can swap neighbours where the spectrum is flat.
        DescendingSort.Sort(values);
        return values;
    }

    public sealed override Eigensystem Eigensystem(int firstRank, int count, WorkMeter meter)
    {
        int[] modes = Indices.From(rising ? size - firstRank - count : firstRank, count);
        if (rising)
        {
            Array.Reverse(modes);
        }

        _vectors ??= new SinusoidEigenvectors(size, alternates, Phase);
        return new Eigensystem(Eigenvalues(firstRank, count, meter), _vectors, modes);
    }

    protected abstract void Fill(int firstMode, Span<double> eigenvalues);

    protected abstract double Phase(int mode);
}

/// <summary>The row (a, b, 0, …), with eigenvalues a + 2|b|·cos θ.</summary>
internal sealed class TridiagonalSpectrum(double diagonal, double neighbour, int size) : SinusoidSpectrum(size, rising: false, neighbour < 0)
{
    // Measured from the nearer end of the spectrum, so that a row like (2, −1) keeps its small eigenvalues' digits.
    protected override void Fill(int firstMode, Span<double> eigenvalues)
    {
        for (int i = 0, j = firstMode + 1; i < eigenvalues.Length; i++, j++)
        {
            double sine = Math.Sin(Math.PI / 2 * Math.Min(j, Size + 1 - j) / (Size + 1)), reach = (2 * j <= Size ? 2 : -2) * Math.Abs(neighbour);
            eigenvalues[i] = 2 * j == Size + 1 ? diagonal : diagonal + reach - 2 * reach * sine * sine;
        }
    }

    protected override double Phase(int mode) => Math.PI / 2;
}
