using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The DFT of an odd length by its definition, at a quarter of the cost: legs q and radix − q share
/// their cosines and sines.
/// </summary>
internal readonly unsafe struct OddPrimeRadix<TV>(int radix, Complex* roots, ComplexLanes<TV>* folded) : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    public int Radix => radix;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        nint half = radix / 2;
        ComplexLanes<TV> first = inputs.ReadFirst(), total = first;
        for (nint q = 1; q <= half; q++)
        {
            ComplexLanes<TV> a = inputs.Read(q), b = inputs.Read(radix - q), sum = a + b;
            folded[2 * q - 1] = sum;
            folded[2 * q] = a - b;
            total += sum;
        }

        outputs.WriteFirst(total);
        for (nint k = 1; k <= half; k++)
        {
            ComplexLanes<TV> even = first, odd = default;
            for (nint q = 1, power = 0; q <= half; q++)
            {
                power += k - radix;
                power += radix & (power >> 63);
                var root = ComplexLanes<TV>.Of(roots + power);
                even = ComplexLanes<TV>.AddScaled(even, root.Re, folded[2 * q - 1]);
                odd = ComplexLanes<TV>.AddScaled(odd, root.Im, folded[2 * q]);
            }

            outputs.Write(k, ComplexLanes<TV>.PlusI(even, odd));
            outputs.Write(radix - k, ComplexLanes<TV>.MinusI(even, odd));
        }
    }
}
