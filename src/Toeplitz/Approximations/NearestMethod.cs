using Toeplitz.Matrices;

namespace Toeplitz.Approximations;

/// <summary>Averages each wrapped diagonal. The residual has its own formula, which does not cancel against the circulant.</summary>
internal sealed class NearestMethod() : CirculantMethod("nearest")
{
    public override SymmetricCirculant Circulant(SymmetricToeplitz matrix) => matrix.NearestCirculant();

    protected override double ResidualNorm(SymmetricToeplitz matrix, SymmetricCirculant circulant) => ToeplitzNorm.NearestResidual(matrix.FirstRow);

    protected override void WriteResidual(SymmetricToeplitz matrix, SymmetricCirculant circulant, Span<double> residual)
    {
        ReadOnlySpan<double> row = matrix.FirstRow;
        residual[0] = 0;
        for (int m = 1; m < row.Length; m++)
        {
            residual[m] = (double)m / row.Length * (row[m] - row[^m]);
        }
    }
}
