namespace Toeplitz.Tests.Fourier;

/// <summary>The DFT by its definition, in 32 digits.</summary>
internal sealed class ExactDft
{
    private const int Reseed = 256;
    private readonly (DoubleDouble Cos, DoubleDouble Sin)[] _turns;

    public ExactDft(int length)
    {
        _turns = new (DoubleDouble, DoubleDouble)[length];
        (DoubleDouble cos, DoubleDouble sin) = DoubleDouble.Turn(1, length);
        for (int m = 0; m < length; m++)
        {
            _turns[m] = m % Reseed == 0
                ? DoubleDouble.Turn(m, length)
                : (_turns[m - 1].Cos * cos - _turns[m - 1].Sin * sin, _turns[m - 1].Cos * sin + _turns[m - 1].Sin * cos);
        }
    }

    public (DoubleDouble Re, DoubleDouble Im) At(DoubleDouble[] re, double[] im, int frequency)
    {
        DoubleDouble sumRe = 0, sumIm = 0;
        for (int m = 0, power = 0; m < _turns.Length; m++, power = (power + frequency) % _turns.Length)
        {
            (DoubleDouble cos, DoubleDouble sin) = _turns[power];
            sumRe += re[m] * cos + im[m] * sin;
            sumIm += im[m] * cos - re[m] * sin;
        }

        return (sumRe, sumIm);
    }
}
