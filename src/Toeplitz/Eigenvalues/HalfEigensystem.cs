namespace Toeplitz.Eigenvalues;

/// <summary>Eigenpairs of one parity, with the vectors' stored halves one after another.</summary>
internal sealed record HalfEigensystem(Parity Parity, double[] Values, double[] Halves)
{
    /// <summary>Both parities' pairs, with the values multiplied by <paramref name="unit"/>, largest first.</summary>
    public static Eigensystem Merge(HalfEigensystem even, HalfEigensystem odd, int size, double unit)
    {
        double[] values = [.. even.Values, .. odd.Values];
        Vectors.Scale(unit, values, values);
        return Eigensystem.Sorted(size, values, (index, vector) =>
        {
            (HalfEigensystem half, int own) = index < even.Values.Length ? (even, index) : (odd, index - even.Values.Length);
            half.Parity.Expand(half.Halves.AsSpan(own * half.Parity.Size, half.Parity.Size), vector);
        });
    }
}
