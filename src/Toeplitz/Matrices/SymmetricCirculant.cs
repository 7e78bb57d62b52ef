using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz;

/// <summary>A real circulant with c_m = c_{M−m}. Its eigenvalues are real and cost half a real FFT. Immutable and thread-safe.</summary>
public sealed partial class SymmetricCirculant
{
    // A nearest circulant keeps the Toeplitz row instead, since the transform can blend it as it reads.
    private readonly double[]? _toeplitzRow;
    private double[]? _row;

    /// <summary>Copies the whole first row.</summary>
    /// <exception cref="ArgumentException">The row is empty, not finite, or has some c_m ≠ c_{M−m}.</exception>
    public SymmetricCirculant(ReadOnlySpan<double> firstRow)
    {
        Require.Numbers(firstRow);
        Require.Size(Size = firstRow.Length, nameof(firstRow));
        for (int m = 1; m < Size - m; m++)
        {
            if (firstRow[m] != firstRow[Size - m])
            {
                throw new ArgumentException(
                    Invariant($"The row is not symmetric: entry {m} is {firstRow[m]} but entry {Size - m} is {firstRow[Size - m]}."), nameof(firstRow));
            }
        }

        _row = LargeArrays.CopyOf(firstRow);
    }

    private SymmetricCirculant(double[]? row, double[]? toeplitzRow) => (_row, _toeplitzRow, Size) = (row, toeplitzRow, (row ?? toeplitzRow)!.Length);

    /// <summary>M, the number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>c₀ … c_{M−1}.</summary>
    public ReadOnlySpan<double> FirstRow => _row ??= Blend(_toeplitzRow!);

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, counted from 0.</summary>
    public double this[int i, int j]
    {
        get
        {
            Require.Index(i, Size);
            Require.Index(j, Size);
            return FirstRow[Math.Abs(i - j)];
        }
    }

    /// <summary>All M eigenvalues, largest first. O(M log M).</summary>
    public double[] Eigenvalues()
    {
        double[] values = LargeArrays.Uninitialized(Size);
        Eigenvalues(values);
        return values;
    }

    /// <summary>Writes all M eigenvalues, largest first.</summary>
    public void Eigenvalues(Span<double> destination)
    {
        Require.Length<double>(destination, Size);

        // Only the values that come in pairs are sorted, once each, in the upper half of the destination.
        int pairs = (Size - 1) / 2;
        Span<double> half = destination[pairs..];
        HalfSpectrum(half);
        ReadOnlySpan<double> singles =
            Size % 2 == 0 ? [Math.Max(half[0], half[^1]), Math.Min(half[0], half[^1])] : [half[0]];
        DescendingSort.Sort(half.Slice(1, pairs), destination[..pairs]);
        Unfold(destination, pairs, singles);
    }

    /// <summary>λ_k = Σ c_m cos(2πmk/M) for k = 0 … M − 1, so λ_k = λ_{M−k}. O(M log M).</summary>
    public double[] EigenvaluesByFrequency()
    {
        double[] values = LargeArrays.Uninitialized(Size);
        EigenvaluesByFrequency(values);
        return values;
    }

    /// <summary>Writes λ_k in frequency order.</summary>
    /// <param name="destination">Room for all M values, or for just the ⌊M/2⌋ + 1 distinct ones.</param>
    public void EigenvaluesByFrequency(Span<double> destination)
    {
        if (destination.Length != Size / 2 + 1)
        {
            Require.Length<double>(destination, Size);
        }

        HalfSpectrum(destination[..(Size / 2 + 1)]);
        if (destination.Length == Size)
        {
            Vectors.Mirror(destination);
        }
    }

    /// <summary>
    /// The real unit eigenvector of λ_k: a cosine for k ≤ M/2, and the sine of frequency M − k above. Together they are orthonormal.
    /// </summary>
    public double[] Eigenvector(int frequency)
    {
        Require.Index(frequency, Size);
        double[] vector = new double[Size];
        WriteEigenvector(new RootsOfUnity(Size), frequency, vector);
        return vector;
    }

    /// <summary>The sorted eigenvalues with their eigenvectors, each of which is made on demand in O(M).</summary>
    public Eigensystem Eigensystem()
    {
        var roots = new RootsOfUnity(Size);
        var vectors = new CirculantEigenvectors(
            Size, (frequency, vector) => WriteEigenvector(roots, frequency, vector));
        return Toeplitz.Eigensystem.Sorted(EigenvaluesByFrequency(), vectors);
    }

    /// <summary>The same matrix as a general circulant, which can multiply, solve and invert.</summary>
    public Circulant ToCirculant() => new(FirstRow);

    /// <summary>Wraps a finite row that nobody else will change, of which only entries 0 to M/2 need be set.</summary>
    internal static SymmetricCirculant OwnHalf(double[] row)
    {
        Vectors.Mirror(row);
        return new SymmetricCirculant(row, null);
    }

    internal static SymmetricCirculant NearestTo(double[] toeplitzRow) => new(null, toeplitzRow);

    private static double[] Blend(double[] lags)
    {
        int size = lags.Length;
        double[] blended = LargeArrays.Uninitialized(size);
        blended[0] = lags[0];
        for (int m = 1; m <= size - m; m++)
        {
            blended[m] = blended[size - m] = lags[m] + (double)m / size * (lags[size - m] - lags[m]);
        }

        return blended;
    }

    // Doubles each sorted value from the array's upper half into its front, merging in the one or two unpaired values.
    private static void Unfold(Span<double> values, int pairs, ReadOnlySpan<double> singles)
    {
        ReadOnlySpan<double> paired = values.Slice(pairs + 1, pairs);
        foreach (double single in singles)
        {
            int larger = DescendingSort.CountAbove(paired, single);
            Vectors.Repeat(paired[..larger], values);
            values[2 * larger] = single;
            paired = paired[larger..];
            values = values[(2 * larger + 1)..];
        }

        Vectors.Repeat(paired, values);
    }

    private static void WriteEigenvector(RootsOfUnity roots, int frequency, Span<double> vector)
    {
        int size = vector.Length;
        double scale = Math.Sqrt((frequency == 0 || 2 * frequency == size ? 1.0 : 2.0) / size);
        for (int i = 0, power = 0; i < size; i++, power = (power + frequency) % size)
        {
            Complex root = roots[power];
            vector[i] = scale * (2 * frequency <= size ? root.Real : root.Imaginary);
        }
    }

    private static bool IsConstant(ReadOnlySpan<double> values)
    {
        int same = 1;
        while (same < values.Length && values[same] == values[0])
        {
            same++;
        }

        return same == values.Length;
    }

    private void HalfSpectrum(Span<double> half)
    {
        ReadOnlySpan<double> source = _toeplitzRow ?? _row;
        if (Size > 1 && IsConstant(source[1..]))
        {
            // Equicorrelation has two distinct eigenvalues, which a transform would blur with rounding.
            for (int k = 0; k < half.Length; k++)
            {
                half[k] = source[0] + (k == 0 ? Size - 1 : -1) * source[1];
            }
        }
        else
        {
            Fft.Even(source, half);
        }
    }
}
