namespace Toeplitz;

public sealed partial class SymmetricToeplitz
{
    /// <summary>
    /// The circulant nearest in the Frobenius norm, c_m = ((M − m)·ρ_m + m·ρ_{M−m})/M. It keeps the trace and definiteness.
    /// Its eigenvalues only approximate this matrix's: <see cref="Approximate"/> also gives the error.
    /// </summary>
    public SymmetricCirculant NearestCirculant() => SymmetricCirculant.NearestTo(Row);

    /// <summary>A nearby matrix whose spectrum costs O(M log M), with a bound on that spectrum's error.</summary>
    /// <param name="method">By default the nearest circulant.</param>
    /// <exception cref="NumericalException">The method is undefined for this matrix.</exception>
    public Approximation Approximate(ApproximationMethod? method = null) => (method ?? ApproximationMethod.Nearest).Apply(this);
}
