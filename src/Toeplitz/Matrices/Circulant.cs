using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Fourier;

namespace Toeplitz;

/// <summary>A real or complex matrix whose row i is its first row c shifted i places to the right. Immutable and thread-safe.</summary>
public sealed class Circulant
{
    private readonly Complex[] _row;
    private Complex[]? _spectrum;

    /// <summary>Copies a real first row.</summary>
    /// <exception cref="ArgumentException">The row is empty or not finite.</exception>
    public Circulant(ReadOnlySpan<double> firstRow)
    {
        Require.Numbers(firstRow);
        Require.Size(firstRow.Length, nameof(firstRow));
        (_row, IsReal) = (ToComplex(firstRow), true);
    }

    /// <summary>Copies a complex first row.</summary>
    /// <exception cref="ArgumentException">The row is empty or not finite.</exception>
    public Circulant(ReadOnlySpan<Complex> firstRow)
    {
        Require.Size(firstRow.Length, nameof(firstRow));
        _row = firstRow.ToArray();
        Require.Numbers(Array.ConvertAll(_row, entry => Math.MaxMagnitude(entry.Real, entry.Imaginary)), nameof(firstRow));
        IsReal = Array.TrueForAll(_row, entry => entry.Imaginary == 0);
    }

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size => _row.Length;

    /// <summary>c₀ … c_{M−1}.</summary>
    public ReadOnlySpan<Complex> FirstRow => _row;

    /// <summary>Whether every entry is real.</summary>
    public bool IsReal { get; }

    private Complex[] Spectrum => _spectrum ??= IsReal ? RealRowSpectrum() : Transform(_row, sign: +1);

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, counted from 0.</summary>
    public Complex this[int i, int j]
    {
        get
        {
            Require.Index(i, Size);
            Require.Index(j, Size);
            return _row[(j - i + Size) % Size];
        }
    }

    /// <summary>The cyclic shift P, with (P·x)_i = x_{i+1}. Every circulant is Σ c_m·P^m.</summary>
    public static Circulant Shift(int size)
    {
        Require.Size(size);
        double[] row = new double[size];
        row[1 % size] = 1;
        return new Circulant(row);
    }

    /// <summary>
    /// Whether all eigenvalues are real: exactly when c_m is the conjugate of c_{M−m}, so for a real row when it is symmetric. O(M).
    /// </summary>
    /// <param name="tolerance">The largest difference between such entries to overlook.</param>
    public bool HasRealEigenvalues(double tolerance = 0)
    {
        Require.That(tolerance >= 0, tolerance, "The tolerance must be at least 0");
        for (int m = 0; m <= Size / 2; m++)
        {
            if ((_row[m] - Complex.Conjugate(_row[(Size - m) % Size])).Magnitude > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>λ_k = Σ c_m·ω^(mk) for k = 0 … M − 1, where ω = exp(+2πi/M). O(M log M).</summary>
    public Complex[] Eigenvalues() => [.. Spectrum];

    /// <summary>The eigenvector (1, ω^k, ω^2k, …) of λ_k. Its norm is √M.</summary>
    public Complex[] Eigenvector(int frequency)
    {
        Require.Index(frequency, Size);
        var roots = new RootsOfUnity(Size);
        var vector = new Complex[Size];
        for (int i = 0; i < Size; i++)
        {
            vector[i] = Complex.Conjugate(roots[(long)i * frequency % Size]);
        }

        return vector;
    }

    /// <summary>C·x, in O(M log M).</summary>
    public Complex[] Multiply(ReadOnlySpan<Complex> vector)
    {
        Require.Length(vector, Size);
        return Apply(vector, static (coefficient, eigenvalue) => coefficient * eigenvalue);
    }

    /// <summary>C·x for a real matrix and vector.</summary>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    public double[] Multiply(ReadOnlySpan<double> vector) => RealParts(Multiply(ToComplex(vector)));

    /// <summary>The x with C·x = b, in O(M log M).</summary>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public Complex[] Solve(ReadOnlySpan<Complex> rightHandSide)
    {
        Require.Length(rightHandSide, Size);
        RequireNonsingular();
        return Apply(rightHandSide, static (coefficient, eigenvalue) => coefficient / eigenvalue);
    }

    /// <summary>The x with C·x = b for a real matrix and vector.</summary>
    /// <exception cref="InvalidOperationException">The matrix is complex.</exception>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public double[] Solve(ReadOnlySpan<double> rightHandSide) => RealParts(Solve(ToComplex(rightHandSide)));

    /// <summary>The inverse, which is a circulant too, and real if this one is.</summary>
    /// <exception cref="NumericalException">The matrix is singular to working precision.</exception>
    public Circulant Inverse()
    {
        RequireNonsingular();
        Complex[] inverse = Transform(Array.ConvertAll(Spectrum, eigenvalue => 1 / eigenvalue / Size), sign: -1);
        if (!(Vectors.MaxAbs(MemoryMarshal.Cast<Complex, double>(inverse.AsSpan())) <= Require.LargestMagnitude))
        {
            throw new NumericalException(NumericalFailure.Undefined, "The inverse has entries beyond 1e290; rescale the matrix.");
        }

        return IsReal ? new Circulant(RealParts(inverse)) : new Circulant(inverse);
    }

    private static Complex[] ToComplex(ReadOnlySpan<double> values) => Array.ConvertAll(values.ToArray(), value => (Complex)value);

    private static Complex[] Transform(ReadOnlySpan<Complex> values, int sign)
    {
        using var scratch = new Scratch(2L * values.Length);
        Span<double> re = scratch.Span[..values.Length], im = scratch.Span[values.Length..];
        for (int i = 0; i < values.Length; i++)
        {
            (re[i], im[i]) = (values[i].Real, values[i].Imaginary);
        }

        Fft.Complex(sign < 0 ? re : im, sign < 0 ? im : re);
        var result = new Complex[values.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = new Complex(re[i], im[i]);
        }

        return result;
    }

    private double[] RealParts(Complex[] values) => IsReal
        ? Array.ConvertAll(values, value => value.Real)
        : throw new InvalidOperationException("The matrix is complex, so the result is too: pass a complex vector.");

    private Complex[] RealRowSpectrum()
    {
        double[] re = new double[Size / 2 + 1], im = new double[Size / 2 + 1];
        Fft.Real(RealParts(_row), re, im);
        var values = new Complex[Size];
        for (int k = 0; k < re.Length; k++)
        {
            values[k] = new Complex(re[k], 2 * k % Size == 0 ? 0 : -im[k]);
            values[(Size - k) % Size] = k == 0 ? values[0] : Complex.Conjugate(values[k]);
        }

        return values;
    }

    private Complex[] Apply(ReadOnlySpan<Complex> vector, Func<Complex, Complex, Complex> withEigenvalue)
    {
        Complex[] coefficients = Transform(vector, sign: -1), eigenvalues = Spectrum;
        for (int k = 0; k < Size; k++)
        {
            coefficients[k] = withEigenvalue(coefficients[k] / Size, eigenvalues[k]);
        }

        return Transform(coefficients, sign: +1);
    }

    private void RequireNonsingular()
    {
        double noise = 4 * Elementary.Epsilon * Spectrum.Max(eigenvalue => eigenvalue.Magnitude);
        int frequency = Array.FindIndex(Spectrum, eigenvalue => eigenvalue.Magnitude <= noise);
        if (frequency >= 0)
        {
            throw new NumericalException(
                NumericalFailure.Singular, Invariant($"The circulant is singular: its eigenvalue at frequency {frequency} is 0 to rounding."));
        }
    }
}
