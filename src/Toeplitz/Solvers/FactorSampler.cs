using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>Draws from a stored factor F with FᵀF equal to the covariance, which has one row for each unit of rank.</summary>
internal sealed unsafe class FactorSampler(int size, int rank, PinnedTable factor, double scale = 1) : GaussianSampler(size)
{
    private const int MaxEntries = 1 << 28;
    private const int ColumnsPerJob = 1536;

    // A variance that is left below this share of the first is rounding.
    private const double Exhausted = 1e-14;

    // How far FᵀF may miss the matrix on a random vector before the matrix counts as indefinite.
    private const double Mismatch = 1e-10;

    internal override int NoiseLength => rank;

    public static GaussianSampler Of(SymmetricToeplitz matrix, WorkMeter meter)
    {
        var row = new ScaledRow(matrix.FirstRow);
        return TryCholesky(row.Size, WriteRow, new ToeplitzProduct(row.Lags).Multiply, meter, Math.Sqrt(row.Unit)) ?? throw Gaussian.NotACovariance();

        void WriteRow(int index, Span<double> entries)
        {
            row.Lags.AsSpan(1, index).CopyTo(entries);
            entries[..index].Reverse();
            row.Lags.AsSpan(0, row.Size - index).CopyTo(entries[index..]);
        }
    }

    /// <summary>For a matrix with no faster product than by its rows.</summary>
    public static FactorSampler? TryCholesky(int size, Eigensystem.VectorWriter writeRow, WorkMeter meter)
    {
        return TryCholesky(size, writeRow, Multiply, meter);

        void Multiply(ReadOnlySpan<double> vector, Span<double> image)
        {
            double[] row = new double[size];
            for (int i = 0; i < size; i++)
            {
                writeRow(i, row);
                image[i] = Vectors.Dot(row, vector);
            }
        }
    }

    /// <summary>Cholesky with diagonal pivoting, for a matrix with a constant diagonal: O(M·rank²). Null if the matrix is indefinite.</summary>
    public static FactorSampler? TryCholesky(int size, Eigensystem.VectorWriter writeRow, LinearMap multiply, WorkMeter meter, double scale = 1)
    {
        int capacity = Math.Min(size, 64), rank = 0;
        var factor = new PinnedTable((long)capacity * size);
        double[] remaining = new double[size], weights = new double[size];
        writeRow(0, remaining);
        double variance = remaining[0];
        Array.Fill(remaining, variance);
        for (int pivot = 0; rank < size && remaining[pivot] > Exhausted * Math.Abs(variance); rank++)
        {
            if (rank == capacity)
            {
                factor = Grown(factor, size, ref capacity);
            }

            var rows = new Block(factor.Pointer, size);
            Span<double> row = rows.Row(rank, size);
            writeRow(pivot, row);
            for (int k = 0; k < rank; k++)
            {
                weights[k] = -rows[k][pivot];
            }

            AddCombination(rows, rank, weights, row);
            Vectors.Scale(1 / Math.Sqrt(remaining[pivot]), row, row);
            remaining[pivot] = row[pivot] * row[pivot];
            if ((pivot = TakeOff(row, remaining, -Mismatch * variance)) < 0)
            {
                return null;
            }

            meter.Advance(2.0 * rank / size / size);
        }

        var sampler = new FactorSampler(size, rank, factor, scale);
        return sampler.Reproduces(multiply) ? sampler : null;
    }

    /// <summary>Colours many draws at once, which reads the factor once for all of them. Both are rows of their blocks.</summary>
    public void Colour(Block noise, Block destination, int draws)
    {
        destination.Clear(draws, Size);
        MatrixProduct.Add(destination, scale, noise, new Block(factor.Pointer, Size), draws, rank, Size);
        GC.KeepAlive(this);
    }

    internal override void Colour(Span<double> noise, Span<double> destination, WorkMeter meter)
    {
        fixed (double* source = noise, target = destination)
        {
            Colour(new Block(source, 0), new Block(target, 0), 1);
        }

        meter.Advance(1);
    }

    private static PinnedTable Grown(PinnedTable factor, int size, ref int capacity)
    {
        int used = capacity * size;
        capacity = Math.Min(Math.Min(size, 2 * capacity), MaxEntries / size);
        if (capacity * size <= used)
        {
            throw new SizeLimitException(
                Invariant($"The matrix has no circulant embedding, and its size times its rank is past the limit of {MaxEntries:N0} for simulation."));
        }

        Limits.RequireMemory((used + (double)capacity * size) * sizeof(double), "the Cholesky factor");
        var grown = new PinnedTable((long)capacity * size);
        new Span<double>(factor.Pointer, used).CopyTo(new Span<double>(grown.Pointer, used));
        GC.KeepAlive(factor);
        return grown;
    }

    private static void AddCombination(Block rows, int count, ReadOnlySpan<double> weights, Span<double> sum)
    {
        fixed (double* pinnedWeights = weights, pinnedSum = sum)
        {
            Block left = new(pinnedWeights, 0), target = new(pinnedSum, 0);
            Workers.ForRanges(
                sum.Length, ColumnsPerJob,
                (start, end) => MatrixProduct.Add(target.From(0, start), 1, left, rows.From(0, start), 1, count, end - start));
        }
    }

    /// <summary>Subtracts the row's squares; returns where most is left, or −1 if any falls below the floor.</summary>
    [MethodImpl(Kernel)]
    private static int TakeOff(ReadOnlySpan<double> row, Span<double> remaining, double floor)
    {
        int largest = 0;
        for (int i = 0; i < row.Length; i++)
        {
            if ((remaining[i] -= row[i] * row[i]) < floor)
            {
                return -1;
            }

            largest = remaining[i] > remaining[largest] ? i : largest;
        }

        return largest;
    }

    // A zero diagonal in what is left does not prove the rest zero unless the matrix is semidefinite.
    private bool Reproduces(LinearMap multiply)
    {
        double[] probe = new double[Size], image = new double[Size], weights = new double[rank];
        new RandomStream(seed: 1, stream: 0).FillNormal(probe);
        multiply(probe, image);
        double norm = Math.Max(Vectors.Norm(image), Vectors.Norm(probe));
        var rows = new Block(factor.Pointer, Size);
        for (int k = 0; k < rank; k++)
        {
            weights[k] = -Vectors.Dot(rows.Row(k, Size), probe);
        }

        AddCombination(rows, rank, weights, image);
        GC.KeepAlive(this);
        return Vectors.Norm(image) <= Mismatch * norm;
    }
}
