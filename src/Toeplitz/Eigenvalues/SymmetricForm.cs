using Toeplitz.Fourier;
using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Eigenvalues;

/// <summary>A symmetric Toeplitz matrix, which is its own real form and splits into an even and an odd half.</summary>
internal sealed class SymmetricForm(double[] lags, double unit) : RealForm(lags.Length, unit)
{
    public override Parity[] Parities { get; } = Parity.Both(lags.Length);

    public static SymmetricForm Of(ReadOnlySpan<double> row)
    {
        var scaled = new ScaledRow(row);
        return new SymmetricForm(scaled.Lags, scaled.Unit);
    }

    public override RealForm Negated()
    {
        double[] negated = LargeArrays.Uninitialized(Size);
        Vectors.Scale(-1, lags, negated);
        return new SymmetricForm(negated, Unit);
    }

    public override SymmetricEntries Block(Parity parity) => new ReflectedHalf(lags, parity);

    public override FourierForm InFourierBasis()
    {
        int highest = Size / 2;
        double[] nearest = new double[highest + 1], sines = new double[highest + 1];
        Fft.Even(lags, nearest);
        Fft.Real(lags, [], sines);
        Vectors.Scale(-1, sines, sines);

        // These are 0 but for rounding, and the halves rely on it.
        sines[0] = 0;
        if (Size % 2 == 0)
        {
            sines[highest] = 0;
        }

        return new FourierForm(Size, nearest, sines, NormLowerBound(nearest));
    }

    public override double[] NearestEigenvalues() => SymmetricCirculant.NearestTo(lags).EigenvaluesByFrequency();

    public override double NormLowerBound(double[] nearestEigenvalues) =>
        ToeplitzNorm.SpectralLowerBound(lags, nearestEigenvalues);

    public override LinearMap Product() => new ToeplitzProduct(lags).Multiply;

    public override LinearMap CirculantProduct(double[] byFrequency) =>
        ToeplitzProduct.WithEigenvalues(byFrequency).Multiply;

    /// <summary>One half in the basis of its <see cref="Parity"/>: Toeplitz plus or minus Hankel.</summary>
    private sealed class ReflectedHalf(double[] lags, Parity parity) : SymmetricEntries(parity.Size)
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
}
