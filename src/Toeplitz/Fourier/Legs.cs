using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>Where a pass multiplies by its twiddle factors. A type rather than a flag, so the JIT drops the unused branch.</summary>
internal interface ITwiddlePlacement;

/// <summary>The pass whose factors are all 1.</summary>
internal readonly struct NoTwiddles : ITwiddlePlacement;

/// <summary>Decimation in frequency.</summary>
internal readonly struct TwiddleOutputs : ITwiddlePlacement;

/// <summary>Decimation in time.</summary>
internal readonly struct TwiddleInputs : ITwiddlePlacement;

/// <summary>The evenly spaced elements that one butterfly reads and overwrites.</summary>
internal readonly unsafe struct Legs<TV, TTwiddles>(ComplexLanes<TV>* first, nint stride, Complex* twiddles)
    where TV : unmanaged, ILanes<TV>
    where TTwiddles : struct, ITwiddlePlacement
{
    public ComplexLanes<TV> First
    {
        [MethodImpl(Inline)]
        get => *first;
        [MethodImpl(Inline)]
        set => *first = value;
    }

    /// <param name="leg">From 1.</param>
    public ComplexLanes<TV> this[nint leg]
    {
        [MethodImpl(Inline)]
        get => typeof(TTwiddles) == typeof(TwiddleInputs) ? first[leg * stride] * ComplexLanes<TV>.Of(twiddles + leg - 1) : first[leg * stride];
        [MethodImpl(Inline)]
        set => first[leg * stride] = typeof(TTwiddles) == typeof(TwiddleOutputs) ? value * ComplexLanes<TV>.Of(twiddles + leg - 1) : value;
    }
}
