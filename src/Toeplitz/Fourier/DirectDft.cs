using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>The DFT by its definition, for the shortest lengths. O(n²).</summary>
internal sealed unsafe class DirectDft : DftPlan
{
    private readonly Complex[] _roots;

    public DirectDft(int length)
    {
        _roots = new Complex[length];
        for (int m = 0; m < length; m++)
        {
            _roots[m] = RootsOfUnity.Exact(m, length);
        }
    }

    public override long Bytes => _roots.Length * sizeof(Complex);

    public override void Transform(SplitArray input, SplitArray output)
    {
        Complex* values = stackalloc Complex[Recipe.LargestDirect];
        for (int m = 0; m < input.ReLength; m++)
        {
            values[m] = new Complex(input.Re[m], m < input.ImLength ? input.Im[m] : 0);
        }

        for (int k = 0; k < Math.Max(output.ReLength, output.ImLength); k++)
        {
            Complex sum = 0;
            for (int m = 0, power = 0; m < input.ReLength; m++)
            {
                sum += values[m] * _roots[power];
                power += power + k < _roots.Length ? k : k - _roots.Length;
            }

            if (k < output.ReLength)
            {
                output.Re[k] = sum.Real;
            }

            if (k < output.ImLength)
            {
                output.Im[k] = sum.Imaginary;
            }
        }
    }
}
