namespace Toeplitz.LinearAlgebra;

/// <summary>A row-major view of memory that someone else owns.</summary>
internal readonly unsafe struct Block(double* first, nint stride)
{
    public readonly double* First = first;
    public readonly nint Stride = stride;

    public double* this[nint row]
    {
        [MethodImpl(Inline)]
        get => First + row * Stride;
    }

    /// <summary>Whole cache lines, and an odd number of them so that rows fall in different cache sets.</summary>
    public static int StrideFor(int columns) => Simd.RoundUp(columns, Simd.MaxLanes) | Simd.MaxLanes;

    [MethodImpl(Inline)]
    public Block From(nint row, nint column) => new(this[row] + column, Stride);

    public Span<double> Row(nint row, int columns) => new(this[row], columns);

    public void Clear(int rows, int columns)
    {
        for (int row = 0; row < rows; row++)
        {
            Row(row, columns).Clear();
        }
    }

    public void CopyTo(Block destination, int rows, int columns)
    {
        for (int row = 0; row < rows; row++)
        {
            Row(row, columns).CopyTo(destination.Row(row, columns));
        }
    }

    /// <summary>Copies the entries below the diagonal to their places above it.</summary>
    [MethodImpl(Kernel)]
    public void MirrorLowerTriangle(int size)
    {
        for (nint row = 0; row < size; row++)
        {
            for (nint column = row + 1; column < size; column++)
            {
                this[row][column] = this[column][row];
            }
        }
    }

    [MethodImpl(Kernel)]
    public void TransposeTo(Block destination, int rows, int columns)
    {
        for (nint column = 0; column < columns; column++)
        {
            for (nint row = 0; row < rows; row++)
            {
                destination[column][row] = this[row][column];
            }
        }
    }
}

/// <summary>Owns the uninitialised memory of a <see cref="LinearAlgebra.Block"/>.</summary>
internal readonly unsafe struct ScratchBlock : IDisposable
{
    private readonly Scratch _memory;

    public ScratchBlock(int rows, int columns)
    {
        _memory = new Scratch((long)rows * Block.StrideFor(columns));
        Block = new Block(_memory.Pointer, Block.StrideFor(columns));
    }

    public Block Block { get; }

    public void Dispose() => _memory.Dispose();
}
