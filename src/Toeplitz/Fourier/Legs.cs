namespace Toeplitz.Fourier;

/// <summary>Where a butterfly reads. It never reads a leg that it has written, so it can work in place.</summary>
internal interface IInputLegs<TV>
    where TV : unmanaged, ILanes<TV>
{
    ComplexLanes<TV> ReadFirst();

    /// <param name="leg">From 1.</param>
    ComplexLanes<TV> Read(nint leg);
}

/// <summary>Where a butterfly writes.</summary>
internal interface IOutputLegs<TV>
    where TV : unmanaged, ILanes<TV>
{
    void WriteFirst(ComplexLanes<TV> value);

    /// <summary>For legs from 1.</summary>
    void Write(nint leg, ComplexLanes<TV> value);
}

/// <summary>Where a pass multiplies by its twiddle factors. A type rather than a flag, so the JIT drops the unused branch.</summary>
internal interface ITwiddlePlacement;

/// <summary>The pass whose factors are all 1.</summary>
internal readonly struct NoTwiddles : ITwiddlePlacement;

/// <summary>Decimation in frequency.</summary>
internal readonly struct TwiddleOutputs : ITwiddlePlacement;

/// <summary>Decimation in time.</summary>
internal readonly struct TwiddleInputs : ITwiddlePlacement;

/// <summary>
/// Evenly spaced elements of a tile. The stride is in bytes, which lets the JIT fold each address into its instruction.
/// </summary>
internal readonly unsafe struct TileLegs<TV, TTwiddles>(byte* first, nint stride, double* twiddles)
    : IInputLegs<TV>, IOutputLegs<TV>
    where TV : unmanaged, ILanes<TV>
    where TTwiddles : struct, ITwiddlePlacement
{
    [MethodImpl(Inline)]
    public ComplexLanes<TV> ReadFirst() => ComplexLanes<TV>.Load(first, 0);

    [MethodImpl(Inline)]
    public ComplexLanes<TV> Read(nint leg) => Twiddled<TwiddleInputs>(ComplexLanes<TV>.Load(first, leg * stride), leg);

    [MethodImpl(Inline)]
    public void WriteFirst(ComplexLanes<TV> value) => ComplexLanes<TV>.Store(first, 0, value);

    [MethodImpl(Inline)]
    public void Write(nint leg, ComplexLanes<TV> value) =>
        ComplexLanes<TV>.Store(first, leg * stride, Twiddled<TwiddleOutputs>(value, leg));

    [MethodImpl(Inline)]
    private ComplexLanes<TV> Twiddled<TPlace>(ComplexLanes<TV> value, nint leg)
    {
        if (typeof(TTwiddles) != typeof(TPlace))
        {
            return value;
        }

        return value * new ComplexLanes<TV>(TV.Of(twiddles[2 * leg - 2]), TV.Of(twiddles[2 * leg - 1]));
    }
}
