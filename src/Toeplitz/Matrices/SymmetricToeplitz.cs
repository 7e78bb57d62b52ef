using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>A real M × M matrix Σ whose entry (i, j) is ρ at lag |i − j|. It stores one row, and is immutable and thread-safe.</summary>
public sealed partial class SymmetricToeplitz
{
    private double[]? _row;
    private ToeplitzProduct? _product;

    /// <summary>Copies the first row ρ₀ … ρ at lag M − 1.</summary>
    /// <exception cref="ArgumentException">The row is empty, or holds NaN, infinity or a magnitude above 1e290.</exception>
    /// <exception cref="SizeLimitException">The row is longer than <see cref="Limits.Size"/>.</exception>
    public SymmetricToeplitz(ReadOnlySpan<double> firstRow)
    {
        Require.Numbers(firstRow);
        Require.Size(firstRow.Length, nameof(firstRow));
        (_row, Size) = (LargeArrays.CopyOf(firstRow), firstRow.Length);
    }

    private SymmetricToeplitz(double[]? ownedRow, CorrelationModel? model, int size) => (_row, Model, Size) = (ownedRow, model, size);

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>The values at lags 0 to M − 1.</summary>
    public ReadOnlySpan<double> FirstRow => Row;

    /// <summary>The sum of the diagonal, and so of the eigenvalues.</summary>
    public double Trace => Size * Row[0];

    /// <summary>Where the row came from, if its lags go on past the last.</summary>
    internal CorrelationModel? Model { get; }

    // A model's row is made on first use, so that work past a limit is refused before it.
    private double[] Row => _row ??= Model!.Row(Size);

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, counted from 0.</summary>
    public double this[int i, int j]
    {
        get
        {
            Require.Index(i, Size);
            Require.Index(j, Size);
            return Row[Math.Abs(i - j)];
        }
    }

    /// <summary>The correlation matrix of <paramref name="size"/> consecutive values of a model.</summary>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.Size"/>.</exception>
    public static SymmetricToeplitz FromModel(CorrelationModel model, int size)
    {
        ArgumentNullException.ThrowIfNull(model);
        Require.Size(size);
        return new SymmetricToeplitz(null, model, size);
    }

    /// <summary>
    /// The sample autocovariance of n values at all n lags, with the mean removed and divisor n. It is positive semidefinite. O(n log n).
    /// </summary>
    /// <param name="series">The observations, evenly spaced and with none missing.</param>
    /// <param name="maxLag">If given, lag m is tapered by max(0, 1 − m/(maxLag + 1)).</param>
    /// <exception cref="ArgumentException">
    /// The series is empty or holds a value that is not finite, or its variance is out of a double's range.
    /// </exception>
    public static SymmetricToeplitz FromSeries(ReadOnlySpan<double> series, int? maxLag = null)
    {
        Require.Numbers(series);
        Require.Size(series.Length, nameof(series));
        Require.That(maxLag is not < 0, maxLag ?? 0, "The largest lag must be at least 0", nameof(maxLag));
        return Own(Autocovariance.Of(series, maxLag));
    }

    /// <summary>The top left block of the given size.</summary>
    public SymmetricToeplitz LeadingSubmatrix(int size)
    {
        if (size < 1 || size > Size)
        {
            throw new ArgumentOutOfRangeException(nameof(size), Invariant($"A leading submatrix has a size from 1 to {Size}, not {size}."));
        }

        return size == Size ? this : new SymmetricToeplitz(_row is null ? null : LargeArrays.CopyOf(_row.AsSpan(0, size)), Model, size);
    }

    /// <summary>All M² entries, as a new array.</summary>
    public double[,] ToDense()
    {
        double[,] dense = new double[Size, Size];
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
            {
                dense[i, j] = Row[Math.Abs(i - j)];
            }
        }

        return dense;
    }

    /// <summary>The root of the sum of all squared entries, without overflow or underflow. O(M).</summary>
    public double FrobeniusNorm() => ToeplitzNorm.Frobenius(Row);

    /// <summary>
    /// Σ·x, in O(M log M). The error is a few ulps of ‖Σ‖·‖x‖, and a NaN in x may spread to every entry.
    /// </summary>
    public double[] Multiply(ReadOnlySpan<double> vector)
    {
        Require.Length(vector, Size);
        double[] result = LargeArrays.Uninitialized(Size);
        Multiply(vector, result);
        return result;
    }

    /// <summary>
    /// Writes Σ·x to <paramref name="destination"/>, which may overlap x. The first call transforms the row, and later ones reuse that.
    /// </summary>
    public void Multiply(ReadOnlySpan<double> vector, Span<double> destination)
    {
        Require.Length(vector, Size);
        Require.Length<double>(destination, Size);
        (_product ??= new ToeplitzProduct(Row)).Multiply(vector, destination);
    }

    /// <summary>Wraps a finite row that nobody else will change.</summary>
    internal static SymmetricToeplitz Own(double[] row) => new(row, null, row.Length);
}
