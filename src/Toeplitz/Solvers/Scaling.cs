using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// Solvers work on a matrix and a right-hand side whose entries are near 1. Powers of two take them there and back.
/// </summary>
internal static class Scaling
{
    private static readonly double SubnormalFactor = Math.ScaleB(1, 1023);

    /// <summary>
    /// Writes the values in split form with the largest near 1, and returns the factor that was used.
    /// </summary>
    public static double Normalize<T>(ReadOnlySpan<T> values, Span<double> scaled)
        where T : unmanaged, INumberBase<T>
    {
        double factor = Elementary.UnitScale(Scalar<T>.LargestPart(values));
        Split<T>.From(values, scaled, factor);
        return factor;
    }

    /// <summary>Writes the solution of the system as it was before scaling.</summary>
    /// <param name="scaled">The scaled system's solution, which is overwritten.</param>
    /// <param name="sideFactor">What the right-hand side was multiplied by.</param>
    /// <param name="matrixUnit">What the matrix was divided by.</param>
    /// <param name="solution">Takes the result.</param>
    public static void Restore<T>(Span<double> scaled, double sideFactor, double matrixUnit, Span<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        const int LargestExponent = 1000;
        int exponent = -Math.ILogB(sideFactor) - Math.ILogB(matrixUnit);
        double largest = Vectors.MaxAbs(scaled), restored = Math.ScaleB(largest, exponent);

        // A subnormal solution has lost digits, unless its right-hand side had no more.
        bool isAsPreciseAsItsSide = double.IsSubnormal(restored) && sideFactor >= SubnormalFactor;
        if (largest != 0 && !double.IsNormal(restored) && !isAsPreciseAsItsSide)
        {
            throw OutOfRange();
        }

        // The whole factor may be out of range where the solution is not.
        for (int sign = Math.Sign(matrixUnit); exponent != 0 || sign < 0; sign = 1)
        {
            int step = Math.Clamp(exponent, -LargestExponent, LargestExponent);
            Vectors.Scale(Math.ScaleB(sign, step), scaled, scaled);
            exponent -= step;
        }

        Split<T>.Join(scaled, solution);
    }

    public static NumericalException OutOfRange() =>
        new(NumericalFailure.Undefined,
            "The solution is out of a double's range; rescale the matrix or the right-hand side.");
}
