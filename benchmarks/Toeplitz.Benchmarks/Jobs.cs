using FftFlat;
using MathNet.Numerics.IntegralTransforms;
using MathNetFourier = MathNet.Numerics.IntegralTransforms.Fourier;

namespace Toeplitz.Benchmarks;

/// <summary>The jobs that run in .NET. A peer's FFT is handed the circulant's row ready made, while ours has to form it.</summary>
internal static class Jobs
{
    public static (double Seconds, double[] Answer) Run(string job, double[] row, double[] vector)
    {
        var matrix = new SymmetricToeplitz(row);
        double[] half = new double[row.Length / 2 + 1], whole = new double[row.Length];
        return job switch
        {
            "spectrum" => Into(half, () => matrix.NearestCirculant().EigenvaluesByFrequency(half)),
            "sorted" => Into(whole, () => matrix.NearestCirculant().Eigenvalues(whole)),
            "fftw" => Fftw.Best(matrix.NearestCirculant().FirstRow),
            "fftflat" => FftFlat(matrix.NearestCirculant().FirstRow.ToArray()),
            "mathnet" =>
                InPlace(matrix.NearestCirculant().FirstRow.ToArray(), data => MathNetFourier.ForwardReal(data, row.Length, FourierOptions.Matlab)),

            // A new matrix each time, so that no transform of the row is kept from the last call.
            "product" => Into(whole, () => new SymmetricToeplitz(row).Multiply(vector, whole)),
            "eig" => Timing.Best(() => new SymmetricToeplitz(row).Eigenvalues()),
            "top10" => Timing.Best(() => new SymmetricToeplitz(row).ExtremeEigenvalues(largest: 10)),
            "solve" => Timing.Best(() => new SymmetricToeplitz(row).Solve(vector).Values),
            "logdet" => Timing.Best(() => new[] { new SymmetricToeplitz(row).Determinant().LogAbsolute }),
            _ => throw new ArgumentException($"There is no job '{job}'.", nameof(job)),
        };
    }

    private static (double, double[]) Into(double[] destination, Action job) => Timing.Best(() =>
    {
        job();
        return destination;
    });

    private static (double, double[]) FftFlat(double[] row)
    {
        var transform = new RealFourierTransform(row.Length);
        return InPlace(row, data => transform.Forward(data));
    }

    /// <summary>A transform that overwrites its input with interleaved frequencies. The time to restore the input is taken off.</summary>
    private static (double, double[]) InPlace(double[] row, Action<double[]> transform)
    {
        double[] data = new double[2 * (row.Length / 2 + 1)];
        (double copying, _) = Into(data, () => row.CopyTo(data, 0));
        (double seconds, _) = Into(data, () =>
        {
            row.CopyTo(data, 0);
            transform(data);
        });
        return (seconds - copying, [.. data.Where((_, index) => index % 2 == 0)]);
    }
}
