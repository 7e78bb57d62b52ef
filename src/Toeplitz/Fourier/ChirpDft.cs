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
    private readonly Convolver convolver;
    private readonly PinnedTable chirpTable;
    private readonly PinnedTable kernel;
    private readonly SplitArray chirp;
    private readonly int inputs;
    private readonly int outputs;

    public ChirpDft(int length, int inputs, int outputs)
    {
        (this.inputs, this.outputs) = (inputs, outputs);
        convolver = Convolver.ForComplex(inputs + outputs - 1L);
        chirpTable = new PinnedTable(2L * inputs);
        chirp = new SplitArray(chirpTable.Pointer, inputs, chirpTable.Pointer + inputs, inputs);
        var roots = new RootsOfUnity(2L * length);
        Workers.ForRanges(inputs, ThreadGrain, (start, end) => FillChirp(roots, start, end));

        int size = convolver.Length;
        using var lags = Scratch.Zeroed(2L * size);
        double* re = lags.Pointer, im = re + size;
        for (int j = 0; j < outputs; j++)
        {
            (re[j], im[j]) = (chirp.Re[j], -chirp.Im[j]);
        }

        // Negative lags wrap round with a factor −i, because the convolver works modulo z^size − i.
        for (int j = 1; j < inputs; j++)
        {
            (re[size - j], im[size - j]) = (-chirp.Im[j], -chirp.Re[j]);
        }

        kernel = new PinnedTable(convolver.SpectrumLength);
        convolver.Forward(new SplitArray(re, size, im, size), kernel.Pointer);
    }

    public override long Bytes => chirpTable.Bytes + kernel.Bytes + convolver.Bytes;

    public override void Transform(SplitArray input, SplitArray output)
    {
        using var scratch = new Scratch(2L * inputs);
        double* re = scratch.Pointer, im = re + inputs;
        SplitArray modulated = new(re, inputs, im, inputs), convolved = new(re, outputs, im, outputs);
        Workers.ForRanges(inputs, ThreadGrain, (start, end) => Modulate(input, modulated, start, end));
        convolver.Convolve(modulated, kernel.Pointer, convolved);
        Workers.ForRanges(outputs, ThreadGrain, (start, end) => Modulate(convolved, output, start, end));
    }

    [MethodImpl(Kernel)]
    private void FillChirp(RootsOfUnity roots, int start, int end)
    {
        for (long j = start; j < end; j++)
        {
            Complex root = roots[j * j % roots.Period];
            (chirp.Re[j], chirp.Im[j]) = (root.Real, root.Imaginary);
        }
    }

    [MethodImpl(Kernel)]
    private void Modulate(SplitArray source, SplitArray destination, int start, int end)
    {
        SplitArray factors = chirp;
        for (nint j = start; j < end; j += TV.Count)
        {
            destination.Store(j, source.Load<TV>(j) * factors.Load<TV>(j), TV.Count);
        }
    }
}
