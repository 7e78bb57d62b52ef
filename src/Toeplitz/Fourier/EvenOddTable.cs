namespace Toeplitz.Fourier;

/// <summary>
/// A view of a small table whose entries have an even part, which goes with cosines, and an odd part, which goes with
/// sines. The width is fixed, so that the compiler folds each entry's place into its instruction.
/// </summary>
internal readonly unsafe struct EvenOddTable(double* first)
{
    /// <summary>Half of the longest side, and room for a last register to run over.</summary>
    public const int Width = Recipe.LongestTableSide / 2 + Simd.MaxLanes;

    public const int RowLength = 2 * Width;

    /// <summary>The columns whose products are summed together, to hide the latency of the additions.</summary>
    public const int ColumnsAtOnce = 3;

    public double* Even => first;

    public double* Odd => first + Width;

    [MethodImpl(Inline)]
    public EvenOddTable From(nint row, nint column) => new(first + row * RowLength + column);

    /// <summary>
    /// For each of the first three columns, the sum down the rows of even·term.Re, and that of odd·term.Im.
    /// </summary>
    [MethodImpl(Inline)]
    public ThreeSums<TV> Multiply<TV>(ComplexLanes<TV>* terms, nint rows)
        where TV : unmanaged, ILanes<TV>
    {
        TV even0 = default, even1 = default, even2 = default;
        TV odd0 = default, odd1 = default, odd2 = default;
        double* row = first;
        for (ComplexLanes<TV>* end = terms + rows; terms < end; terms++, row += RowLength)
        {
            TV re = terms->Re;
            TV.Accumulate(ref even0, TV.Of(row[0]), re);
            TV.Accumulate(ref even1, TV.Of(row[1]), re);
            TV.Accumulate(ref even2, TV.Of(row[2]), re);
            TV im = terms->Im;
            TV.Accumulate(ref odd0, TV.Of(row[Width]), im);
            TV.Accumulate(ref odd1, TV.Of(row[Width + 1]), im);
            TV.Accumulate(ref odd2, TV.Of(row[Width + 2]), im);
        }

        return new ThreeSums<TV>(new(even0, odd0), new(even1, odd1), new(even2, odd2));
    }
}

internal readonly struct ThreeSums<TV>(ComplexLanes<TV> first, ComplexLanes<TV> second, ComplexLanes<TV> third)
    where TV : unmanaged, ILanes<TV>
{
    public readonly ComplexLanes<TV> First = first;
    public readonly ComplexLanes<TV> Second = second;
    public readonly ComplexLanes<TV> Third = third;
}
