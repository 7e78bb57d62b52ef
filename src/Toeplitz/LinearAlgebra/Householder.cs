namespace Toeplitz.LinearAlgebra;

/// <summary>The reflection I − τ·v·vᵀ that takes x to <see cref="Image"/> times a unit vector; v is x less that.</summary>
internal readonly struct Reflection
{
    // The matrices are scaled to a norm near 1, so a shorter x is far below rounding; leaving it avoids underflow.
    private const double NegligibleSquare = 1e-80;

    public readonly double Image;

    /// <summary>0 where there is nothing to reflect.</summary>
    public readonly double Tau;

    /// <param name="pivot">The entry of x that survives.</param>
    /// <param name="squaredNorm">Of all of x.</param>
    [MethodImpl(Inline)]
    public Reflection(double pivot, double squaredNorm)
    {
        bool negligible = squaredNorm < NegligibleSquare;
        Image = negligible ? pivot : -Math.CopySign(Math.Sqrt(squaredNorm), pivot);
        Tau = negligible ? 0 : 1 / (Image * (Image - pivot));
    }
}

/// <summary>Householder reflections that act on the rows of a block from the right.</summary>
internal static unsafe class Householder<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int RowsAtOnce = 64;

    /// <summary>Overwrites x with the v of the reflection that keeps only its entry <paramref name="pivot"/>.</summary>
    [MethodImpl(Kernel)]
    public static Reflection Make(double* x, nint length, nint pivot)
    {
        var reflection = new Reflection(x[pivot], RowKernels<TV>.Dot(x, x, length));
        x[pivot] -= reflection.Image;
        return reflection;
    }

    [MethodImpl(Kernel)]
    public static void Apply(double* v, nint length, double tau, Block rows, nint count)
    {
        double* dots = stackalloc double[RowsAtOnce];
        nint step = length > 512 ? 4 : RowsAtOnce;
        for (nint i = 0; i < count; i += step)
        {
            RowKernels<TV>.Dots(rows.From(i, 0), Math.Min(step, count - i), v, length, dots);
            RowKernels<TV>.SubtractOuter(rows.From(i, 0), Math.Min(step, count - i), tau, dots, v, length);
        }
    }

    /// <summary>A streaming QR step: changes the upper triangle R so that RᵀR gains chunk·chunkᵀ. The chunk is destroyed.</summary>
    /// <param name="triangle">size × size.</param>
    /// <param name="chunk">size × length.</param>
    /// <param name="size">The number of rows of both.</param>
    /// <param name="length">The chunk's columns.</param>
    /// <param name="dots">Room for size + 3 values.</param>
    [MethodImpl(Kernel)]
    public static void Absorb(Block triangle, Block chunk, nint size, nint length, double* dots)
    {
        for (nint i = 0; i < size; i++)
        {
            double* row = triangle[i] + i, x = chunk[i];
            nint count = size - i;
            RowKernels<TV>.Dots(chunk.From(i, 0), count, x, length, dots);
            var reflection = new Reflection(row[0], row[0] * row[0] + dots[0]);
            TV head = TV.Of(row[0] - reflection.Image), tau = TV.Of(reflection.Tau);
            for (nint j = 0; j < count; j += TV.Count)
            {
                TV entries = Simd.LoadUpTo<TV>(row + j, count - j);
                TV factors = tau * TV.AddProduct(Simd.LoadUpTo<TV>(dots + j, count - j), head, entries);
                Simd.StoreUpTo(row + j, TV.SubtractProduct(entries, factors, head), count - j);
                Simd.StoreUpTo(dots + j, factors, count - j);
            }

            row[0] = reflection.Image;
            RowKernels<TV>.SubtractOuter(chunk.From(i + 1, 0), count - 1, 1, dots + 1, x, length);
        }
    }
}
