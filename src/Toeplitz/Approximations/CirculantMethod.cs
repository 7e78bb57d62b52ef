using Toeplitz.Matrices;

namespace Toeplitz.Approximations;

/// <summary>A method that gives a symmetric circulant, so that the residual is symmetric Toeplitz.</summary>
internal abstract class CirculantMethod(string name) : ApproximationMethod(name)
{
    public abstract SymmetricCirculant Circulant(SymmetricToeplitz matrix);

    internal sealed override Approximation Apply(SymmetricToeplitz matrix)
    {
        SymmetricCirculant circulant = Circulant(matrix);
        return new Result(this, matrix, circulant, ResidualNorm(matrix, circulant));
    }

    /// <summary>The circulant with the matrix's diagonal, and the given entries at lags 1 to M/2.</summary>
    protected static SymmetricCirculant FromLags(SymmetricToeplitz matrix, Func<int, double> entry)
    {
        double[] row = LargeArrays.Uninitialized(matrix.Size);
        row[0] = matrix.FirstRow[0];
        for (int m = 1; m <= row.Length / 2; m++)
        {
            row[m] = entry(m);
        }

        return SymmetricCirculant.OwnHalf(row);
    }

    protected virtual double ResidualNorm(SymmetricToeplitz matrix, SymmetricCirculant circulant)
    {
        using var residual = new Scratch(matrix.Size);
        WriteResidual(matrix, circulant, residual.Span);
        return ToeplitzNorm.Frobenius(residual.Span);
    }

    protected virtual void WriteResidual(SymmetricToeplitz matrix, SymmetricCirculant circulant, Span<double> residual) =>
        Vectors.Combine(1, matrix.FirstRow, -1, circulant.FirstRow, residual);

    private sealed class Result(CirculantMethod method, SymmetricToeplitz matrix, SymmetricCirculant circulant, double residualNorm)
        : Approximation(method, matrix.Size, residualNorm)
    {
        public override SymmetricCirculant Circulant => circulant;

        public override SymmetricToeplitz Residual()
        {
            double[] residual = LargeArrays.Uninitialized(Size);
            ((CirculantMethod)Method).WriteResidual(matrix, circulant, residual);
            return SymmetricToeplitz.Own(residual);
        }

        public override double[] Eigenvalues() => circulant.Eigenvalues();

        public override Eigensystem Eigensystem() => circulant.Eigensystem();
    }
}
