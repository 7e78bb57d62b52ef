namespace Toeplitz.Approximations;

/// <summary>Keeps the central diagonals, the middle one included.</summary>
internal sealed class StrangMethod() : CirculantMethod("strang")
{
    public override SymmetricCirculant Circulant(SymmetricToeplitz matrix) => SymmetricCirculant.OwnHalf(LargeArrays.CopyOf(matrix.FirstRow));
}
