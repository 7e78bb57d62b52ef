using Toeplitz.Approximations;

namespace Toeplitz;

/// <summary>A way to replace a symmetric Toeplitz matrix by one with a fast spectrum.</summary>
public abstract class ApproximationMethod
{
    private protected ApproximationMethod(string name) => Name = name;

    /// <summary>The circulant nearest in the Frobenius norm: T. Chan's optimal preconditioner. It keeps definiteness.</summary>
    public static ApproximationMethod Nearest { get; } = new NearestMethod();

    /// <summary>
    /// The circulant that wraps all lags round, with the diagonal pinned. Undefined for the ar1 model at |ρ| = 1; may be indefinite.
    /// </summary>
    public static ApproximationMethod GrenanderSzego { get; } = new GrenanderSzegoMethod();

    /// <summary>The circulant that copies lags up to M/2 and mirrors them. May be indefinite.</summary>
    public static ApproximationMethod Strang { get; } = new StrangMethod();

    /// <summary>The nearest matrix with one value everywhere off the diagonal: the mean of those entries.</summary>
    public static ApproximationMethod Equicorrelation { get; } = new EquicorrelationMethod(null);

    /// <summary>The nearest matrix that the orthonormal DCT-II diagonalises. Not a circulant; it keeps definiteness.</summary>
    public static ApproximationMethod Cosine { get; } = new CosineMethod();

    /// <summary>Every method that needs no parameter.</summary>
    public static IReadOnlyList<ApproximationMethod> All { get; } = [Nearest, GrenanderSzego, Strang, Equicorrelation, Cosine];

    /// <summary>The name on the command line, such as <c>grenander-szego</c>.</summary>
    public string Name { get; }

    /// <summary>A(ρ): the matrix's own diagonal, and the given value everywhere else.</summary>
    public static ApproximationMethod EquicorrelationWith(double offDiagonal)
    {
        Require.That(
            Math.Abs(offDiagonal) <= Require.LargestMagnitude, offDiagonal, "The off-diagonal value must be finite and at most 1e290 in magnitude");
        return new EquicorrelationMethod(offDiagonal);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract Approximation Apply(SymmetricToeplitz matrix);
}
