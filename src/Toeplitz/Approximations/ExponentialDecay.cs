using Toeplitz.Fourier;

namespace Toeplitz;

/// <summary>
/// Closed forms for the row ρ^m. Each costs the same at any size and is accurate to about 1e-13 relative,
/// also as |ρ| nears 1. Residuals are squared weak norms, ‖R‖²/M with the Frobenius norm.
/// </summary>
public static class ExponentialDecay
{
    private const long LargestSize = 1L << 53;

    /// <summary>The residual of the nearest circulant.</summary>
    /// <param name="rho">From −1 to 1.</param>
    /// <param name="size">M, from 1 to 2^53.</param>
    public static double NearestResidual(double rho, long size)
    {
        Check(rho, size);
        if (size <= 2 || rho == 0)
        {
            return 0;
        }

        // The residual is (2/M²)·Σ m(M − m)(ρ^2m − ρ^M). It is taken for |ρ|; a negative ρ^M adds a positive term.
        double m = size, r = Math.Abs(rho), rate = -Math.Log(r), power = Math.Pow(r, m), weights = m * (m - 1) * (m + 1) / 6;
        double q = r * r, gap = (1 - r) * (1 + r), sum = (m + 1) * rate < 4
            ? power * SlowDecaySeries(rate, m)
            : q * (m * (1 + power * power) * gap - (1 - power * power) * (1 + q)) / (gap * gap * gap) - power * weights;
        return 2 * (rho < 0 && long.IsOddInteger(size) ? sum + 2 * power * weights : sum) / (m * m);
    }

    /// <summary>The residual of the Grenander-Szegő circulant.</summary>
    /// <inheritdoc cref="NearestResidual" path="/param"/>
    /// <exception cref="NumericalException">|ρ| is 1.</exception>
    public static double GrenanderSzegoResidual(double rho, long size)
    {
        Check(rho, size);
        RequireDecay(rho, "The Grenander-Szegő circulant");
        double power = Elementary.Power(rho, size), below = Elementary.OneMinusPower(rho, size);
        double above = power < 0 ? Elementary.OneMinusPower(-rho, size) : 1 + power;
        return size == 1 ? 0 : LeadingResidual(rho, size) * (above * above) + 2.0 * (size - 2) * (power / below) * (power / below);
    }

    /// <summary>2ρ²/(M(1 − ρ²)²), which both residuals approach as M grows.</summary>
    /// <inheritdoc cref="NearestResidual" path="/param"/>
    /// <exception cref="NumericalException">|ρ| is 1.</exception>
    public static double LeadingResidual(double rho, long size)
    {
        Check(rho, size);
        RequireDecay(rho, "The leading term of the residual");
        double ratio = rho / ((1 - rho) * (1 + rho));
        return 2 * ratio * ratio / size;
    }

    /// <summary>The nearest circulant's eigenvalue λ_k.</summary>
    /// <param name="rho">From −1 to 1.</param>
    /// <param name="size">M, from 1 to 2^53.</param>
    /// <param name="frequency">k, from 0 to M − 1.</param>
    public static double NearestEigenvalue(double rho, long size, long frequency)
    {
        Check(rho, size);
        Require.Index(frequency, size);

        // A negative ρ is |ρ| at the opposite frequency.
        double r = Math.Abs(rho), halfSine = RootsOfUnity.Exact(2 * frequency + (rho < 0 ? size : 0), 4 * size).Imaginary;
        if (halfSine == 0 && r > 0.5)
        {
            double rate = -Math.Log(r), halfSinh = Math.Sinh(rate / 2);
            return r == 1
                ? size
                : (size * (ExpRemainder(rate) - ExpRemainder(-rate)) / 2 + ExpRemainder(-size * rate)) / (2 * size * halfSinh * halfSinh);
        }

        double sineSquared = halfSine * halfSine, gapSquared = (1 - r) * (1 - r), distance = gapSquared + 4 * r * sineSquared;
        double wrapped = 2 * Elementary.OneMinusPower(rho, size) / size * r * (2 * sineSquared * (1 + r * r) - gapSquared) / distance;
        return ((1 - r) * (1 + r) + wrapped) / distance;
    }

    internal static void RequireDecay(double rho, string what)
    {
        if (Math.Abs(rho) == 1)
        {
            throw new NumericalException(NumericalFailure.Undefined, Invariant($"{what} is undefined at rho = {rho}, where the lags do not decay."));
        }
    }

    private static void Check(double rho, long size)
    {
        Require.That(Math.Abs(rho) <= 1, rho, "The correlation rho must be from -1 to 1");
        Require.That(size is >= 1 and <= LargestSize, size, "The size must be at least 1 and within the limit of 2^53");
    }

    // Σ m(M − m)(cosh a(2m − M) − 1) as a series in the rate a, which has only positive terms:
    // (M² − 1)/(4 sinh³a) · Σ over odd n ≥ 5 of ((M + 1)^(n−1) − (M − 1)^(n−1) − M(3^(n−1) − 1)/2)·a^n/n!.
    private static double SlowDecaySeries(double rate, double size)
    {
        const int Orders = 40;
        if (rate == 0)
        {
            return 0;
        }

        double difference = 0, total = 2 * rate, three = rate, one = rate, sum = 0;
        for (int n = 2; n <= Orders; n++)
        {
            double step = rate / n;
            (difference, total) = ((size * difference + total) * step, (size * total + difference) * step);
            (three, one) = (3 * three * step, one * step);
            sum += n >= 5 && int.IsOddInteger(n) ? difference - size * (three - one) / 2 : 0;
        }

        return (size - 1) * (size + 1) * sum / (4 * Math.Pow(Math.Sinh(rate), 3));
    }

    /// <summary>e^x − 1 − x.</summary>
    private static double ExpRemainder(double x)
    {
        const int Orders = 20;
        if (Math.Abs(x) > 1)
        {
            return Math.Exp(x) - 1 - x;
        }

        double sum = 0;
        for (int n = Orders; n >= 2; n--)
        {
            sum = (1 + sum) * x / n;
        }

        return sum * x;
    }
}
