using System.Numerics;

namespace Toeplitz.Native.Arguments;

/// <summary>The arguments that name a Toeplitz or Hankel matrix.</summary>
internal readonly unsafe struct GivenMatrix(Modes flags, long rows, long columns, double* column, double* row)
{
    public StructuredMatrix<T> Create<T>()
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<T> firstColumn = Given.Array(
            (T*)column, Given.Size(rows, rows == columns ? "size" : nameof(rows)), nameof(column));
        int width = Given.Size(columns);
        Room.ForTransforms<T>(Math.Max(rows, columns));
        if (flags.HasFlag(Modes.Hankel))
        {
            return new Hankel<T>(firstColumn, row == null ? new T[width] : new ReadOnlySpan<T>(row, width));
        }

        if (row != null)
        {
            return new GeneralToeplitz<T>(firstColumn, new ReadOnlySpan<T>(row, width));
        }

        return rows == columns
            ? new GeneralToeplitz<T>(firstColumn)
            : throw new ArgumentException(
                "The argument row is a null pointer, which it may be only for a square matrix.");
    }
}
