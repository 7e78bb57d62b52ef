using System.Numerics;
using Toeplitz.Approximations;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// The inverses of the approximations, each divided by its least eigenvalue, so that it shrinks no vector.
/// </summary>
internal static class Preconditioners
{
    private const double SmallestShare = 1e-13;
    private const double ShareOfNeighbour = 0.25;

    /// <summary>Positive definite: each eigenvalue is replaced by its magnitude.</summary>
    public static LinearMap For(SymmetricSystem system, Preconditioner choice) => choice switch
    {
        Preconditioner.Automatic or Preconditioner.Nearest => Inverse(system.Nearest, system.Size).Multiply,
        Preconditioner.Strang => Circulant(system, ApproximationMethod.Strang),
        Preconditioner.GrenanderSzego => Circulant(system, ApproximationMethod.GrenanderSzego),
        Preconditioner.Cosine => Cosine(system),
        _ => static (vector, image) => vector.CopyTo(image),
    };

    /// <summary>
    /// From the nearest circulant of any square matrix; if it must be definite, from its eigenvalues' magnitudes.
    /// </summary>
    public static LinearMap Nearest<T>(Diagonals<T> diagonals, bool definite)
        where T : unmanaged, INumberBase<T>
    {
        int size = diagonals.Rows;
        using var column = new Scratch(Scalar<T>.Parts * size);
        diagonals.WrapSums(1.0 / size, column.Span);
        var spectrum = FourierMultiplier.Of(column.Span, size);
        double[] magnitudes = spectrum.Magnitudes(), reciprocals = new double[magnitudes.Length];
        WriteReciprocals(magnitudes, wrapsRound: !spectrum.IsReal, reciprocals);
        for (int k = 0; k < magnitudes.Length; k++)
        {
            bool keepsPhase = !definite && magnitudes[k] > 0;
            spectrum[k] =
                keepsPhase ? Complex.Conjugate(spectrum[k]) * (reciprocals[k] / magnitudes[k]) : reciprocals[k];
        }

        return new DiagonalsProduct<T>(Diagonals<T>.Circulant(spectrum.Column())).Multiply;
    }

    private static LinearMap Circulant(SymmetricSystem system, ApproximationMethod method) =>
        Inverse(((CirculantMethod)method).Circulant(system.Matrix).EigenvaluesByFrequency(), system.Size).Multiply;

    // What the DCT-II diagonalises acts as a circulant of twice the size does on the mirrored vector.
    private static LinearMap Cosine(SymmetricSystem system)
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
        double[] inverse = LargeArrays.Uninitialized(size);
        WriteReciprocals(byFrequency[..(size / 2 + 1)], wrapsRound: false, inverse);
        return ToeplitzProduct.WithEigenvalues(inverse);
    }

    // An eigenvalue far below both its neighbours is a zero of the symbol that a frequency happened to
    // hit. The matrix need have no such eigenvalue, and dividing by it would drown all others in rounding,
    // so it is lifted towards them.
    [MethodImpl(Kernel)]
    private static void WriteReciprocals(ReadOnlySpan<double> eigenvalues, bool wrapsRound, Span<double> reciprocals)
    {
        double largest = Vectors.MaxAbs(eigenvalues);
        int last = eigenvalues.Length - 1;
        for (int k = 0; k <= last; k++)
        {
            int before = k > 0 ? k - 1 : wrapsRound ? last : Math.Min(1, last);
            int after = k < last ? k + 1 : wrapsRound ? 0 : before;
            double neighbour = double.MinNative(Math.Abs(eigenvalues[before]), Math.Abs(eigenvalues[after]));
            double floor = double.MaxNative(ShareOfNeighbour * neighbour, SmallestShare * largest);
            reciprocals[k] = largest == 0 ? 1 : largest / double.MaxNative(Math.Abs(eigenvalues[k]), floor);
        }
    }
}
