using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// Bluestein's algorithm, for lengths with a large prime factor: mk = (m² + k² − (k − m)²)/2 turns the DFT
/// into a convolution with a chirp. It costs two FFTs of a fast length of at least inputs + outputs − 1.
/// </summary>
internal sealed unsafe class ChirpDft<TV> : DftPlan
    where TV : unmanaged, ILanes<TV>
{
    private const int ThreadGrain = 1 << 15;
    private readonly Convolver _convolver;
    private readonly PinnedTable _chirpTable;
    private readonly PinnedTable _kernel;
    private readonly SplitArray _chirp;
    private readonly int _inputs;
    private readonly int _outputs;

    public ChirpDft(int length, int inputs, int outputs)
    {
        (_inputs, _outputs) = (inputs, outputs);
        _convolver = Convolver.ForComplex(inputs + outputs - 1L);
        _chirpTable = new PinnedTable(2L * inputs);
        _chirp = new SplitArray(_chirpTable.Pointer, inputs, _chirpTable.Pointer + inputs, inputs);
        var roots = new RootsOfUnity(2L * length);
        Workers.ForRanges(inputs, ThreadGrain, (start, end) => FillChirp(roots, start, end));

        int size = _convolver.Length;
        using var lags = Scratch.Zeroed(2L * size);
        double* re = lags.Pointer, im = re + size;
        for (int j = 0; j < outputs; j++)
        {
            (re[j], im[j]) = (_chirp.Re[j], -_chirp.Im[j]);
        }

        // Negative lags wrap round with a factor −i, because the convolver works modulo z^size − i.
        for (int j = 1; j < inputs; j++)
        {
            (re[size - j], im[size - j]) = (-_chirp.Im[j], -_chirp.Re[j]);
        }

        _kernel = new PinnedTable(_convolver.SpectrumLength);
        _convolver.Forward(new SplitArray(re, size, im, size), _kernel.Pointer);
    }

    public override long Bytes => _chirpTable.Bytes + _kernel.Bytes + _convolver.Bytes;

    public override void Transform(SplitArray input, SplitArray output)
    {
        using var scratch = new Scratch(2L * _inputs);
        double* re = scratch.Pointer, im = re + _inputs;
        SplitArray modulated = new(re, _inputs, im, _inputs), convolved = new(re, _outputs, im, _outputs);
        Workers.ForRanges(_inputs, ThreadGrain, (start, end) => Modulate(input, modulated, start, end));
        _convolver.Convolve(modulated, _kernel.Pointer, convolved);
        Workers.ForRanges(_outputs, ThreadGrain, (start, end) => Modulate(convolved, output, start, end));
    }

    [MethodImpl(Kernel)]
    private void FillChirp(RootsOfUnity roots, int start, int end)
    {
        for (long j = start; j < end; j++)
        {
            Complex root = roots[j * j % roots.Period];
            (_chirp.Re[j], _chirp.Im[j]) = (root.Real, root.Imaginary);
        }
    }

    [MethodImpl(Kernel)]
    private void Modulate(SplitArray source, SplitArray destination, int start, int end)
    {
        SplitArray factors = _chirp;
        for (nint j = start; j < end; j += TV.Count)
        {
            destination.Store(j, source.Load<TV>(j) * factors.Load<TV>(j), TV.Count);
        }
    }
}
