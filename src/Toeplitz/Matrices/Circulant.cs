using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>A real or complex matrix whose row i is its first row c shifted i places to the right. Immutable and thread-safe.</summary>
public sealed partial class Circulant
{
    // In split form, without imaginary parts if they are all 0.
    private readonly double[] _column;
    private Complex[]? _firstRow;
    private Complex[]? _firstColumn;
    private FourierMultiplier? _spectrum;

    /// <summary>Copies a real first row.</summary>
    /// <exception cref="ArgumentException">The row is empty or not finite.</exception>
    public Circulant(ReadOnlySpan<double> firstRow)
        : this(CheckedCopy(firstRow), firstRow.Length) => TurnRowIntoColumn();

    /// <summary>Copies a complex first row.</summary>
    /// <exception cref="ArgumentException">The row is empty or not finite.</exception>
    public Circulant(ReadOnlySpan<Complex> firstRow)
        : this(CheckedCopy(firstRow), firstRow.Length) => TurnRowIntoColumn();

    private Circulant(double[] ownedColumn, int size)
    {
        bool hasZeroImaginaryParts = ownedColumn.Length > size && !ownedColumn.AsSpan(size).ContainsAnyExcept(0.0);
        (_column, Size) = (hasZeroImaginaryParts ? ownedColumn[..size] : ownedColumn, size);
    }

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>c₀ … c_{M−1}.</summary>
    public ReadOnlySpan<Complex> FirstRow => _firstRow ??= Collect(j => ColumnAt((Size - j) % Size));

    /// <summary>c₀, c_{M−1} … c₁.</summary>
    public ReadOnlySpan<Complex> FirstColumn => _firstColumn ??= Collect(ColumnAt);

    /// <summary>Whether every entry is real.</summary>
    public bool IsReal => _column.Length == Size;

    private FourierMultiplier Spectrum => _spectrum ??= FourierMultiplier.Of(_column, Size);

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, counted from 0.</summary>
    public Complex this[int i, int j]
    {
        get
        {
            Require.Index(i, Size);
            Require.Index(j, Size);
            return ColumnAt((i - j + Size) % Size);
        }
    }

    /// <summary>The circulant with this real first column.</summary>
    /// <exception cref="ArgumentException">The column is empty or not finite.</exception>
    public static Circulant FromFirstColumn(ReadOnlySpan<double> firstColumn) =>
        new(CheckedCopy(firstColumn), firstColumn.Length);

    /// <summary>The circulant with this complex first column.</summary>
    /// <exception cref="ArgumentException">The column is empty or not finite.</exception>
    public static Circulant FromFirstColumn(ReadOnlySpan<Complex> firstColumn) =>
        new(CheckedCopy(firstColumn), firstColumn.Length);

    /// <summary>The cyclic shift P, with (P·x)_i = x_{i+1}. Every circulant is Σ c_m·P^m.</summary>
    public static Circulant Shift(int size)
    {
        Require.Size(size);
        double[] row = new double[size];
        row[1 % size] = 1;
        return new Circulant(row);
    }

    /// <summary>
    /// Whether all eigenvalues are real: exactly when c_m is the conjugate of c_{M−m}, so for a real row when it is symmetric. O(M).
    /// </summary>
    /// <param name="tolerance">The largest difference between such entries to overlook.</param>
    public bool HasRealEigenvalues(double tolerance = 0)
    {
        Require.That(tolerance >= 0, tolerance, "The tolerance must be at least 0");
        for (int m = 0; m <= Size / 2; m++)
        {
            if ((ColumnAt(m) - Complex.Conjugate(ColumnAt((Size - m) % Size))).Magnitude > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>λ_k = Σ c_m·ω^(mk) for k = 0 … M − 1, where ω = exp(+2πi/M). O(M log M).</summary>
    public Complex[] Eigenvalues() => Collect(frequency => Spectrum[frequency]);

    /// <summary>The eigenvector (1, ω^k, ω^2k, …) of λ_k. Its norm is √M.</summary>
    public Complex[] Eigenvector(int frequency)
    {
        Require.Index(frequency, Size);
        var roots = new RootsOfUnity(Size);
        var vector = new Complex[Size];
        for (int i = 0; i < Size; i++)
        {
            vector[i] = Complex.Conjugate(roots[(long)i * frequency % Size]);
        }

        return vector;
    }

    /// <summary>C·x, in O(M log M).</summary>
    public Complex[] Multiply(ReadOnlySpan<Complex> vector)
    {
        Require.Length(vector, Size);
        Complex[] image = LargeArrays.Uninitialized<Complex>(Size);
        Spectrum.Apply(FourierMultiplier.Operation.Product, vector, image);
        return image;
    }

    /// <summary>C·x for a real matrix and vector.</summary>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    public double[] Multiply(ReadOnlySpan<double> vector)
    {
        Require.Length(vector, Size);
        RequireReal();
        double[] image = LargeArrays.Uninitialized(Size);
        Spectrum.Apply(FourierMultiplier.Operation.Product, vector, image);
        return image;
    }

    /// <summary>Wraps a finite first column in split form that nobody else will change.</summary>
    internal static Circulant OfSplitColumn<T>(double[] column)
        where T : unmanaged, INumberBase<T> => new(column, Split<T>.Count(column));

    private static double[] CheckedCopy<T>(
        ReadOnlySpan<T> values, [CallerArgumentExpression(nameof(values))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        Scalar<T>.RequireNumbers(values, name);
        Require.Size(values.Length, name);
        double[] copy = LargeArrays.Uninitialized(Scalar<T>.Parts * values.Length);
        Split<T>.From(values, copy);
        return copy;
    }

    private void TurnRowIntoColumn()
    {
        for (int start = 0; start < _column.Length; start += Size)
        {
            _column.AsSpan(start + 1, Size - 1).Reverse();
        }
    }

    private Complex ColumnAt(int i) => new(_column[i], IsReal ? 0 : _column[Size + i]);

    private Complex[] Collect(Func<int, Complex> entry)
    {
        Complex[] values = LargeArrays.Uninitialized<Complex>(Size);
        for (int i = 0; i < Size; i++)
        {
            values[i] = entry(i);
        }

        return values;
    }

    private void RequireReal()
    {
        if (!IsReal)
        {
            throw new InvalidOperationException("The matrix is complex, so the result is too: pass a complex vector.");
        }
    }
}
