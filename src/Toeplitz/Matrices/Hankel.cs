using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>
/// A real or complex matrix of any shape that is constant along each antidiagonal: entry (i, j) depends on i + j.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class Hankel<T> : StructuredMatrix<T>
    where T : unmanaged, INumberBase<T>
{
    private T[]? _firstColumn;
    private T[]? _lastRow;

    /// <summary>
    /// Copies the first column and the last row. The corner is the column's: the row's first value is not used.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Either is empty, or holds NaN, infinity or a magnitude above 1e290.
    /// </exception>
    /// <exception cref="SizeLimitException">Either is longer than <see cref="Limits.Size"/>.</exception>
    public Hankel(ReadOnlySpan<T> firstColumn, ReadOnlySpan<T> lastRow)
        : base(DiagonalsOf(firstColumn, lastRow), reversesColumns: true)
    {
    }

    /// <summary>The square matrix with this first column, and zeros below the antidiagonal.</summary>
    /// <exception cref="ArgumentException">
    /// The column is empty, or holds NaN, infinity or a magnitude above 1e290.
    /// </exception>
    /// <exception cref="SizeLimitException">It is longer than <see cref="Limits.Size"/>.</exception>
    public Hankel(ReadOnlySpan<T> firstColumn)
        : this(firstColumn, new T[firstColumn.Length])
    {
    }

    /// <summary>The entries (0, 0), (1, 0), … down to the last row.</summary>
    public ReadOnlySpan<T> FirstColumn => _firstColumn ??= Collect(Rows, i => this[i, 0]);

    /// <summary>The entries of the last row, from the left.</summary>
    public ReadOnlySpan<T> LastRow => _lastRow ??= Collect(Columns, j => this[Rows - 1, j]);

    private protected override CirculantFit FitCirculant() => CirculantFit.OfHankel(Diagonals);

    // With the columns reversed, the last column becomes the first and the first row runs backwards.
    private static Diagonals<T> DiagonalsOf(ReadOnlySpan<T> firstColumn, ReadOnlySpan<T> lastRow)
    {
        RequireEdge(firstColumn);
        RequireEdge(lastRow);
        T[] antidiagonals = [.. firstColumn, .. lastRow[1..]];
        T[] reversedRow = antidiagonals[..lastRow.Length];
        Array.Reverse(reversedRow);
        return Diagonals<T>.Of(antidiagonals.AsSpan(lastRow.Length - 1), reversedRow);
    }
}
