using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// A triangular Toeplitz matrix multiplies as a power series does, so its inverse is the reciprocal series. Each step
/// of Newton's method doubles the coefficients that are known, which makes O(M log M) in all.
/// </summary>
internal static class PowerSeries
{
    /// <exception cref="NumericalException">The coefficients grow so large that the matrix is singular.</exception>
    public static DiagonalsProduct<T> Inverse<T>(LinearSystem<T> system, WorkMeter meter)
        where T : unmanaged, INumberBase<T>
    {
        bool isLower = system.Diagonals.Upper == 0;
        Diagonals<T> series = isLower ? system.Diagonals : system.Diagonals.Transposed();
        double[] reciprocal = new double[Scalar<T>.Parts];
        Split<T>.Set(reciprocal, 0, T.One / series[0]);
        while (true)
        {
            // The inverse's norm is at least the length of its first column.
            if (Conditioning.IsSingular(system.Norm * Vectors.Norm(reciprocal)))
            {
                throw Conditioning.Singular();
            }

            int known = Split<T>.Count(reciprocal), added = Math.Min(known, system.Size - known);
            if (added == 0)
            {
                var inverse = Diagonals<T>.LowerTriangular(reciprocal, known);
                return new DiagonalsProduct<T>(isLower ? inverse : inverse.Transposed());
            }

            reciprocal = Extended(series, reciprocal, added);
            meter.Advance((double)added / system.Size);
        }
    }

    // The inverse of the blocks (A, 0; B, D) has −D⁻¹·B·A⁻¹ in the lower left, and D⁻¹ is a leading block of A⁻¹.
    private static double[] Extended<T>(Diagonals<T> series, double[] reciprocal, int added)
        where T : unmanaged, INumberBase<T>
    {
        int known = Split<T>.Count(reciprocal);
        var lowerLeft = new Diagonals<T>(added, known, added - 1, known - 1);
        for (int lag = 1 - known; lag < added; lag++)
        {
            lowerLeft[lag] = -series[known + lag];
        }

        using Scratch coupling = new(Scalar<T>.Parts * added), next = new(Scalar<T>.Parts * added);
        new DiagonalsProduct<T>(lowerLeft).Multiply(reciprocal, coupling.Span);
        new DiagonalsProduct<T>(Diagonals<T>.LowerTriangular(reciprocal, added)).Multiply(coupling.Span, next.Span);
        double[] extended = LargeArrays.Uninitialized(Scalar<T>.Parts * (known + added));
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Span<double> coefficients = Split<T>.Part(extended.AsSpan(), part);
            Split<T>.Part(reciprocal.AsSpan(), part).CopyTo(coefficients);
            Split<T>.Part(next.Span, part).CopyTo(coefficients[known..]);
        }

        return extended;
    }
}
