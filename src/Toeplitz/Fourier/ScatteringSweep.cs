namespace Toeplitz.Fourier;

/// <summary>
/// The last pass over some neighbouring row tiles of an even grid, which writes straight to the output. Row r of
/// column j is frequency r + j·Rows. Those past n/2 are written backwards, for the rows that were not kept.
/// </summary>
internal readonly unsafe struct ScatteringSweep<TV>(
    TileRun<TV> tiles, TileFft<TV> fft, nint rows, nint firstRow, double* output) : ISweep<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Kernel)]
    public void Run<TButterfly>(TButterfly butterfly, RadixPass<TV> pass)
        where TButterfly : struct, IButterfly<TV>
    {
        nint blocks = fft.Length / butterfly.Radix;
        nint columnBytes = rows * sizeof(double);
        nint legBytes = blocks * columnBytes;
        nint runBytes = tiles.Count * sizeof(ComplexLanes<TV>), tileBytes = tiles.StrideBytes;
        byte* forwards = (byte*)(output + firstRow), backwards = (byte*)(output - firstRow + 1 - 2 * TV.Count);
        ComplexLanes<TV>* firstTile = tiles.First;
        int* positions = fft.Positions;
        for (nint j = 0; j < blocks; j++, forwards += columnBytes, backwards -= columnBytes)
        {
            byte* element = (byte*)(firstTile + positions[j]);
            for (nint offset = 0; offset < runBytes; offset += sizeof(ComplexLanes<TV>), element += tileBytes)
            {
                var inputs = new TileLegs<TV, NoTwiddles>(element, sizeof(ComplexLanes<TV>), null);
                var outputs = new Legs(
                    forwards + offset, backwards - offset, legBytes, butterfly.Radix, 2 * j < blocks);
                butterfly.Apply(inputs, outputs);
            }
        }
    }

    private readonly struct Legs(byte* forwards, byte* backwards, nint stride, int radix, bool middleIsForwards)
        : IOutputLegs<TV>
    {
        [MethodImpl(Inline)]
        public void WriteFirst(ComplexLanes<TV> value) => ComplexLanes<TV>.Store(forwards, 0, value);

        [MethodImpl(Inline)]
        public void Write(nint leg, ComplexLanes<TV> value)
        {
            if (2 * leg + 1 < radix || (2 * leg + 1 == radix && middleIsForwards))
            {
                ComplexLanes<TV>.Store(forwards, leg * stride, value);
            }
            else
            {
                ComplexLanes<TV>.Store(
                    backwards, (radix - leg) * stride, new(TV.Reverse(value.Im), TV.Reverse(value.Re)));
            }
        }
    }
}
