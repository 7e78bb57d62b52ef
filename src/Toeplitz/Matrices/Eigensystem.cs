using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// Eigenvalues, largest first, with matching orthonormal eigenvectors: the columns of a matrix Q. Long vectors are kept
/// as a formula or as a product of simple factors, and are written out only when asked for. It is thread-safe.
/// </summary>
public sealed class Eigensystem
{
    private readonly double[] _values;
    private readonly Eigenvectors _vectors;

    // Each value's vector, by its number in _vectors.
    private readonly int[] _numbers;

    // A caller who walks through the vectors in order gets them from batches.
    private WrittenBatch? _latest;

    internal Eigensystem(double[] values, Eigenvectors vectors, int[] numbers) =>
        (_values, _vectors, _numbers) = (values, vectors, numbers);

    internal Eigensystem(int size, double[] values, VectorWriter write)
        : this(values, new SeparateEigenvectors(size, write), Indices.UpTo(values.Length))
    {
    }

    internal delegate void VectorWriter(int index, Span<double> destination);

    /// <summary>The length of each vector.</summary>
    public int Size => _vectors.Size;

    /// <summary>The eigenvalues, largest first.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>How many vectors cost little more than one.</summary>
    internal int Batch => _vectors.Batch;

    /// <summary>The unit eigenvector of <see cref="Values"/>[index]. Its sign is arbitrary.</summary>
    public double[] Vector(int index)
    {
        double[] vector = new double[Size];
        Vector(index, vector);
        return vector;
    }

    /// <summary>Writes the unit eigenvector of <see cref="Values"/>[index].</summary>
    public void Vector(int index, Span<double> destination)
    {
        Require.Index(index, _values.Length);
        Require.Length<double>(destination, Size);
        if (Batch == 1)
        {
            _vectors.Write([_numbers[index]], destination, WorkMeter.None);
            return;
        }

        WrittenBatch batch = BatchWith(index);
        batch.Entries.AsSpan((index - batch.First) * Size, Size).CopyTo(destination);
    }

    /// <summary>Writes consecutive eigenvectors one after another, which is faster than asking for each.</summary>
    /// <param name="first">The index in <see cref="Values"/> of the first.</param>
    /// <param name="count">How many.</param>
    /// <param name="destination">Of length <paramref name="count"/> × <see cref="Size"/>.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public void Vectors(
        int first, int count, Span<double> destination,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireRange(first, count, _values.Length);
        Require.Length<double>(destination, (long)count * Size);
        var meter = new WorkMeter(progress, cancellationToken);
        Write(first, count, destination, meter);
        meter.Finish(count);
    }

    /// <summary>Q·x: the sum of the eigenvectors, each times its coefficient. Q is not formed.</summary>
    /// <param name="coefficients">One for each of <see cref="Values"/>.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The length is wrong, or a value is not finite.</exception>
    public double[] Multiply(
        ReadOnlySpan<double> coefficients,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(Multiply(coefficients, meter));
    }

    /// <summary>Qᵀ·x: a vector's inner product with each eigenvector. Q is not formed.</summary>
    /// <param name="vector">Of length <see cref="Size"/>.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The length is wrong, or a value is not finite.</exception>
    public double[] MultiplyTransposed(
        ReadOnlySpan<double> vector, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        return meter.Finish(MultiplyTransposed(vector, meter));
    }

    /// <summary>From values in any order, and a writer that takes their original indices.</summary>
    internal static Eigensystem Sorted(int size, double[] values, VectorWriter write) =>
        Sorted(values, new SeparateEigenvectors(size, write));

    /// <summary>From values in the vectors' own order.</summary>
    internal static Eigensystem Sorted(double[] values, Eigenvectors vectors)
    {
        int[] order = DescendingSort.Order(values);
        return new Eigensystem(Array.ConvertAll(order, i => values[i]), vectors, order);
    }

    internal static void RequireRange(int first, int count, int available)
    {
        Require.Index(first, available);
        Require.That(
            count >= 1 && count <= available - first, count,
            Invariant($"The count must be from 1 to {available - first}"));
    }

    internal void Write(int first, int count, Span<double> destination, WorkMeter meter) =>
        _vectors.Write(_numbers[first..(first + count)], destination, meter);

    internal double[] Multiply(ReadOnlySpan<double> coefficients, WorkMeter meter)
    {
        Require.Length(coefficients, _values.Length);
        Require.Numbers(coefficients);
        double[] sum = new double[Size];
        _vectors.Combine(_numbers, coefficients, sum, meter);
        return sum;
    }

    internal double[] MultiplyTransposed(ReadOnlySpan<double> vector, WorkMeter meter)
    {
        Require.Length(vector, Size);
        Require.Numbers(vector);
        double[] products = new double[_values.Length];
        _vectors.Project(_numbers, vector, products, meter);
        return products;
    }

    /// <summary>The same pairs with any factored vectors written out, for a caller who reads each many times.</summary>
    internal Eigensystem WrittenOut(WorkMeter meter)
    {
        if (Batch == 1)
        {
            return this;
        }

        int size = Size;
        Limits.RequireMemory((double)sizeof(double) * size * _values.Length, "the eigenvectors");
        double[] entries = LargeArrays.Uninitialized(checked(size * _values.Length));
        Write(0, _values.Length, entries, meter);
        return new Eigensystem(size, _values, (index, vector) => entries.AsSpan(index * size, size).CopyTo(vector));
    }

    internal Eigensystem Slice(int start, int count) =>
        count == _values.Length
            ? this
            : new(_values[start..(start + count)], _vectors, _numbers[start..(start + count)]);

    internal Eigensystem Followed(Eigensystem smaller)
    {
        if (_values.Length == 0 || smaller._values.Length == 0)
        {
            return _values.Length == 0 ? smaller : this;
        }

        double[] values = [.. _values, .. smaller._values];
        if (_vectors == smaller._vectors)
        {
            return new Eigensystem(values, _vectors, [.. _numbers, .. smaller._numbers]);
        }

        return new Eigensystem(Size, values, (index, destination) =>
        {
            bool isOwn = index < _values.Length;
            (isOwn ? this : smaller).Vector(isOwn ? index : index - _values.Length, destination);
        });
    }

    private WrittenBatch BatchWith(int index)
    {
        WrittenBatch? latest = _latest;
        if (latest is not null && index >= latest.First && index < latest.End)
        {
            return latest;
        }

        bool walksInOrder = index == latest?.End || _values.Length <= Batch;
        int count = walksInOrder ? Math.Min(Batch, _values.Length - index) : 1;
        double[] entries = LargeArrays.Uninitialized(count * Size);
        Write(index, count, entries, WorkMeter.None);
        return _latest = new WrittenBatch(index, index + count, entries);
    }

    private sealed record WrittenBatch(int First, int End, double[] Entries);
}
