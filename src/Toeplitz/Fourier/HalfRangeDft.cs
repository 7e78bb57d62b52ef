namespace Toeplitz.Fourier;

/// <summary>An even sequence's DFT as the cosine sums of its first half, with the paired terms doubled.</summary>
internal sealed unsafe class HalfRangeDft(DftPlan cosineSums) : DftPlan
{
    private const int LongestOnStack = 256;

    public override long Bytes => cosineSums.Bytes;

    /// <summary>
    /// Writes the blended terms 0 to length/2 of a sequence whose values lie <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Fold(double* values, nint stride, nint length, double* terms)
    {
        double step = 1.0 / length, lag = 1;
        double* forwards = values + stride, backwards = values + (length - 1) * stride;
        *terms++ = *values;
        for (; forwards < backwards; forwards += stride, backwards -= stride, lag++)
        {
            *terms++ = 2 * (*forwards + lag * step * (*backwards - *forwards));
        }

        if (forwards == backwards)
        {
            *terms = *forwards;
        }
    }

    public override void Transform(SplitArray input, SplitArray output)
    {
        int half = input.ReLength / 2 + 1;
        if (half <= LongestOnStack)
        {
            double* stack = stackalloc double[LongestOnStack];
            Transform(input, output, stack);
            return;
        }

        using var terms = new Scratch(half);
        Transform(input, output, terms.Pointer);
    }

    private void Transform(SplitArray input, SplitArray output, double* terms)
    {
        Fold(input.Re, 1, input.ReLength, terms);
        cosineSums.Transform(new SplitArray(terms, input.ReLength / 2 + 1), output);
    }
}
