namespace Toeplitz;

/// <summary>A matrix C that stands in for a symmetric Toeplitz Σ, and the size of the residual R = Σ − C. Immutable and thread-safe.</summary>
public abstract class Approximation
{
    private protected Approximation(ApproximationMethod method, int size, double residualNorm) =>
        (Method, Size, ResidualNorm) = (method, size, residualNorm);

    /// <summary>How C was chosen.</summary>
    public ApproximationMethod Method { get; }

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>The Frobenius norm of R. No sorted eigenvalue is further than this from the exact one.</summary>
    public double ResidualNorm { get; }

    /// <summary>The weak norm ‖R‖/√M, which bounds the root mean square error of the sorted eigenvalues (Hoffman-Wielandt).</summary>
    public double RmsErrorBound => ResidualNorm / Math.Sqrt(Size);

    /// <summary>C, or null if the method does not give a circulant.</summary>
    public virtual SymmetricCirculant? Circulant => null;

    /// <summary>R, or null if the method does not give a circulant: then R is not Toeplitz.</summary>
    public virtual SymmetricToeplitz? Residual() => null;

    /// <summary>The eigenvalues of C, largest first.</summary>
    public abstract double[] Eigenvalues();

    /// <summary>The eigenvalues of C with its eigenvectors, each of which is made on demand in O(M).</summary>
    public abstract Eigensystem Eigensystem();

    /// <summary>The true error of this approximation's eigenvalues.</summary>
    /// <param name="exactEigenvalues">All eigenvalues of Σ, in any order.</param>
    public SpectrumError ErrorAgainst(ReadOnlySpan<double> exactEigenvalues)
    {
        Require.Length(exactEigenvalues, Size);
        Require.Numbers(exactEigenvalues);
        double[] errors = LargeArrays.CopyOf(exactEigenvalues);
        DescendingSort.Sort(errors);
        Vectors.Combine(1, errors, -1, Eigenvalues(), errors);
        return new SpectrumError(Vectors.Norm(errors) / Math.Sqrt(Size), Vectors.MaxAbs(errors));
    }
}

/// <summary>How far two sorted spectra are apart.</summary>
public sealed class SpectrumError
{
    internal SpectrumError(double rms, double max) => (Rms, Max) = (rms, max);

    /// <summary>The root mean square difference.</summary>
    public double Rms { get; }

    /// <summary>The largest absolute difference.</summary>
    public double Max { get; }
}
