using System.Numerics;

namespace Toeplitz.Hardware;

/// <summary>One complex number in each lane, with the real and imaginary parts in separate registers.</summary>
internal unsafe struct ComplexLanes<TV>(TV re, TV im)
    where TV : unmanaged, ILanes<TV>
{
    public TV Re = re;
    public TV Im = im;

    [MethodImpl(Inline)]
    public static ComplexLanes<TV> Of(Complex* value) => new(TV.Of(((double*)value)[0]), TV.Of(((double*)value)[1]));

    /// <summary>Reads the element that lies <paramref name="bytes"/> past <paramref name="start"/>.</summary>
    [MethodImpl(Inline)]
    public static ComplexLanes<TV> Load(void* start, nint bytes) =>
        new(TV.Load((double*)((byte*)start + bytes)), TV.Load((double*)((byte*)start + bytes + sizeof(TV))));

    [MethodImpl(Inline)]
    public static void Store(void* start, nint bytes, ComplexLanes<TV> value)
    {
        TV.Store((double*)((byte*)start + bytes), value.Re);
        TV.Store((double*)((byte*)start + bytes + sizeof(TV)), value.Im);
    }

    [MethodImpl(Inline)]
    public static ComplexLanes<TV> operator +(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Inline)]
    public static ComplexLanes<TV> operator -(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Inline)]
    public static ComplexLanes<TV> operator *(ComplexLanes<TV> a, ComplexLanes<TV> b) =>
        new(TV.SubtractProduct(a.Re * b.Re, a.Im, b.Im), TV.AddProduct(a.Re * b.Im, a.Im, b.Re));

    /// <summary>a + i·b.</summary>
    [MethodImpl(Inline)]
    public static ComplexLanes<TV> PlusI(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re - b.Im, a.Im + b.Re);

    /// <summary>a − i·b.</summary>
    [MethodImpl(Inline)]
    public static ComplexLanes<TV> MinusI(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re + b.Im, a.Im - b.Re);

    /// <summary>c + factor·a.</summary>
    [MethodImpl(Inline)]
    public static ComplexLanes<TV> AddScaled(ComplexLanes<TV> c, TV factor, ComplexLanes<TV> a) =>
        new(TV.AddProduct(c.Re, factor, a.Re), TV.AddProduct(c.Im, factor, a.Im));

    /// <summary>Swaps lanes with positions in a run of Count elements.</summary>
    [MethodImpl(Inline)]
    public static void Transpose(ComplexLanes<TV>* source, ComplexLanes<TV>* destination)
    {
        TV.Transpose((double*)source, 2 * TV.Count, (double*)destination, 2 * TV.Count);
        TV.Transpose((double*)source + TV.Count, 2 * TV.Count, (double*)destination + TV.Count, 2 * TV.Count);
    }

    /// <summary>
    /// As <see cref="Transpose"/>, writing to <paramref name="destination"/> and the elements before it.
    /// </summary>
    [MethodImpl(Inline)]
    public static void TransposeBackwards(ComplexLanes<TV>* source, ComplexLanes<TV>* destination)
    {
        TV.Transpose((double*)source, 2 * TV.Count, (double*)destination, -2 * TV.Count);
        TV.Transpose((double*)source + TV.Count, 2 * TV.Count, (double*)destination + TV.Count, -2 * TV.Count);
    }
}
