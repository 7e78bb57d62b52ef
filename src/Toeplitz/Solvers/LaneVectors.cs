using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>Copies a few vectors that lie one after another into the lanes of a tile, and back.</summary>
internal static unsafe class LaneVectors<TV, T>
    where TV : unmanaged, ILanes<TV>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>From one double of a vector to the next, in the tile. A real one skips the imaginary parts.</summary>
    private static nint TileStep
    {
        [MethodImpl(Inline)]
        get => Scalar<T>.IsComplex ? TV.Count : 2 * TV.Count;
    }

    /// <summary>Lanes past the last vector repeat it.</summary>
    [MethodImpl(Kernel)]
    public static void Gather(T* vectors, nint length, nint count, ComplexLanes<TV>* tile)
    {
        var values = (double*)vectors;
        var lanes = (double*)tile;
        nint doubles = Scalar<T>.Parts * length;
        nint i = 0;
        for (; count == TV.Count && i + TV.Count <= doubles; i += TV.Count)
        {
            TV.Transpose(values + i, doubles, lanes + i * TileStep, TileStep);
        }

        for (; i < doubles; i++)
        {
            TV.Store(lanes + i * TileStep, TV.Of(values[(count - 1) * doubles + i]));
            for (nint lane = 0; lane < count - 1; lane++)
            {
                lanes[i * TileStep + lane] = values[lane * doubles + i];
            }
        }

        for (i = 0; !Scalar<T>.IsComplex && i < length; i++)
        {
            tile[i].Im = default;
        }
    }

    [MethodImpl(Kernel)]
    public static void Scatter(ComplexLanes<TV>* tile, nint length, nint count, T* vectors)
    {
        var values = (double*)vectors;
        var lanes = (double*)tile;
        nint doubles = Scalar<T>.Parts * length;
        nint i = 0;
        for (; count == TV.Count && i + TV.Count <= doubles; i += TV.Count)
        {
            TV.Transpose(lanes + i * TileStep, TileStep, values + i, doubles);
        }

        for (; i < doubles; i++)
        {
            for (nint lane = 0; lane < count; lane++)
            {
                values[lane * doubles + i] = lanes[i * TileStep + lane];
            }
        }
    }
}
