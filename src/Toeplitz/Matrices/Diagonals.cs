using System.Numerics;
using System.Runtime.InteropServices;

namespace Toeplitz.Matrices;

/// <summary>
/// A Toeplitz matrix of any shape as the band of its diagonals, in split form. Entry (i, j) is the value at lag i − j.
/// Zeros lie on both sides of the band, so that kernels can read whole registers past its ends.
/// </summary>
internal sealed class Diagonals<T>
    where T : unmanaged, INumberBase<T>
{
    public const int Padding = 4 * Simd.MaxLanes;

    /// <summary>Leaves the band for the caller to fill.</summary>
    public Diagonals(int rows, int columns, int lower, int upper)
    {
        (Rows, Columns, Lower, Upper) = (rows, columns, lower, upper);
        Storage = LargeArrays.Uninitialized(Scalar<T>.Parts * Gap);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Storage.AsSpan(part * Gap, Padding).Clear();
            Storage.AsSpan(part * Gap + Padding + Width, Padding).Clear();
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The diagonals in the band below the main one.</summary>
    public int Lower { get; }

    /// <summary>The diagonals in the band above the main one.</summary>
    public int Upper { get; }

    public int Width => Lower + Upper + 1;

    /// <summary>The farthest that the band reaches from the main diagonal.</summary>
    public int Reach => Math.Max(Lower, Upper);

    public bool IsTriangular => Lower == 0 || Upper == 0;

    /// <summary>The padded band as one split vector.</summary>
    public double[] Storage { get; }

    /// <summary>The index of lag 0 in <see cref="Storage"/>.</summary>
    public int Origin => Padding + Upper;

    /// <summary>From a real part to its imaginary part in <see cref="Storage"/>.</summary>
    public int Gap => Width + 2 * Padding;

    public T this[int lag]
    {
        [MethodImpl(Inline)]
        get => lag < -Upper || lag > Lower ? T.Zero : Split<T>.Get(Storage, Origin + lag);
        [MethodImpl(Inline)]
        set => Split<T>.Set(Storage, Origin + lag, value);
    }

    /// <summary>The first entry of the row is not read.</summary>
    public static Diagonals<T> Of(ReadOnlySpan<T> column, ReadOnlySpan<T> row) =>
        Of(column, row, column.Length, row.Length);

    /// <summary>For a column and a row that zeros complete.</summary>
    [MethodImpl(Kernel)]
    public static Diagonals<T> Of(ReadOnlySpan<T> column, ReadOnlySpan<T> row, int rows, int columns)
    {
        var diagonals = new Diagonals<T>(rows, columns, LastNonzero(column), LastNonzero(row));
        Span<double> storage = diagonals.Storage;
        int origin = diagonals.Origin;
        for (int lag = diagonals.Upper; lag > 0; lag--)
        {
            Split<T>.Set(storage, origin - lag, row[lag]);
        }

        for (int lag = diagonals.Lower; lag >= 0; lag--)
        {
            Split<T>.Set(storage, origin + lag, column[lag]);
        }

        return diagonals;
    }

    /// <summary>The lower triangular matrix whose first column is the first entries of a split vector.</summary>
    public static Diagonals<T> LowerTriangular(ReadOnlySpan<double> column, int size)
    {
        var diagonals = new Diagonals<T>(size, size, size - 1, 0);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(column, part)[..size].CopyTo(diagonals.Band(part));
        }

        return diagonals;
    }

    /// <summary>The circulant whose first column is a split vector.</summary>
    public static Diagonals<T> Circulant(ReadOnlySpan<double> column)
    {
        int size = Split<T>.Count(column);
        var diagonals = new Diagonals<T>(size, size, size - 1, size - 1);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(column, part)[1..].CopyTo(diagonals.Band(part));
            Split<T>.Part(column, part).CopyTo(diagonals.Band(part)[(size - 1)..]);
        }

        return diagonals;
    }

    /// <summary>The real (0) or imaginary (1) parts at lags −Upper to Lower.</summary>
    public Span<double> Band(int part) => Storage.AsSpan(part * Gap + Padding, Width);

    public Diagonals<T> Transposed()
    {
        var transposed = new Diagonals<T>(Columns, Rows, Upper, Lower);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Band(part).CopyTo(transposed.Band(part));
            transposed.Band(part).Reverse();
        }

        return transposed;
    }

    public Diagonals<T> Adjoint()
    {
        var adjoint = new Diagonals<T>(Columns, Rows, Upper, Lower);
        Storage.CopyTo(adjoint.Storage, 0);
        Split<T>.Flip(adjoint.Storage);
        return adjoint;
    }

    /// <summary>
    /// A multiple whose largest part is near 1, with what is far below rounding set to 0 and trimmed away.
    /// </summary>
    /// <param name="unit">The power of two that the matrix was divided by.</param>
    [MethodImpl(Kernel)]
    public Diagonals<T> Normalized(out double unit)
    {
        double scale = Elementary.UnitScale(Vectors.MaxAbs(Storage));
        unit = 1 / scale;
        int lower = Lower, upper = Upper;
        while (lower > 0 && Scalar<T>.RoughAbs(this[lower]) * scale < ScaledRow.Negligible)
        {
            lower--;
        }

        while (upper > 0 && Scalar<T>.RoughAbs(this[-upper]) * scale < ScaledRow.Negligible)
        {
            upper--;
        }

        var scaled = new Diagonals<T>(Rows, Columns, lower, upper);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> source = Band(part)[(Upper - upper)..], band = scaled.Band(part);
            for (int i = 0; i < band.Length; i++)
            {
                double value = source[i] * scale;
                band[i] = Math.Abs(value) < ScaledRow.Negligible ? 0 : value;
            }
        }

        return scaled;
    }

    /// <summary>Whether the matrix equals its adjoint exactly.</summary>
    public bool IsHermitian()
    {
        if (Rows != Columns || Lower != Upper)
        {
            return false;
        }

        for (int lag = 0; lag <= Lower; lag++)
        {
            if (this[lag] != Scalar<T>.Conjugate(this[-lag]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The number of entries on a diagonal.</summary>
    public int LengthOf(int lag) => lag >= 0 ? Math.Min(Rows - lag, Columns) : Math.Min(Rows, Columns + lag);

    /// <summary>
    /// Writes to a split vector the sums of the entries on the diagonals, wrapped round at its length and times a
    /// factor. With the size as length and its inverse as factor, that is the nearest circulant's first column.
    /// </summary>
    [MethodImpl(Kernel)]
    public void WrapSums(double factor, Span<double> sums)
    {
        sums.Clear();
        int period = Split<T>.Count(sums);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> band = Band(part), wrapped = Split<T>.Part(sums, part);
            int place = (period - Upper % period) % period;
            for (int i = 0; i < band.Length; i++)
            {
                wrapped[place] += LengthOf(i - Upper) * factor * band[i];
                place = place + 1 == period ? 0 : place + 1;
            }
        }
    }

    private static int LastNonzero(ReadOnlySpan<T> values) =>
        ScaledRow.BandOf(MemoryMarshal.Cast<T, double>(values)) / Scalar<T>.Parts;
}
