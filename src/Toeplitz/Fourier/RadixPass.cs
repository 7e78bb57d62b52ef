using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// A way to go over the data with a pass's butterfly, which is given as a type so that it is inlined.
/// </summary>
internal interface ISweep<TV>
    where TV : unmanaged, ILanes<TV>
{
    void Run<TButterfly>(TButterfly butterfly, RadixPass<TV> pass)
        where TButterfly : struct, IButterfly<TV>;
}

/// <summary>One Cooley-Tukey pass: it splits blocks of radix × stride elements into radix blocks of stride, in place.</summary>
internal sealed unsafe class RadixPass<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly PinnedTable _table;
    private readonly Complex* _roots;
    private readonly Complex* _twiddles;

    public RadixPass(int radix, int stride)
    {
        (Radix, Stride) = (radix, stride);
        _table = new PinnedTable(2 * (radix + (radix - 1) * stride));
        _roots = (Complex*)_table.Pointer;
        _twiddles = _roots + radix;
        for (int leg = 0; leg < radix; leg++)
        {
            _roots[leg] = RootsOfUnity.Exact(leg, radix);
        }

        for (int j = 0; j < stride; j++)
        {
            for (int leg = 1; leg < radix; leg++)
            {
                _twiddles[j * (radix - 1) + leg - 1] = RootsOfUnity.Exact(j * leg, radix * stride);
            }
        }
    }

    public int Radix { get; }

    public int Stride { get; }

    /// <summary>
    /// For each butterfly of a block, the real and imaginary parts of the factors of its legs from 1.
    /// </summary>
    public double* Twiddles => (double*)_twiddles;

    public long Bytes => _table.Bytes;

    [MethodImpl(Inline)]
    public void Apply<TTwiddles>(ComplexLanes<TV>* data, int length)
        where TTwiddles : struct, ITwiddlePlacement
    {
        if (Stride == 1)
        {
            Sweep(new InPlace<NoTwiddles>(data, data + length));
        }
        else
        {
            Sweep(new InPlace<TTwiddles>(data, data + length));
        }
    }

    [MethodImpl(Inline)]
    public void Sweep<TSweep>(TSweep sweep)
        where TSweep : struct, ISweep<TV>
    {
        switch (Radix)
        {
            case 2: sweep.Run(default(Radix2<TV>), this); break;
            case 3: sweep.Run(default(Radix3<TV>), this); break;
            case 4: sweep.Run(default(Radix4<TV>), this); break;
            case 5: sweep.Run(default(Radix5<TV>), this); break;
            case 8: sweep.Run(default(Radix8<TV>), this); break;
            default: SweepOddPrime(sweep); break;
        }
    }

    [MethodImpl(Kernel)]
    private void SweepOddPrime<TSweep>(TSweep sweep)
        where TSweep : struct, ISweep<TV>
    {
        ComplexLanes<TV>* folded = stackalloc ComplexLanes<TV>[Recipe.LargestRadix];
        sweep.Run(new OddPrimeRadix<TV>(Radix, _roots, folded), this);
    }

    private readonly struct InPlace<TTwiddles>(ComplexLanes<TV>* start, ComplexLanes<TV>* end) : ISweep<TV>
        where TTwiddles : struct, ITwiddlePlacement
    {
        [MethodImpl(Kernel)]
        public void Run<TButterfly>(TButterfly butterfly, RadixPass<TV> pass)
            where TButterfly : struct, IButterfly<TV>
        {
            nint step = sizeof(ComplexLanes<TV>);
            byte* first = (byte*)start, last = (byte*)end;
            if (typeof(TTwiddles) == typeof(NoTwiddles))
            {
                for (; first < last; first += butterfly.Radix * step)
                {
                    var legs = new TileLegs<TV, TTwiddles>(first, step, null);
                    butterfly.Apply(legs, legs);
                }

                return;
            }

            for (nint stride = pass.Stride * step; first < last; first += (butterfly.Radix - 1) * stride)
            {
                double* twiddles = pass.Twiddles;
                for (byte* secondLeg = first + stride;
                    first < secondLeg;
                    first += step, twiddles += 2 * (butterfly.Radix - 1))
                {
                    var legs = new TileLegs<TV, TTwiddles>(first, stride, twiddles);
                    butterfly.Apply(legs, legs);
                }
            }
        }
    }
}
