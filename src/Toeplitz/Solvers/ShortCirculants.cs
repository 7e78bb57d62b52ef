using System.Numerics;
using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// Solves many short circulant systems with one in each SIMD lane, since alone a short transform fills no register.
/// It takes only plain systems, and leaves those near singularity or overflow for <see cref="Circulant"/> to judge.
/// </summary>
internal abstract unsafe class ShortCirculants : Plan
{
    private const int CacheVariant = 254;
    private const int LargestSize = 256;
    private const int FewestSystems = 4;
    private const double LargestSide = 1e150;

    public static bool Suit(int size, int count) =>
        size is > 1 and <= LargestSize && count >= FewestSystems && Recipe.IsSmooth(size);

    /// <summary>Solves the systems up to about the first that is not plain, and returns how many.</summary>
    /// <param name="size">One that <see cref="Suit"/> accepts.</param>
    /// <param name="columns">A first column for each system, or one for all. Then all are solved, or none.</param>
    /// <param name="sides">One after another.</param>
    /// <param name="solutions">As long as the sides, and either the same memory or apart from it.</param>
    /// <param name="tolerance">An eigenvalue must lie well above this.</param>
    public static int SolveLeading<T>(
        int size, ReadOnlySpan<T> columns, ReadOnlySpan<T> sides, Span<T> solutions, double tolerance)
        where T : unmanaged, INumberBase<T>
    {
        if (!(Scalar<T>.LargestPart(sides) <= LargestSide))
        {
            return 0;
        }

        var plan = (ShortCirculants)PlanCache.Shared.Get(
            CacheVariant, size, static (_, size) => Simd.Run<Planner, ShortCirculants>(new(size)));
        fixed (T* c = columns, b = sides, x = solutions[..sides.Length])
        {
            int solved = plan.Solve(c, isShared: columns.Length == size, b, x, sides.Length / size, tolerance);
            GC.KeepAlive(plan);
            return solved;
        }
    }

    protected abstract int Solve<T>(T* columns, bool isShared, T* sides, T* solutions, int count, double tolerance)
        where T : unmanaged, INumberBase<T>;

    private readonly struct Planner(int size) : IKernel<ShortCirculants>
    {
        public ShortCirculants Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            new ShortCirculants<TV>(size);
    }
}

internal sealed unsafe class ShortCirculants<TV>(int size) : ShortCirculants
    where TV : unmanaged, ILanes<TV>
{
    // Of eigenvalues' squared magnitudes.
    private const double SmallestSquare = 1e-200;
    private const double LargestSquare = 1e200;
    private const double SmallestRatio = 1e-20;

    private readonly TileFft<TV> _fft = new(size);

    public override long Bytes => _fft.Bytes;

    protected override int Solve<T>(T* columns, bool isShared, T* sides, T* solutions, int count, double tolerance)
    {
        using var scratch = new Scratch(4L * TV.Count * size);
        var factors = (ComplexLanes<TV>*)scratch.Pointer;
        ComplexLanes<TV>* tile = factors + size;
        for (int first = 0; first < count; first += TV.Count)
        {
            int systems = Math.Min(TV.Count, count - first);
            nint start = (nint)first * size;
            if (first == 0 || !isShared)
            {
                LaneVectors<TV, T>.Gather(columns + start, size, isShared ? 1 : systems, factors);
                _fft.Scramble(factors);
                if (!TryInvert(factors, tolerance))
                {
                    return first;
                }
            }

            LaneVectors<TV, T>.Gather(sides + start, size, systems, tile);
            Divide(tile, factors);
            LaneVectors<TV, T>.Scatter(tile, size, systems, solutions + start);
        }

        return count;
    }

    /// <summary>Replaces each eigenvalue by its reciprocal over the size.</summary>
    [MethodImpl(Kernel)]
    private bool TryInvert(ComplexLanes<TV>* eigenvalues, double tolerance)
    {
        TV share = TV.Of(1.0 / size);
        TV total = default;
        TV negatedLeast = TV.Of(double.NegativeInfinity);
        for (ComplexLanes<TV>* value = eigenvalues, end = value + size; value < end; value++)
        {
            TV square = TV.AddProduct(value->Re * value->Re, value->Im, value->Im);
            total += square;
            negatedLeast = TV.Max(negatedLeast, -square);
            TV scale = share / square;
            *value = new(value->Re * scale, -(value->Im * scale));
        }

        // The total stands in for the largest, since it also keeps a NaN.
        TV bound = TV.AddProduct(TV.Of(4 * tolerance * tolerance + SmallestSquare), total, TV.Of(SmallestRatio));
        TV isPlain = TV.Greater(-negatedLeast, bound) & TV.Greater(TV.Of(LargestSquare), total);
        return TV.Signs(isPlain) == (1u << TV.Count) - 1;
    }

    // A transform between two conjugations goes backwards.
    [MethodImpl(Kernel)]
    private void Divide(ComplexLanes<TV>* tile, ComplexLanes<TV>* factors)
    {
        nint length = size;
        _fft.Scramble(tile);
        for (nint k = 0; k < length; k++)
        {
            ComplexLanes<TV> quotient = tile[k] * factors[k];
            tile[k] = new(quotient.Re, -quotient.Im);
        }

        _fft.Unscramble(tile);
        for (nint i = 0; i < length; i++)
        {
            tile[i].Im = -tile[i].Im;
        }
    }
}
