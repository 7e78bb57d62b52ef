using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// The unit vectors of a short recurrence, each made orthogonal to as many of the first ones as there is room for.
/// </summary>
internal sealed class LanczosVectors<T>(int length, int worthKeeping) : IDisposable
    where T : unmanaged, INumberBase<T>
{
    private const int MostKeptDoubles = 1 << 23;

    private readonly Scratch _current = Scratch.Zeroed(length);
    private readonly Scratch _image = new(length);
    private readonly Scratch _kept = new((long)length * Math.Min(worthKeeping, MostKeptDoubles / length));

    public Span<double> Current => _current.Span;

    public int KeptCount { get; private set; }

    /// <summary>
    /// Moves on to the unit vector along map(source) − weight·current, and returns the length that this had.
    /// </summary>
    public double Advance(LinearMap map, ReadOnlySpan<double> source, double weight)
    {
        map(source, _image.Span);
        Vectors.Combine(1, _image.Span, -weight, Current, Current);
        var kept = new VectorList(_kept, length);
        for (int i = 0; i < KeptCount; i++)
        {
            Split<T>.RemoveComponent(kept[i], Current);
        }

        double norm = VectorList.Normalize(Current);
        if (KeptCount < kept.Capacity)
        {
            Current.CopyTo(kept[KeptCount++]);
        }

        return norm;
    }

    public void Dispose()
    {
        _current.Dispose();
        _image.Dispose();
        _kept.Dispose();
    }
}
