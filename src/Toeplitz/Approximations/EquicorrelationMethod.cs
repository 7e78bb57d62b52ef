namespace Toeplitz.Approximations;

/// <summary>One value off the diagonal: the given one, or else the mean of those entries, which is nearest.</summary>
internal sealed class EquicorrelationMethod(double? offDiagonal) : CirculantMethod("equicorrelation")
{
    public override SymmetricCirculant Circulant(SymmetricToeplitz matrix)
    {
        double value = offDiagonal ?? MeanOffDiagonal(matrix.FirstRow);
        return FromLags(matrix, _ => value);
    }

    private static double MeanOffDiagonal(ReadOnlySpan<double> row)
    {
        CompensatedSum sum = default;
        for (int m = 1; m < row.Length; m++)
        {
            sum.Add((row.Length - m) * row[m]);
        }

        return sum.Value / (row.Length * (row.Length - 1.0) / 2);
    }
}
