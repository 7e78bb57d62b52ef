namespace Toeplitz.Fourier;

/// <summary>
/// Σ x[m]·cos(2πmk/n) for m and k from 0 to n/2, as a product with the table of cosines. O(n²), for short n.
/// </summary>
internal sealed unsafe class CosineSums<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    // Independent sums, to hide the latency of the additions.
    private const int Registers = 3;

    private readonly PinnedTable _cosines;
    private readonly nint _count;

    public CosineSums(int length)
    {
        _count = length / 2 + 1;
        int padded = Simd.RoundUp(length / 2 + 1, Registers * TV.Count);
        _cosines = new PinnedTable(_count * padded);
        double* cosine = _cosines.Pointer;
        for (int first = 0; first < padded; first += Registers * TV.Count)
        {
            for (long m = 0; m < _count; m++)
            {
                for (int k = first; k < first + Registers * TV.Count; k++)
                {
                    *cosine++ = RootsOfUnity.Exact(m * k, length).Real;
                }
            }
        }
    }

    public override long Bytes => _cosines.Bytes;

    /// <summary>The output must not be the input.</summary>
    [MethodImpl(Kernel)]
    public override void Transform(SplitArray input, SplitArray output)
    {
        var cosines = (TV*)_cosines.Pointer;
        double* end = input.Re + _count;
        for (nint k = 0; k < _count; k += Registers * TV.Count)
        {
            TV a = default, b = default, c = default;
            for (double* term = input.Re; term < end; term++, cosines += Registers)
            {
                TV value = TV.Of(*term);
                a = TV.AddProduct(a, value, cosines[0]);
                b = TV.AddProduct(b, value, cosines[1]);
                c = TV.AddProduct(c, value, cosines[2]);
            }

            Simd.StoreUpTo(output.Re + k, a, output.ReLength - k);
            Simd.StoreUpTo(output.Re + k + TV.Count, b, output.ReLength - k - TV.Count);
            Simd.StoreUpTo(output.Re + k + 2 * TV.Count, c, output.ReLength - k - 2 * TV.Count);
        }
    }
}
