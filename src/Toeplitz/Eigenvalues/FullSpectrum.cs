using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Eigenvalues;

/// <summary>All eigenvalues of a row with no closed form, one parity on each of two threads.</summary>
internal static unsafe class FullSpectrum
{
    /// <summary>The measured crossover from the dense halves to the band reduction.</summary>
    public const int LargestDenseSize = 1000;

    private const int SmallestThreadedSize = 128;

    // Measured peaks; the first is for the highest ranks, those of random rows.
    private const int BandBytesPerElement = 5000, VectorBytesPerEntry = 18;

    public static double[] Eigenvalues(ScaledRow row, WorkMeter meter) => Eigenvalues(row, row.Size <= LargestDenseSize, meter);

    public static double[] Eigenvalues(ScaledRow row, bool dense, WorkMeter meter)
    {
        Parity[] parities = Parity.Both(row.Size);
        Limits.RequireMemory((double)BandBytesPerElement * row.Size, "all exact eigenvalues");
        FourierForm? form = dense ? null : new FourierForm(row.Lags);
        double[] values = new double[row.Size];
        Workers.For(2, i =>
        {
            double[] half = form is null
                ? SymmetricSolver.Current.DenseEigenvalues(new ReflectedHalf(row.Lags, parities[i]), meter.Part(0.5))
                : SymmetricSolver.Current.LowRankEigenvalues(form.Half(parities[i]), form.Norm, meter.Part(0.5));
            Vectors.Scale(row.Unit, half, values.AsSpan(i * parities[0].Size));
        }, row.Size >= SmallestThreadedSize);
        DescendingSort.Sort(values);
        return values;
    }

    public static Eigensystem Eigensystem(ScaledRow row, WorkMeter meter)
    {
        Parity[] parities = Parity.Both(row.Size);
        Limits.RequireMemory(VectorBytesPerEntry * (double)row.Size * row.Size, "all eigenvectors");
        var halves = new HalfEigensystem[2];
        Workers.For(2, i =>
        {
            int size = parities[i].Size;
            double[] vectors = LargeArrays.Uninitialized(size * size);
            fixed (double* rows = vectors)
            {
                double[] values = SymmetricSolver.Current.Eigensystem(
                    new ReflectedHalf(row.Lags, parities[i]), new Block(rows, size), meter.Part(0.5));
                halves[i] = new HalfEigensystem(parities[i], values, vectors);
            }
        }, row.Size >= SmallestThreadedSize);
        return HalfEigensystem.Merge(halves[0], halves[1], row.Size, row.Unit);
    }
}
