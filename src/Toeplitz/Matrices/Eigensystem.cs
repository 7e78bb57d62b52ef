namespace Toeplitz;

/// <summary>Eigenvalues, largest first, with matching orthonormal eigenvectors. A vector with a closed form is made only when asked for.</summary>
public sealed class Eigensystem
{
    private readonly double[] _values;
    private readonly VectorWriter _write;

    internal Eigensystem(int size, double[] values, VectorWriter write) => (Size, _values, _write) = (size, values, write);

    internal delegate void VectorWriter(int index, Span<double> destination);

    /// <summary>The length of each vector.</summary>
    public int Size { get; }

    /// <summary>The eigenvalues, largest first.</summary>
    public ReadOnlySpan<double> Values => _values;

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
        _write(index, destination);
    }

    /// <summary>From values in any order, and a writer that takes their original indices.</summary>
    internal static Eigensystem Sorted(int size, double[] values, VectorWriter write)
    {
        int[] order = DescendingSort.Order(values);
        return new Eigensystem(size, Array.ConvertAll(order, i => values[i]), (index, destination) => write(order[index], destination));
    }

    internal Eigensystem Slice(int start, int count) =>
        new(Size, _values[start..(start + count)], (index, destination) => _write(start + index, destination));

    internal Eigensystem Followed(Eigensystem smaller) => new(Size, [.. _values, .. smaller._values], (index, destination) =>
        (index < _values.Length ? _write : smaller._write)(index < _values.Length ? index : index - _values.Length, destination));
}
