using Toeplitz.Fourier;

namespace Toeplitz.Matrices;

/// <summary>Multiplies by a symmetric Toeplitz matrix as the corner of a skew-circulant, which is only as large as the band needs.</summary>
internal sealed unsafe class ToeplitzProduct
{
    private const int LargestDirectSize = 24;
    private readonly double[] _row;
    private readonly Convolver? _convolver;
    private readonly PinnedTable? _spectrum;

    public ToeplitzProduct(double[] row)
    {
        _row = row;
        if (row.Length <= LargestDirectSize)
        {
            return;
        }

        int band = ScaledRow.BandOf(row);
        _convolver = Convolver.ForReal((long)row.Length + band);
        int length = 2 * _convolver.Length;
        using var scratch = new Scratch(length);
        Span<double> lags = scratch.Span, negativeLags = lags[(length - band)..];
        row.AsSpan(0, band + 1).CopyTo(lags);
        lags[(band + 1)..(length - band)].Clear();
        Vectors.Scale(-1, row.AsSpan(1, band), negativeLags);
        negativeLags.Reverse();
        _spectrum = new PinnedTable(_convolver.SpectrumLength);
        _convolver.Forward(_convolver.Real(scratch.Pointer, length), _spectrum.Pointer);
    }

    /// <summary>The symmetric circulant with these eigenvalues in frequency order, of which 0 to M/2 are read. The array is taken over.</summary>
    public static ToeplitzProduct WithEigenvalues(double[] byFrequency)
    {
        Vectors.Scale(1.0 / byFrequency.Length, byFrequency.AsSpan(0, byFrequency.Length / 2 + 1), byFrequency);
        Vectors.Mirror(byFrequency);
        Fft.Even(byFrequency, byFrequency);
        Vectors.Mirror(byFrequency);
        return new ToeplitzProduct(byFrequency);
    }

    public void Multiply(ReadOnlySpan<double> vector, Span<double> destination)
    {
        if (_convolver is null)
        {
            MultiplyDirectly(vector, destination);
            return;
        }

        fixed (double* x = vector, y = destination)
        {
            _convolver.Convolve(_convolver.Real(x, _row.Length), _spectrum!.Pointer, _convolver.Real(y, _row.Length));
        }

        GC.KeepAlive(this);
    }

    private void MultiplyDirectly(ReadOnlySpan<double> vector, Span<double> destination)
    {
        Span<double> copy = stackalloc double[LargestDirectSize];
        vector.CopyTo(copy);
        for (int i = 0; i < _row.Length; i++)
        {
            double sum = 0;
            for (int j = 0; j < _row.Length; j++)
            {
                sum += _row[Math.Abs(i - j)] * copy[j];
            }

            destination[i] = sum;
        }
    }
}
