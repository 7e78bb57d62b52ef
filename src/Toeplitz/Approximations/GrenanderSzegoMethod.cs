using Toeplitz.Matrices;

namespace Toeplitz.Approximations;

/// <summary>Adds up the lags that coincide modulo M: all of them for the ar1 model, and otherwise those in the row.</summary>
internal sealed class GrenanderSzegoMethod() : CirculantMethod("grenander-szego")
{
    public override SymmetricCirculant Circulant(SymmetricToeplitz matrix)
    {
        double divisor = 1;
        if (matrix.Model is Ar1Model model)
        {
            ExponentialDecay.RequireDecay(model.Rho, "The Grenander-Szegő circulant");
            divisor = Elementary.OneMinusPower(model.Rho, matrix.Size);
        }

        return FromLags(matrix, m => (matrix.FirstRow[m] + matrix.FirstRow[^m]) / divisor);
    }
}
