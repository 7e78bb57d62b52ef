using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// A real or complex matrix of any shape that is constant along each diagonal. Symmetric, Hermitian, triangular and
/// banded ones are recognised from their entries.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class GeneralToeplitz<T> : StructuredMatrix<T>
    where T : unmanaged, INumberBase<T>
{
    private T[]? _firstColumn;
    private T[]? _firstRow;

    /// <summary>
    /// Copies the first column and the first row. The corner is the column's: the row's first value is not used.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Either is empty, or holds NaN, infinity or a magnitude above 1e290.
    /// </exception>
    /// <exception cref="SizeLimitException">Either is longer than <see cref="Limits.Size"/>.</exception>
    public GeneralToeplitz(ReadOnlySpan<T> firstColumn, ReadOnlySpan<T> firstRow)
        : base(DiagonalsOf(firstColumn, firstRow), reversesColumns: false)
    {
    }

    /// <summary>
    /// The square matrix whose first row is the conjugate of this column: symmetric, or
    /// Hermitian if its corner is real.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The column is empty, or holds NaN, infinity or a magnitude above 1e290.
    /// </exception>
    /// <exception cref="SizeLimitException">It is longer than <see cref="Limits.Size"/>.</exception>
    public GeneralToeplitz(ReadOnlySpan<T> firstColumn)
        : this(firstColumn, firstColumn)
    {
        if (Scalar<T>.IsComplex)
        {
            Span<double> aboveDiagonal = Diagonals.Band(1)[..Diagonals.Upper];
            Vectors.Scale(-1, aboveDiagonal, aboveDiagonal);
        }
    }

    /// <summary>The entries (0, 0), (1, 0), … down to the last row.</summary>
    public ReadOnlySpan<T> FirstColumn => _firstColumn ??= Collect(Rows, i => Diagonals[i]);

    /// <summary>The entries (0, 0), (0, 1), … along to the last column.</summary>
    public ReadOnlySpan<T> FirstRow => _firstRow ??= Collect(Columns, j => Diagonals[-j]);

    private protected override CirculantFit FitCirculant() => CirculantFit.OfToeplitz(Diagonals);

    private static Diagonals<T> DiagonalsOf(ReadOnlySpan<T> firstColumn, ReadOnlySpan<T> firstRow)
    {
        RequireEdge(firstColumn);
        RequireEdge(firstRow);
        return Diagonals<T>.Of(firstColumn, firstRow);
    }
}
