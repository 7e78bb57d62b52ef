namespace Toeplitz.Fourier;

/// <summary>
/// One mixed-radix FFT in each SIMD lane of a tile, in place and with no shuffles. O(n log n).
/// Frequency k lies at <see cref="Positions"/>[k]; callers undo that order as they copy.
/// </summary>
internal sealed unsafe class TileFft<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Blocks of this size stay in the first-level cache through all their remaining passes.
    private const int CachedBlockBytes = 16 << 10;
    private readonly RadixPass<TV>[] _passes;
    private readonly PinnedTable _positions;

    public TileFft(int length)
    {
        Length = length;
        int[] radices = Recipe.Radices(length);
        _passes = new RadixPass<TV>[radices.Length];
        for (int i = 0, stride = length; i < radices.Length; i++)
        {
            stride /= radices[i];
            _passes[i] = new RadixPass<TV>(radices[i], stride);
            Bytes += _passes[i].Bytes;
        }

        _positions = new PinnedTable(length / 2 + Simd.MaxLanes);
        Positions = (int*)_positions.Pointer;
        Bytes += _positions.Bytes;
        for (int k = 0; k < length + Simd.MaxLanes; k++)
        {
            int rest = k, position = 0;
            foreach (RadixPass<TV> pass in _passes)
            {
                (rest, int digit) = Math.DivRem(rest, pass.Radix);
                position += digit * pass.Stride;
            }

            Positions[k] = position;
        }
    }

    public int Length { get; }

    /// <summary>The digit reversal, continued periodically for one more register.</summary>
    public int* Positions { get; }

    public long Bytes { get; }

    public RadixPass<TV> FirstPass => _passes[0];

    public RadixPass<TV> LastPass => _passes[^1];

    /// <summary>The DFT of natural-order input, left in digit-reversed order.</summary>
    public void Scramble(ComplexLanes<TV>* tile) => Scramble(tile, Length, 0, _passes.Length);

    /// <summary>
    /// The rest of <see cref="Scramble(ComplexLanes{TV}*)"/>, for a caller that has swept
    /// <see cref="FirstPass"/> itself.
    /// </summary>
    public void ScrambleAfterFirstPass(ComplexLanes<TV>* tile) => Scramble(tile, Length, 1, _passes.Length);

    /// <summary>For a caller that will sweep <see cref="LastPass"/> itself.</summary>
    public void ScrambleBeforeLastPass(ComplexLanes<TV>* tile) => Scramble(tile, Length, 0, _passes.Length - 1);

    /// <summary>The DFT, with the same sign, of digit-reversed input, left in natural order.</summary>
    public void Unscramble(ComplexLanes<TV>* tile) => Unscramble(tile, Length, 0);

    [MethodImpl(Kernel)]
    private void Scramble(ComplexLanes<TV>* block, int length, int level, int endLevel)
    {
        for (; level < endLevel; level++)
        {
            RadixPass<TV> pass = _passes[level];
            int part = pass.Radix * pass.Stride;
            if (length * sizeof(ComplexLanes<TV>) > CachedBlockBytes && part < length)
            {
                for (int start = 0; start < length; start += part)
                {
                    Scramble(block + start, part, level, endLevel);
                }

                return;
            }

            pass.Apply<TwiddleOutputs>(block, length);
        }
    }

    [MethodImpl(Kernel)]
    private void Unscramble(ComplexLanes<TV>* block, int length, int level)
    {
        int last = _passes.Length - 1;
        if (length * sizeof(ComplexLanes<TV>) > CachedBlockBytes)
        {
            for (int start = 0; start < length; start += _passes[level].Stride)
            {
                Unscramble(block + start, _passes[level].Stride, level + 1);
            }

            last = level;
        }

        for (int i = last; i >= level; i--)
        {
            _passes[i].Apply<TwiddleInputs>(block, length);
        }
    }
}
