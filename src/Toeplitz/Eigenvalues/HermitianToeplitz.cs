using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Eigenvalues;

namespace Toeplitz;

/// <summary>
/// A complex M × M matrix whose entry (i, j) is c at lag i − j on and below the diagonal, and the conjugate of c at lag
/// j − i above it. Its eigenvalues are real. It stores one column, and is immutable and thread-safe.
/// </summary>
public sealed class HermitianToeplitz
{
    // An autocorrelation that was computed by FFT has an imaginary part of rounding at lag 0.
    private const double Rounding = 1e-13;

    private readonly Complex[] _column;

    /// <summary>Copies the first column. The first row is its conjugate.</summary>
    /// <exception cref="ArgumentException">
    /// The column is empty, or holds NaN, infinity or a magnitude above 1e290, or its first entry is not real.
    /// </exception>
    /// <exception cref="SizeLimitException">The column is longer than <see cref="Limits.Size"/>.</exception>
    public HermitianToeplitz(ReadOnlySpan<Complex> firstColumn)
    {
        Limits.Require(firstColumn.Length, Limits.Size, "a matrix");
        _column = firstColumn.ToArray();
        Require.Numbers(RealParts(), nameof(firstColumn));
        Require.Numbers(ImaginaryParts(), nameof(firstColumn));
        double largest = Vectors.MaxAbs(MemoryMarshal.Cast<Complex, double>(firstColumn));
        Require.That(
            Math.Abs(_column[0].Imaginary) <= Rounding * largest, _column[0].Imaginary,
            "The imaginary part of a Hermitian matrix's diagonal must be 0", nameof(firstColumn));
        _column[0] = _column[0].Real;
    }

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size => _column.Length;

    /// <summary>The values at lags 0 to M − 1.</summary>
    public ReadOnlySpan<Complex> FirstColumn => _column;

    /// <summary>The same matrix as a general one, which can multiply and solve, and has a determinant.</summary>
    public GeneralToeplitz<Complex> ToGeneral() => new(_column);

    /// <inheritdoc cref="SymmetricToeplitz.Eigenvalues(IProgress{double}, CancellationToken)"/>
    public double[] Eigenvalues(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        EigenvaluesByRank(0, Size, progress, cancellationToken);

    /// <summary>All eigenvalues with orthonormal eigenvectors.</summary>
    /// <inheritdoc cref="SymmetricToeplitz.Eigensystem" path="/*[not(self::summary)]"/>
    public ComplexEigensystem Eigensystem(
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        EigensystemByRank(0, Size, progress, cancellationToken);

    /// <inheritdoc cref="SymmetricToeplitz.ExtremeEigenvalues"/>
    public double[] ExtremeEigenvalues(
        int largest = 0, int smallest = 0, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Spectrum().Eigenvalues(RankSelection.Ends(Size, largest, smallest), new WorkMeter(progress, cancellationToken));

    /// <inheritdoc cref="SymmetricToeplitz.ExtremeEigensystem"/>
    public ComplexEigensystem ExtremeEigensystem(
        int largest = 0, int smallest = 0, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        new(Spectrum().Eigensystem(
            RankSelection.Ends(Size, largest, smallest), new WorkMeter(progress, cancellationToken)));

    /// <inheritdoc cref="SymmetricToeplitz.EigenvaluesByRank"/>
    public double[] EigenvaluesByRank(
        int first, int count, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Spectrum().Eigenvalues(RankSelection.Slice(Size, first, count), new WorkMeter(progress, cancellationToken));

    /// <inheritdoc cref="SymmetricToeplitz.EigensystemByRank"/>
    public ComplexEigensystem EigensystemByRank(
        int first, int count, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new(Spectrum().Eigensystem(
            RankSelection.Slice(Size, first, count), new WorkMeter(progress, cancellationToken)));

    private ExactSpectrum Spectrum()
    {
        double[] real = RealParts(), imaginary = ImaginaryParts();
        return Vectors.MaxAbs(imaginary) == 0
            ? ExactSpectrum.Of(SymmetricToeplitz.Own(real))
            : new ExactSpectrum(Size, closedForm: null, () => HermitianForm.Of(real, imaginary));
    }

    private double[] RealParts() => Array.ConvertAll(_column, entry => entry.Real);

    private double[] ImaginaryParts() => Array.ConvertAll(_column, entry => entry.Imaginary);
}
