using Toeplitz.LinearAlgebra;

namespace Toeplitz.Eigenvalues;

/// <summary>One half of a symmetric Toeplitz matrix in the basis of its <see cref="Parity"/>: Toeplitz plus or minus Hankel.</summary>
internal sealed class ReflectedHalf(double[] lags, Parity parity) : SymmetricEntries(parity.Size)
{
    public override void Row(int row, int firstColumn, Span<double> destination)
    {
        for (int i = 0, column = firstColumn; i < destination.Length; i++, column++)
        {
            double entry = lags[column - row] + parity.Sign * lags[lags.Length - 1 - row - column];
            destination[i] = 2 * column + 1 < lags.Length ? entry : entry * (row == column ? 0.5 : Math.Sqrt(0.5));
        }
    }
}
