using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>The powers of exp(−2πi/period) to about one ulp, in O(1) each from two tables of √period entries.</summary>
internal sealed class RootsOfUnity
{
    private readonly int _fineBits;
    private readonly Complex[] _coarse;

    // Stored less one, so that the product's rounding error falls on a small correction.
    private readonly Complex[] _fineLessOne;

    public RootsOfUnity(long period)
    {
        Period = period;
        _fineBits = Math.Max(0, BitOperations.Log2((ulong)period) / 2 - 1);
        _coarse = new Complex[((period - 1) >> _fineBits) + 1];
        for (long i = 0; i < _coarse.Length; i++)
        {
            _coarse[i] = Exact(i << _fineBits, period);
        }

        _fineLessOne = new Complex[1 << _fineBits];
        for (int i = 0; i < _fineLessOne.Length; i++)
        {
            double halfSine = Exact(i, 2 * period).Imaginary;
            _fineLessOne[i] = new Complex(-2 * halfSine * halfSine, Exact(i, period).Imaginary);
        }
    }

    public long Period { get; }

    /// <param name="power">From 0 to period − 1.</param>
    public Complex this[long power]
    {
        [MethodImpl(Inline)]
        get
        {
            Complex root = _coarse[power >> _fineBits];
            return root + root * _fineLessOne[power & (_fineLessOne.Length - 1)];
        }
    }

    /// <summary>exp(−2πi·power/period). The angle is reduced to an octant in integers, so each part is relatively accurate.</summary>
    public static Complex Exact(long power, long period)
    {
        long quarters = 4 * (((power % period) + period) % period);
        long quadrant = (2 * quarters + period) / (2 * period);
        (double sine, double cosine) = Math.SinCos(Math.PI / 2 * ((double)(quarters - quadrant * period) / period));
        return (quadrant & 3) switch
        {
            0 => new Complex(cosine, -sine),
            1 => new Complex(-sine, -cosine),
            2 => new Complex(-cosine, sine),
            _ => new Complex(sine, cosine),
        };
    }
}
