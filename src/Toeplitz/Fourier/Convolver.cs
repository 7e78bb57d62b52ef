namespace Toeplitz.Fourier;

/// <summary>The pointwise product of two spectra. The first polynomial may be reversed, to z^n·p(1/z), which makes a correlation.</summary>
internal readonly unsafe struct SpectralProduct(double* first, double* second, bool reverseFirst = false)
{
    public readonly double* First = first;
    public readonly double* Second = second;
    public readonly bool ReverseFirst = reverseFirst;
}

/// <summary>
/// Polynomial products modulo z^n − i, in O(n log n). A real polynomial modulo z^2n + 1 is the same thing with
/// its upper half as imaginary parts, so real products need no packing step. Spectra stay in the FFT's own order.
/// </summary>
internal abstract unsafe class Convolver : Plan
{
    private const int CacheVariant = 255;

    /// <summary>n, the number of complex coefficients.</summary>
    public abstract int Length { get; }

    /// <summary>The doubles in a spectrum.</summary>
    public abstract long SpectrumLength { get; }

    public static Convolver ForComplex(long coefficients) =>
        (Convolver)PlanCache.Shared.Get(
            CacheVariant, Recipe.FastLength(coefficients),
            static (_, length) => Simd.Run<Planner, Convolver>(new(length)));

    public static Convolver ForReal(long coefficients) => ForComplex((coefficients + 1) / 2);

    /// <summary>Views up to 2n real coefficients as n complex ones.</summary>
    public SplitArray Real(double* coefficients, int count) =>
        new(coefficients, Math.Min(count, Length), coefficients + Length, Math.Max(0, count - Length));

    /// <summary>The real coefficients from n on.</summary>
    public static SplitArray UpperHalf(double* coefficients, int count) => new(null, 0, coefficients, count);

    public abstract void Forward(SplitArray input, double* spectrum);

    /// <summary>The polynomial whose spectrum is the sum of one or two products.</summary>
    public abstract void Inverse(SplitArray output, SpectralProduct product, SpectralProduct other = default);

    /// <summary>Multiplies by the polynomial with the given spectrum, in three sweeps over memory. The output may be the input.</summary>
    public abstract void Convolve(SplitArray input, double* spectrum, SplitArray output);

    private readonly struct Planner(int length) : IKernel<Convolver>
    {
        public Convolver Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            new Convolver<TV>(length);
    }
}

internal sealed unsafe class Convolver<TV>(int length) : Convolver
    where TV : unmanaged, ILanes<TV>
{
    private readonly ComplexGrid<TV> _grid = new(Recipe.For(length, DftKind.Complex, TV.Count), twisted: true);

    public override int Length => length;

    public override long SpectrumLength => _grid.WorkLength;

    public override long Bytes => _grid.Bytes;

    public override void Forward(SplitArray input, double* spectrum)
    {
        var work = (ComplexLanes<TV>*)spectrum;
        _grid.ToRowTiles(input, work);
        ForEachRowTile(offset => _grid.RowFft.Scramble(work + offset));
    }

    public override void Inverse(SplitArray output, SpectralProduct product, SpectralProduct other = default)
    {
        using var scratch = new Scratch(_grid.WorkLength);
        var work = (ComplexLanes<TV>*)scratch.Pointer;
        ForEachRowTile(offset =>
        {
            ConjugateProduct(product, offset, work + offset, add: false);
            if (other.First is not null)
            {
                ConjugateProduct(other, offset, work + offset, add: true);
            }

            _grid.RowFft.Unscramble(work + offset);
        });
        _grid.FromRowTiles(work, output);
        GC.KeepAlive(this);
    }

    public override void Convolve(SplitArray input, double* spectrum, SplitArray output)
    {
        using var scratch = new Scratch(_grid.WorkLength);
        var work = (ComplexLanes<TV>*)scratch.Pointer;
        _grid.ToRowTiles(input, work);
        ForEachRowTile(offset =>
        {
            _grid.RowFft.Scramble(work + offset);
            ConjugateProduct(new SpectralProduct(spectrum, (double*)work), offset, work + offset, add: false);
            _grid.RowFft.Unscramble(work + offset);
        });
        _grid.FromRowTiles(work, output);
        GC.KeepAlive(this);
    }

    private void ForEachRowTile(Action<nint> job)
    {
        Workers.For(_grid.RowTiles, tile => job(tile * _grid.RowTileStride), _grid.WorthThreads);
        GC.KeepAlive(this);
    }

    // The inverse transform is the forward one's transpose between two conjugations; this is the first of them.
    [MethodImpl(Kernel)]
    private void ConjugateProduct(SpectralProduct product, nint offset, ComplexLanes<TV>* destination, bool add)
    {
        ComplexLanes<TV>* first = (ComplexLanes<TV>*)product.First + offset, second = (ComplexLanes<TV>*)product.Second + offset;
        for (nint k = 0, columns = _grid.Columns; k < columns; k++)
        {
            // On the unit circle p(1/z) is the conjugate, and z^n is i: reversal swaps the two parts.
            ComplexLanes<TV> factor = product.ReverseFirst ? new(first[k].Im, first[k].Re) : first[k], value = factor * second[k];
            value.Im = -value.Im;
            destination[k] = add ? destination[k] + value : value;
        }
    }
}
