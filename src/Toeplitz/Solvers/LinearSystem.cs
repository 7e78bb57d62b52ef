using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>Writes an operator's image of a vector.</summary>
internal delegate void LinearMap(ReadOnlySpan<double> vector, Span<double> image);

/// <summary>A matrix scaled to entries near 1 and a diagonal of at least 0, with what every solver needs to know of it.</summary>
internal sealed class LinearSystem
{
    /// <summary>The condition number from which a matrix counts as singular.</summary>
    public const double SingularCondition = 1e15;

    private ToeplitzProduct? _product;

    public LinearSystem(SymmetricToeplitz matrix)
    {
        Limits.Require(matrix.Size, Limits.SolveSize, "solves, determinants and likelihoods");
        (Matrix, Row) = (matrix, new ScaledRow(matrix.FirstRow, negate: matrix.FirstRow[0] < 0));
        Nearest = LargeArrays.Uninitialized(Size / 2 + 1);
        Fft.Blended(Row.Lags, Nearest);
        Norm = ToeplitzNorm.SpectralLowerBound(Row.Lags, Nearest);
        MayBeDefinite = Vectors.Least(Nearest) > 0 && Vectors.MaxAbs(Row.Lags.AsSpan(1)) < Row.Lags[0];
    }

    /// <summary>Before scaling.</summary>
    public SymmetricToeplitz Matrix { get; }

    public ScaledRow Row { get; }

    public int Size => Row.Size;

    /// <summary>The nearest circulant's eigenvalues at frequencies 0 to M/2.</summary>
    public double[] Nearest { get; }

    /// <summary>A lower bound on the 2-norm, so that backward errors are overstated if anything.</summary>
    public double Norm { get; }

    /// <summary>False proves that the matrix is not positive definite.</summary>
    public bool MayBeDefinite { get; }

    public static NumericalException Singular() =>
        new(NumericalFailure.Singular,
            "The matrix is singular to working precision. For a covariance, adding a small value to the first entry (a nugget) mends that.");

    public void Multiply(ReadOnlySpan<double> vector, Span<double> image) => (_product ??= new ToeplitzProduct(Row.Lags)).Multiply(vector, image);

    /// <summary>
    /// Whether a few products prove the matrix singular. A spectrum that vanishes over a band, as a smooth covariance's
    /// does, takes a smoothly tapered wave from that band to 0; the general methods would need O(M²) to find that out.
    /// </summary>
    public bool IsProvablySingular()
    {
        // The taper falls to exp(−40) at the ends, and short rows are cheap anyway.
        const double Taper = 40;
        const int SmallestSize = 1000;
        if (Size < SmallestSize)
        {
            return false;
        }

        var roots = new RootsOfUnity(Size);
        using var wave = new Scratch(Size);
        int weakest = Array.IndexOf(Nearest, Vectors.Least(Nearest));
        foreach (int frequency in new[] { Size / 2, 0, Size / 3, weakest })
        {
            for (int m = 0, power = 0; m < Size; m++, power = (power + frequency) % Size)
            {
                double place = 2.0 * m / Size - 1;
                wave.Span[m] = Math.Exp(-Taper * place * place) * roots[power].Real;
            }

            double length = Vectors.Norm(wave.Span);
            Multiply(wave.Span, wave.Span);
            if (Vectors.Norm(wave.Span) <= Norm * length / SingularCondition)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether one FFT proves a condition number far from singular: a circulant that contains the matrix bounds its eigenvalues.</summary>
    public bool IsProvablyDefinite()
    {
        const double Margin = 1e-11;
        int length = Recipe.FastLength(2L * Size);
        using var embedding = new Scratch(length);
        Span<double> half = embedding.Span[..(length / 2 + 1)];
        Row.Lags.CopyTo(half);

        // Any continuation will do; repeating the last lag avoids the ripple of a jump.
        for (int m = Size; m < half.Length; m++)
        {
            half[m] = Row.Lags[^1];
        }

        Vectors.Mirror(embedding.Span);
        Fft.Even(embedding.Span, half);
        return Vectors.Least(half) > Margin * Vectors.MaxAbs(half);
    }
}
