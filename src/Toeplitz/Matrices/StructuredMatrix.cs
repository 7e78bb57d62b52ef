using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// What a <see cref="GeneralToeplitz{T}"/> and a <see cref="Hankel{T}"/> matrix A of any shape can do. They store
/// O(rows + columns) values, and are immutable and thread-safe. Where a method takes several vectors in one span,
/// they lie one after another.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public abstract partial class StructuredMatrix<T>
    where T : unmanaged, INumberBase<T>
{
    private DiagonalsProduct<T>? _product;
    private DiagonalsProduct<T>? _adjointProduct;

    private protected StructuredMatrix(Diagonals<T> diagonals, bool reversesColumns) =>
        (Diagonals, ReversesColumns) = (diagonals, reversesColumns);

    /// <summary>The number of rows.</summary>
    public int Rows => Diagonals.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Diagonals.Columns;

    private protected Diagonals<T> Diagonals { get; }

    /// <summary>
    /// Whether A is the Toeplitz matrix with its columns in reverse order, which makes it a Hankel matrix.
    /// </summary>
    private bool ReversesColumns { get; }

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, counted from 0.</summary>
    public T this[int i, int j]
    {
        get
        {
            Require.Index(i, Rows);
            Require.Index(j, Columns);
            return Diagonals[i - (ReversesColumns ? Columns - 1 - j : j)];
        }
    }

    /// <summary>All entries, as a new array.</summary>
    public T[,] ToDense()
    {
        Limits.RequireMemory((double)Rows * Columns * Scalar<T>.Parts * sizeof(double), "all entries of the matrix");
        var dense = new T[Rows, Columns];
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                dense[i, j] = this[i, j];
            }
        }

        return dense;
    }

    /// <summary>
    /// A·x, in O(M log M). The error is a few ulps of ‖A‖·‖x‖, and a NaN in x may spread to every entry.
    /// </summary>
    /// <exception cref="ArgumentException">The vector's length is not <see cref="Columns"/>.</exception>
    public T[] Multiply(ReadOnlySpan<T> vector)
    {
        Require.Length(vector, Columns);
        T[] image = LargeArrays.Uninitialized<T>(Rows);
        Multiply(vector, image);
        return image;
    }

    /// <summary>
    /// Writes A·x for one or more vectors x. The first call transforms the matrix, and later ones reuse that.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths do not fit the matrix or each other.</exception>
    public void Multiply(ReadOnlySpan<T> vectors, Span<T> destination)
    {
        var batch = new ColumnBatch<T>(vectors, Columns, destination, Rows);
        DiagonalsProduct<T> product = _product ??= new DiagonalsProduct<T>(Diagonals);
        batch.ForEach((_, vector, image) => Apply(product, vector, image, ReversesColumns));
    }

    /// <summary>Aᴴ·y, the product with the conjugate transpose.</summary>
    /// <exception cref="ArgumentException">The vector's length is not <see cref="Rows"/>.</exception>
    public T[] MultiplyAdjoint(ReadOnlySpan<T> vector)
    {
        Require.Length(vector, Rows);
        T[] image = LargeArrays.Uninitialized<T>(Columns);
        MultiplyAdjoint(vector, image);
        return image;
    }

    /// <summary>Writes Aᴴ·y for one or more vectors y.</summary>
    /// <exception cref="ArgumentException">The lengths do not fit the matrix or each other.</exception>
    public void MultiplyAdjoint(ReadOnlySpan<T> vectors, Span<T> destination)
    {
        var batch = new ColumnBatch<T>(vectors, Rows, destination, Columns);
        DiagonalsProduct<T> product = _adjointProduct ??= new DiagonalsProduct<T>(Diagonals.Adjoint());
        batch.ForEach((_, vector, image) =>
        {
            Apply(product, vector, image, reverseVector: false);
            RestoreOrder(image);
        });
    }

    /// <summary>
    /// The circulant nearest to A in the Frobenius norm, in O(M): each of its entries is the mean of a diagonal of A,
    /// wrapped round. For a rectangle it has the size of the longer side, and its top left block is the nearest.
    /// </summary>
    public Circulant NearestCirculant() => Circulant.OfSplitColumn<T>(FitCirculant().Column);

    /// <summary>The Frobenius norm of the difference between A and <see cref="NearestCirculant"/>.</summary>
    public double NearestCirculantResidual() => FitCirculant().Residual;

    private protected abstract CirculantFit FitCirculant();

    /// <summary>Checks a first column or row.</summary>
    private protected static void RequireEdge(
        ReadOnlySpan<T> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        Scalar<T>.RequireNumbers(values, name);
        Require.Size(values.Length, name);
    }

    private protected static T[] Collect(int count, Func<int, T> entry)
    {
        T[] values = LargeArrays.Uninitialized<T>(count);
        for (int i = 0; i < count; i++)
        {
            values[i] = entry(i);
        }

        return values;
    }

    private static void Apply(DiagonalsProduct<T> product, ReadOnlySpan<T> vector, Span<T> image, bool reverseVector)
    {
        if (!Scalar<T>.IsComplex && !reverseVector)
        {
            product.Multiply(MemoryMarshal.Cast<T, double>(vector), MemoryMarshal.Cast<T, double>(image));
            return;
        }

        using var scratch = new Scratch(Scalar<T>.Parts * ((long)vector.Length + image.Length));
        Span<double> x = scratch.Span[..(Scalar<T>.Parts * vector.Length)], y = scratch.Span[x.Length..];
        Split<T>.From(vector, x);
        for (int part = 0; reverseVector && part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(x, part).Reverse();
        }

        product.Multiply(x, y);
        Split<T>.Join(y, image);
    }

    /// <summary>
    /// Turns vectors that are indexed by the Toeplitz matrix's columns into ones indexed by those of A.
    /// </summary>
    private void RestoreOrder(Span<T> vectors)
    {
        for (int start = 0; ReversesColumns && start < vectors.Length; start += Columns)
        {
            vectors.Slice(start, Columns).Reverse();
        }
    }
}
