using Toeplitz.Approximations;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>The inverses of the approximations, with each eigenvalue replaced by its magnitude so that they are positive definite.</summary>
internal static class Preconditioners
{
    private const double SmallestShare = 1e-13;

    public static LinearMap For(LinearSystem system, Preconditioner choice) => choice switch
    {
        Preconditioner.Automatic or Preconditioner.Nearest => Inverse(system.Nearest, system.Size).Multiply,
        Preconditioner.Strang => Circulant(system, ApproximationMethod.Strang),
        Preconditioner.GrenanderSzego => Circulant(system, ApproximationMethod.GrenanderSzego),
        Preconditioner.Cosine => Cosine(system),
        _ => static (vector, image) => vector.CopyTo(image),
    };

    private static LinearMap Circulant(LinearSystem system, ApproximationMethod method) =>
        Inverse(((CirculantMethod)method).Circulant(system.Matrix).EigenvaluesByFrequency(), system.Size).Multiply;

    // What the DCT-II diagonalises acts as a circulant of twice the size does on the mirrored vector.
    private static LinearMap Cosine(LinearSystem system)
    {
        int size = system.Size;
        double[] values = CosineMethod.EigenvaluesByFrequency(system.Row.Lags);
        ToeplitzProduct inverse = Inverse([.. values, values[^1]], 2 * size);
        return (vector, image) =>
        {
            using var mirrored = new Scratch(2L * size);
            vector.CopyTo(mirrored.Span);
            vector.CopyTo(mirrored.Span[size..]);
            mirrored.Span[size..].Reverse();
            inverse.Multiply(mirrored.Span, mirrored.Span);
            mirrored.Span[..size].CopyTo(image);
        };
    }

    private static ToeplitzProduct Inverse(ReadOnlySpan<double> byFrequency, int size)
    {
        double largest = Vectors.MaxAbs(byFrequency);
        double[] inverse = LargeArrays.Uninitialized(size);
        for (int k = 0; k <= size / 2; k++)
        {
            inverse[k] = largest == 0 ? 1 : 1 / Math.Max(Math.Abs(byFrequency[k] / largest), SmallestShare);
        }

        return ToeplitzProduct.WithEigenvalues(inverse);
    }
}
