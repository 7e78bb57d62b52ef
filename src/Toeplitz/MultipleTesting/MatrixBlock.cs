using Toeplitz.LinearAlgebra;
using Toeplitz.Solvers;

namespace Toeplitz.MultipleTesting;

/// <summary>Tests with a full correlation matrix, such as one of linkage disequilibrium.</summary>
internal sealed unsafe class MatrixBlock : TestBlock
{
    private readonly int size;
    private readonly double[] entries;

    // Independent rounding errors of at most u give a matrix of norm about 1.15·u·√M.
    private readonly double eigenvalueNoise;

    public MatrixBlock(ReadOnlySpan<double> covariance, int size, double rounding)
    {
        // The caller's entries, ours, and the solver's.
        Limits.RequireMemory(3.0 * sizeof(double) * size * size, "a full correlation matrix");
        (this.size, entries) = (size, LargeArrays.Uninitialized(size * size));
        double[] scales = new double[size];
        for (int i = 0; i < size; i++)
        {
            double variance = covariance[i * size + i];
            scales[i] = variance > 0 ? 1 / Math.Sqrt(variance) : throw new ArgumentException(
                Invariant($"The variance in row {i + 1}, column {i + 1} is {variance}, but must be positive. Remove a marker that does not vary."), nameof(covariance));
        }

        rounding *= Vectors.MaxAbs(scales) * Vectors.MaxAbs(scales);
        eigenvalueNoise = 2 * rounding * Math.Sqrt(size);
        Normalize(covariance, scales, 2 * rounding + 1e-12);
    }

    public override int Tests => size;

    public override BlockSummary Summarize(CountOptions options, WorkMeter meter)
    {
        fixed (double* first = entries)
        {
            ListedSpectrum? spectrum = options.NeedsSpectrum
                ? new(SymmetricSolver.Current.DenseEigenvalues(new StoredEntries(new Block(first, size), size), meter), eigenvalueNoise)
                : null;
            return new BlockSummary(size, Vectors.Dot(entries, entries) - size, Chen(), spectrum, options, meter);
        }
    }

    public override GaussianSampler Sampler(WorkMeter meter) =>
        FactorSampler.TryCholesky(size, (index, row) => Row(index).CopyTo(row), Multiply, meter)
        ?? (eigenvalueNoise > 0 ? WithoutRoundingErrors(meter.Restarted()) : throw Gaussian.NotACovariance());

    private ReadOnlySpan<double> Row(int index) => entries.AsSpan(index * size, size);

    // Tile by tile, so that the mirrored entries stay cached.
    [MethodImpl(Kernel)]
    private void Normalize(ReadOnlySpan<double> covariance, double[] scales, double asymmetry)
    {
        const int Tile = 64;
        for (int left = 0; left < size; left += Tile)
        {
            for (int i = left; i < size; i++)
            {
                for (int j = left; j < Math.Min(i, left + Tile); j++)
                {
                    double lower = covariance[i * size + j] * scales[i] * scales[j], upper = covariance[j * size + i] * scales[i] * scales[j];
                    if (Math.Abs(lower - upper) > asymmetry)
                    {
                        throw new ArgumentException(Invariant($"The matrix is not symmetric: row {j + 1}, column {i + 1} differs from row {i + 1}, column {j + 1}."), nameof(covariance));
                    }

                    RequireCorrelation(upper, j, i);
                    entries[i * size + j] = entries[j * size + i] = Math.Abs(upper) < 1e-60 ? 0 : (lower + upper) / 2;
                }

                entries[i * size + i] = 1;
            }
        }
    }

    [MethodImpl(Kernel)]
    private double Chen()
    {
        double chen = 0;
        for (int i = 0; i < size; i++)
        {
            double sum = 0;
            foreach (double entry in Row(i))
            {
                sum += Seventh(entry);
            }

            chen += 1 / sum;
        }

        return chen;
    }

    private void Multiply(ReadOnlySpan<double> vector, Span<double> image)
    {
        for (int i = 0; i < size; i++)
        {
            image[i] = Vectors.Dot(Row(i), vector);
        }
    }

    // A singular matrix that was printed to a few digits has small negative eigenvalues. They are dropped, and the variances restored to 1.
    private FactorSampler WithoutRoundingErrors(WorkMeter meter)
    {
        Limits.Require(size, Limits.EigenvectorsSize, "simulation from a matrix that rounding has made indefinite");
        var table = new PinnedTable((long)size * size);
        var factor = new Block(table.Pointer, size);
        double[] values, variances = new double[size];
        fixed (double* first = entries)
        {
            values = SymmetricSolver.Current.Eigensystem(new StoredEntries(new Block(first, size), size), factor, meter);
        }

        if (Vectors.Least(values) < -eigenvalueNoise)
        {
            throw Gaussian.NotACovariance();
        }

        for (int k = 0; k < size; k++)
        {
            for (int i = 0; i < size; i++)
            {
                variances[i] += Math.Max(0, values[k]) * factor[k][i] * factor[k][i];
            }
        }

        for (int k = 0; k < size; k++)
        {
            for (int i = 0; i < size; i++)
            {
                factor[k][i] *= Math.Sqrt(Math.Max(0, values[k]) / variances[i]);
            }
        }

        return new FactorSampler(size, size, table);
    }
}
