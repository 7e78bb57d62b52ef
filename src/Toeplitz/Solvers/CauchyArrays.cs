using System.Numerics;
using Toeplitz.LinearAlgebra;

namespace Toeplitz.Solvers;

/// <summary>A complex vector whose real and imaginary parts are two rows of a block.</summary>
internal readonly unsafe struct ComplexRow(double* re, double* im, int length)
{
    public Span<double> Re => new(re, length);

    public Span<double> Im => new(im, length);

    public Complex this[nint index]
    {
        [MethodImpl(Inline)]
        get => new(re[index], im[index]);
        [MethodImpl(Inline)]
        set => (re[index], im[index]) = (value.Real, value.Imaginary);
    }

    [MethodImpl(Inline)]
    public ComplexLanes<TV> Load<TV>(nint index)
        where TV : unmanaged, ILanes<TV> => new(TV.Load(re + index), TV.Load(im + index));

    [MethodImpl(Inline)]
    public void Store<TV>(nint index, ComplexLanes<TV> value)
        where TV : unmanaged, ILanes<TV>
    {
        TV.Store(re + index, value.Re);
        TV.Store(im + index, value.Im);
    }
}

/// <summary>The vectors of a Cauchy-like system, each followed by zeros so that whole registers can be used to the end.</summary>
internal readonly unsafe struct CauchyArrays(Block memory, int size)
{
    public const int Rows = 16;
    public const int Padding = 64;

    public int Size => size;

    public ComplexRow G1 => Row(0);

    public ComplexRow G2 => Row(1);

    public ComplexRow H1 => Row(2);

    public ComplexRow H2 => Row(3);

    /// <summary>A copy of <see cref="H1"/> for the elimination to change.</summary>
    public ComplexRow CurrentH1 => Row(4);

    public ComplexRow CurrentH2 => Row(5);

    public ComplexRow RightHandSide => Row(6);

    /// <summary>The column being eliminated, and in the end the solution.</summary>
    public ComplexRow Column => Row(7);

    /// <summary>Resets the current column generators from <paramref name="start"/> on to their first values.</summary>
    public void ResetColumns(int start, int count) => memory.From(4, start).CopyTo(memory.From(8, start), 4, count);

    [MethodImpl(Inline)]
    private ComplexRow Row(int index) => new(memory[2 * index], memory[2 * index + 1], size);
}
