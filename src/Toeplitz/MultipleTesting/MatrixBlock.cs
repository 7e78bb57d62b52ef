using Toeplitz.LinearAlgebra;
using Toeplitz.MultipleTesting.Thresholds;
using Toeplitz.Solvers;

namespace Toeplitz.MultipleTesting;

/// <summary>Tests with a full correlation matrix, such as one of linkage disequilibrium.</summary>
internal sealed unsafe class MatrixBlock : TestBlock
{
    private const double ArithmeticRounding = 1e-12;
    private const int RowsBetweenChecks = 256;

    private readonly int _size;
    private readonly double[] _entries;

    // Independent rounding errors of at most u give a matrix of norm about 1.15·u·√M.
    private readonly double _eigenvalueNoise;

    /// <param name="correlations">As <see cref="CorrelationRule"/> leaves them. Nobody else may change them.</param>
    /// <param name="size">M.</param>
    /// <param name="rounding">The most that a correlation may be off.</param>
    public MatrixBlock(double[] correlations, int size, double rounding)
    {
        // The entries, and the solver's or the sampler's copy.
        Limits.RequireMemory(2.0 * sizeof(double) * size * size, "a full correlation matrix");
        _size = size;
        _entries = correlations;
        _eigenvalueNoise = 2 * rounding * Math.Sqrt(size);
    }

    public ReadOnlySpan<double> Entries => _entries;

    public override int Tests => _size;

    /// <summary>Checks a covariance matrix, and scales a copy of it.</summary>
    public static MatrixBlock OfCovariance(ReadOnlySpan<double> covariance, int size, double rounding)
    {
        // The caller's entries, ours, and the solver's.
        Limits.RequireMemory(3.0 * sizeof(double) * size * size, "a full correlation matrix");
        double[] correlations = LargeArrays.CopyOf(covariance);
        var rule = new CorrelationRule(covariance, size, rounding);
        if (rule.Normalize(correlations) is { } fault)
        {
            throw new ArgumentException(
                Invariant($"Row {fault.Row + 1}, column {fault.Column + 1}: {fault.Cause}"), nameof(covariance));
        }

        return new MatrixBlock(correlations, size, rule.Rounding);
    }

    public override BlockSummary Summarize(CountOptions options, WorkMeter meter)
    {
        fixed (double* first = _entries)
        {
            var matrix = new Block(first, _size);
            EntrySums sums = EntrySums.Of(matrix, _size);
            ListedSpectrum? spectrum = options.NeedsSpectrum
                ? new(
                    SymmetricSolver.Current.DenseEigenvalues(new StoredEntries(matrix, _size), meter), _eigenvalueNoise)
                : null;
            return new BlockSummary(_size, sums.OffDiagonalSquares, sums.Chen, spectrum, options, meter);
        }
    }

    public override MaximumSampler Sampler(WorkMeter meter) => MaximumSampler.Of(
        FactorSampler.TryCholesky(_size, (index, row) => Row(index).CopyTo(row), meter)
        ?? (_eigenvalueNoise > 0 ? WithoutRoundingErrors(meter.Restarted()) : throw Gaussian.NotACovariance()));

    /// <summary>Adds |λ|vvᵀ for each negative eigenvalue λ, and scales the result to a correlation matrix.</summary>
    public MatrixBlock WithoutNegativeEigenvalues(WorkMeter meter)
    {
        PinnedTable table = Eigenvectors("repairing a correlation matrix", meter, out double[] values);
        var vectors = new Block(table.Pointer, _size);
        int count = 0;
        for (int k = 0; k < _size; k++)
        {
            if (values[k] < 0)
            {
                Vectors.Scale(Math.Sqrt(-values[k]), vectors.Row(k, _size), vectors.Row(count++, _size));
            }
        }

        double[] covariance = LargeArrays.CopyOf(_entries);
        using var columns = new ScratchBlock(_size, Math.Max(count, 1));
        vectors.TransposeTo(columns.Block, count, _size);
        fixed (double* first = covariance)
        {
            for (int top = 0; top < _size && count > 0; top += RowsBetweenChecks)
            {
                meter.Cancellation.ThrowIfCancellationRequested();
                int rows = Math.Min(RowsBetweenChecks, _size - top);
                MatrixProduct.Add(
                    new Block(first, _size).From(top, 0), 1, columns.Block.From(top, 0), vectors, rows, count, _size);
            }
        }

        GC.KeepAlive(table);
        return OfCovariance(covariance, _size, ArithmeticRounding);
    }

    private PinnedTable Eigenvectors(string purpose, WorkMeter meter, out double[] values)
    {
        Limits.Require(_size, Limits.DenseEigenvectorsSize, purpose);
        Limits.RequireMemory(6.0 * sizeof(double) * _size * _size, purpose);
        var table = new PinnedTable((long)_size * _size);
        fixed (double* first = _entries)
        {
            values = SymmetricSolver.Current.Eigensystem(
                new StoredEntries(new Block(first, _size), _size), new Block(table.Pointer, _size), meter);
        }

        return table;
    }

    private ReadOnlySpan<double> Row(int index) => _entries.AsSpan(index * _size, _size);

    // A singular matrix that was printed to a few digits has small negative eigenvalues. They are dropped, and the
    // variances restored to 1.
    private FactorSampler WithoutRoundingErrors(WorkMeter meter)
    {
        PinnedTable table = Eigenvectors(
            "simulation from a matrix that rounding has made indefinite", meter, out double[] values);
        var factor = new Block(table.Pointer, _size);
        double[] variances = new double[_size];
        if (Vectors.Least(values) < -_eigenvalueNoise)
        {
            throw Gaussian.NotACovariance();
        }

        for (int k = 0; k < _size; k++)
        {
            for (int i = 0; i < _size; i++)
            {
                variances[i] += Math.Max(0, values[k]) * factor[k][i] * factor[k][i];
            }
        }

        for (int k = 0; k < _size; k++)
        {
            for (int i = 0; i < _size; i++)
            {
                factor[k][i] *= Math.Sqrt(Math.Max(0, values[k]) / variances[i]);
            }
        }

        return new FactorSampler(_size, _size, table);
    }
}
