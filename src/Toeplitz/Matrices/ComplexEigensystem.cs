using System.Numerics;

namespace Toeplitz;

/// <summary>
/// The real eigenvalues of a Hermitian matrix, largest first, with matching orthonormal eigenvectors: the columns of
/// a complex matrix Q. The phase of each vector is such that reversing it conjugates it. It is thread-safe.
/// </summary>
public sealed class ComplexEigensystem
{
    // The eigenvector is U·v for a real v, where U = ((I + J) + i·(J − I))/2 is unitary and J reverses.
    private readonly Eigensystem _real;

    internal ComplexEigensystem(Eigensystem real) => _real = real;

    /// <inheritdoc cref="Eigensystem.Size"/>
    public int Size => _real.Size;

    /// <inheritdoc cref="Eigensystem.Values"/>
    public ReadOnlySpan<double> Values => _real.Values;

    /// <summary>The unit eigenvector of <see cref="Values"/>[index].</summary>
    public Complex[] Vector(int index)
    {
        var vector = new Complex[Size];
        Lift(_real.Vector(index), vector);
        return vector;
    }

    /// <inheritdoc cref="Eigensystem.Vectors"/>
    public void Vectors(
        int first, int count, Span<Complex> destination,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Eigensystem.RequireRange(first, count, Values.Length);
        Require.Length<Complex>(destination, (long)count * Size);
        var meter = new WorkMeter(progress, cancellationToken);
        double[] batch = LargeArrays.Uninitialized(Math.Min(count, _real.Batch) * Size);
        for (int done = 0; done < count; done += _real.Batch)
        {
            int written = Math.Min(_real.Batch, count - done);
            _real.Write(first + done, written, batch.AsSpan(0, written * Size), meter.Part((double)written / count));
            for (int i = 0; i < written; i++)
            {
                Lift(batch.AsSpan(i * Size, Size), destination.Slice((done + i) * Size, Size));
            }
        }

        meter.Finish(count);
    }

    /// <inheritdoc cref="Eigensystem.Multiply(ReadOnlySpan{double}, IProgress{double}, CancellationToken)"/>
    public Complex[] Multiply(
        ReadOnlySpan<Complex> coefficients,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        Complex[] given = coefficients.ToArray();
        double[] real = _real.Multiply(Array.ConvertAll(given, value => value.Real), meter.Part(0.5));
        double[] imaginary = _real.Multiply(Array.ConvertAll(given, value => value.Imaginary), meter.Part(0.5));
        var sum = new Complex[Size];
        for (int i = 0; i < Size; i++)
        {
            sum[i] = Lifted(real, i) + Complex.ImaginaryOne * Lifted(imaginary, i);
        }

        return meter.Finish(sum);
    }

    /// <summary>Qᴴ·x: each eigenvector's conjugate times the vector. Q is not formed.</summary>
    /// <inheritdoc cref="Eigensystem.MultiplyTransposed(ReadOnlySpan{double}, IProgress{double}, CancellationToken)" path="/*[not(self::summary)]"/>
    public Complex[] MultiplyAdjoint(
        ReadOnlySpan<Complex> vector, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.Length(vector, Size);
        var meter = new WorkMeter(progress, cancellationToken);
        double[] real = new double[Size], imaginary = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            Complex own = vector[i], mirror = vector[Size - 1 - i];
            Complex lowered = (own + mirror + Complex.ImaginaryOne * (own - mirror)) / 2;
            (real[i], imaginary[i]) = (lowered.Real, lowered.Imaginary);
        }

        real = _real.MultiplyTransposed(real, meter.Part(0.5));
        imaginary = _real.MultiplyTransposed(imaginary, meter.Part(0.5));
        return meter.Finish<Complex[]>([.. real.Zip(imaginary, (x, y) => new Complex(x, y))]);
    }

    private static Complex Lifted(ReadOnlySpan<double> real, int index)
    {
        double own = real[index], mirror = real[real.Length - 1 - index];
        return new Complex((mirror + own) / 2, (mirror - own) / 2);
    }

    private static void Lift(ReadOnlySpan<double> real, Span<Complex> vector)
    {
        for (int i = 0; i < real.Length; i++)
        {
            vector[i] = Lifted(real, i);
        }
    }
}
