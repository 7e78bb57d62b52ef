namespace Toeplitz;

/// <summary>Draws zero-mean Gaussian vectors with a given covariance, exactly up to rounding. Immutable and thread-safe.</summary>
public abstract class GaussianSampler
{
    private protected GaussianSampler(int size) => Size = size;

    /// <summary>The length of each draw.</summary>
    public int Size { get; }

    /// <summary>How many independent standard normal values one draw takes.</summary>
    internal abstract int NoiseLength { get; }

    /// <summary>Draws 0 to count − 1 of a seed's sequence, on all cores. The result does not depend on the number of threads.</summary>
    /// <param name="count">At least 1.</param>
    /// <param name="seed">Any value.</param>
    /// <param name="progress">Told the fraction done, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double[][] Sample(int count, long seed, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.That(count >= 1, count, "The number of draws must be at least 1");
        var meter = new WorkMeter(progress, cancellationToken);
        double[][] draws = new double[count][];
        Workers.For(count, index => Draw(seed, index, draws[index] = LargeArrays.Uninitialized(Size), meter.Part(1.0 / count)));
        return meter.Finish(draws);
    }

    /// <summary>Writes one draw of a seed's sequence. Different indices and different seeds give independent draws.</summary>
    public void SampleInto(Span<double> destination, long seed, long index = 0)
    {
        Require.Length<double>(destination, Size);
        Draw(seed, index, destination, WorkMeter.None);
    }

    internal void Draw(long seed, long index, Span<double> destination, WorkMeter meter)
    {
        using var noise = new Scratch(NoiseLength);
        new RandomStream(seed, index).FillNormal(noise.Span);
        Colour(noise.Span, destination, meter);
    }

    /// <summary>A linear map B with B·Bᵀ equal to the covariance. It may destroy the noise, and advances the meter by 1.</summary>
    internal abstract void Colour(Span<double> noise, Span<double> destination, WorkMeter meter);
}
