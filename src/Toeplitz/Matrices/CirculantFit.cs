using System.Numerics;

namespace Toeplitz.Matrices;

/// <summary>
/// The circulant whose top left block is nearest to a matrix, as its first column in split form, and the
/// Frobenius norm of the difference. Its size is the longer side's, so each wrapped diagonal holds as many
/// entries as the shorter side.
/// </summary>
internal sealed record CirculantFit(double[] Column, double Residual)
{
    /// <summary>Wrapped diagonal m holds the lags m and m − M.</summary>
    public static CirculantFit OfToeplitz<T>(Diagonals<T> diagonals)
        where T : unmanaged, INumberBase<T>
    {
        int size = Math.Max(diagonals.Rows, diagonals.Columns), entries = Math.Min(diagonals.Rows, diagonals.Columns);
        double[] column = LargeArrays.Uninitialized(Scalar<T>.Parts * size);
        diagonals.WrapSums(1.0 / entries, column);
        using var gaps = new Scratch(column.Length);
        for (int m = 0; m < size; m++)
        {
            double below = Math.Max(0, diagonals.LengthOf(m));
            double weight = Math.Sqrt(below * (entries - below) / entries);
            Split<T>.Set(gaps.Span, m, Scalar<T>.Times(diagonals[m] - diagonals[m - size], weight));
        }

        return new CirculantFit(column, Vectors.Norm(gaps.Span));
    }

    /// <summary>For the matrix with these diagonals and its columns reversed.</summary>
    public static CirculantFit OfHankel<T>(Diagonals<T> diagonals)
        where T : unmanaged, INumberBase<T>
    {
        int rows = diagonals.Rows, columns = diagonals.Columns, size = Math.Max(rows, columns);
        double[] column = new double[Scalar<T>.Parts * size];
        double scale = Elementary.UnitScale(Vectors.MaxAbs(diagonals.Storage)), squares = 0;
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            double[] antidiagonals = new double[rows + columns - 1];
            Vectors.Scale(scale, diagonals.Band(part), antidiagonals.AsSpan(columns - 1 - diagonals.Upper));
            squares += FitHankelPart(antidiagonals, rows, columns, Split<T>.Part(column.AsSpan(), part));
        }

        Vectors.Scale(1 / scale, column, column);
        return new CirculantFit(column, Math.Sqrt(Math.Max(0, squares)) / scale);
    }

    // A diagonal meets every other antidiagonal in a range, so running sums give its mean.
    // Returns the squared residual.
    private static double FitHankelPart(double[] antidiagonals, int rows, int columns, Span<double> means)
    {
        int size = means.Length, entries = Math.Min(rows, columns);

        // What a circulant holds exactly is taken out first, lest the residual be lost in a difference of squares.
        double[] levels = [antidiagonals[0], antidiagonals[size % 2 == 0 ? 1 : 0]];
        double[] running = new double[antidiagonals.Length + 2];
        CompensatedSum[] sums = [default, default];
        CompensatedSum squares = default;
        for (int k = 0; k < antidiagonals.Length; k++)
        {
            double value = antidiagonals[k] - levels[k % 2];
            sums[k % 2].Add(value);
            running[k + 2] = sums[k % 2].Value;
            squares.Add(Math.Min(entries, Math.Min(k + 1, antidiagonals.Length - k)) * value * value);
        }

        for (int m = 0; m < size; m++)
        {
            double mean = (DiagonalSum(m, Math.Min(rows - m, columns))
                + DiagonalSum(size - m, Math.Min(rows, columns - size + m))) / entries;
            squares.Add(-entries * mean * mean);
            means[m] = mean + levels[m % 2];
        }

        return entries == 1 ? 0 : squares.Value;

        double DiagonalSum(int first, int count) => count > 0 ? running[first + 2 * count] - running[first] : 0;
    }
}
