using System.Runtime.CompilerServices;

namespace Toeplitz.Native.Arguments;

/// <summary>
/// The caller's vectors of one length. They lie one after another, or side by side as the columns of a C matrix.
/// </summary>
internal readonly unsafe struct GivenVectors<T>
    where T : unmanaged
{
    // So many vectors are turned at a time, to use whole cache lines on both sides.
    private const int Tile = 16;

    private readonly T* _values;

    public GivenVectors(
        T* values, long size, long count, Modes flags = Modes.None,
        [CallerArgumentExpression(nameof(values))] string name = "")
    {
        Length = Given.Size(size);
        Count = Given.Size(count);
        Limits.Require(size * count, int.MaxValue, "the values in one array", "Split the vectors among several calls.");
        _values = Given.Pointer(values, name);
        IsByRow = flags.HasFlag(Modes.ByRow) && Count > 1 && Length > 1;
    }

    public int Length { get; }

    public int Count { get; }

    public bool IsByRow { get; }

    /// <summary>One vector, unless they lie by row.</summary>
    public Span<T> this[int index] => Slice(index, 1);

    /// <summary>Consecutive vectors, unless they lie by row.</summary>
    public Span<T> Slice(int first, int count) => new(_values + (first * Length), count * Length);

    /// <summary>Some vectors one after another: the caller's own memory if it lies so, or else a copy.</summary>
    public ReadOnlySpan<T> Read(int first, int count)
    {
        Span<T> vectors = RoomFor(first, count);
        if (IsByRow)
        {
            fixed (T* copy = vectors)
            {
                Transpose(_values + first, Count, copy, Length, rows: Length, columns: count);
            }
        }

        return vectors;
    }

    /// <summary>Where to put some vectors one after another, before <see cref="Commit"/>.</summary>
    public Span<T> RoomFor(int first, int count)
    {
        if (!IsByRow)
        {
            return Slice(first, count);
        }

        Limits.RequireMemory((double)count * Length * sizeof(T), "a copy of the vectors");
        return Hardware.LargeArrays.Uninitialized<T>(count * Length);
    }

    public void Commit(int first, ReadOnlySpan<T> room)
    {
        if (IsByRow)
        {
            fixed (T* copy = room)
            {
                Transpose(copy, Length, _values + first, Count, rows: room.Length / Length, columns: Length);
            }
        }
    }

    private static void Transpose(
        T* source, nint sourceStride, T* destination, nint destinationStride, int rows, int columns)
    {
        for (int top = 0; top < rows; top += Tile)
        {
            int bottom = Math.Min(rows, top + Tile);
            for (nint column = 0; column < columns; column++)
            {
                for (nint row = top; row < bottom; row++)
                {
                    destination[(column * destinationStride) + row] = source[(row * sourceStride) + column];
                }
            }
        }
    }
}
