namespace Toeplitz.Fourier;

/// <summary>An even sequence's DFT as the real part of a transform of its first half, with the paired terms doubled.</summary>
internal sealed unsafe class HalfRangeDft(DftPlan halfToHalf, bool blend) : DftPlan
{
    public override long Bytes => halfToHalf.Bytes;

    public override void Transform(SplitArray input, SplitArray output)
    {
        int length = input.ReLength, half = length / 2 + 1;
        using var folded = new Scratch(half);
        double* x = input.Re, terms = folded.Pointer;
        double step = blend ? 1.0 / length : 0;
        terms[0] = x[0];
        for (int m = 1; m < half; m++)
        {
            terms[m] = (2 * m == length ? 1 : 2) * (x[m] + m * step * (x[length - m] - x[m]));
        }

        halfToHalf.Transform(new SplitArray(terms, half), output);
    }
}
