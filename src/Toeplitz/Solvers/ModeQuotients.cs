using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// What a square matrix does to the Fourier modes, from its Rayleigh quotients on a grid of frequencies. They are all
/// turned by the angle that makes the diagonal positive.
/// </summary>
/// <param name="Largest">The largest magnitude, which is at most the norm.</param>
/// <param name="Least">The least magnitude.</param>
/// <param name="Weakest">The frequency that has it.</param>
/// <param name="LeastReal">The least real part.</param>
/// <param name="Count">The number of frequencies.</param>
internal readonly record struct ModeQuotients(double Largest, double Least, int Weakest, double LeastReal, int Count)
{
    private const int FewestModes = 32;
    private const int ModesPerDiagonal = 64;

    public static ModeQuotients Of<T>(Diagonals<T> diagonals)
        where T : unmanaged, INumberBase<T>
    {
        long wanted = Math.Min((long)ModesPerDiagonal * diagonals.Width, diagonals.Rows);
        int count = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestModes, wanted));
        using var column = new Scratch((long)Scalar<T>.Parts * count);
        diagonals.WrapSums(1.0 / diagonals.Rows, column.Span);
        return OfCirculant(column.Span, diagonals[0]);
    }

    /// <summary>
    /// A lower bound on the least singular value, or a value of at most 0 if there is none. The real part of
    /// the symbol bounds that of every Rayleigh quotient, and a circulant that contains the matrix has the
    /// symbol's values as eigenvalues.
    /// </summary>
    public static double BoundByEmbedding<T>(Diagonals<T> diagonals)
        where T : unmanaged, INumberBase<T>
    {
        int length = Recipe.FastLength((long)diagonals.Rows + diagonals.Reach);
        using var column = Scratch.Zeroed((long)Scalar<T>.Parts * length);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> band = diagonals.Band(part), wrapped = Split<T>.Part(column.Span, part);
            band[diagonals.Upper..].CopyTo(wrapped);
            band[..diagonals.Upper].CopyTo(wrapped[^diagonals.Upper..]);
        }

        return OfCirculant(column.Span, diagonals[0]).LeastReal;
    }

    /// <summary>
    /// The same bound with no long transform, as a narrow band's symbol is near the quotients and
    /// bends little between them.
    /// </summary>
    public double BoundByCurvature<T>(Diagonals<T> diagonals)
        where T : unmanaged, INumberBase<T>
    {
        double bound = LeastReal;
        for (int lag = -diagonals.Upper; lag <= diagonals.Lower; lag++)
        {
            double halfStep = Math.PI * lag / Count;
            bound -= Scalar<T>.Abs(diagonals[lag]) * ((double)Math.Abs(lag) / diagonals.Rows + halfStep * halfStep / 2);
        }

        return bound;
    }

    [MethodImpl(Kernel)]
    private static ModeQuotients OfCirculant<T>(Span<double> column, T diagonal)
        where T : unmanaged, INumberBase<T>
    {
        int count = Split<T>.Count(column), distinct = Scalar<T>.IsComplex ? count : count / 2 + 1;
        using var spectrum = new Scratch(2L * distinct);
        Span<double> re = spectrum.Span[..distinct], im = spectrum.Span[distinct..];
        if (Scalar<T>.IsComplex)
        {
            column.CopyTo(spectrum.Span);
            Fft.Complex(re, im);
        }
        else
        {
            Fft.Real(column, re, im);
        }

        Complex turn = T.IsZero(diagonal) ? 0 : Scalar<T>.ToComplex(diagonal) / Scalar<T>.Abs(diagonal);
        double largest = 0, least = double.PositiveInfinity, leastReal = double.PositiveInfinity;
        int weakest = 0;
        for (int k = 0; k < distinct; k++)
        {
            double square = re[k] * re[k] + im[k] * im[k];
            largest = double.MaxNative(largest, square);
            leastReal = double.MinNative(leastReal, re[k] * turn.Real + im[k] * turn.Imaginary);
            if (square < least)
            {
                (least, weakest) = (square, k);
            }
        }

        return new ModeQuotients(Math.Sqrt(largest), Math.Sqrt(least), weakest, leastReal, count);
    }
}
