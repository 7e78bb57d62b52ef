namespace Toeplitz.Matrices;

/// <summary>
/// The recurrence γ(m) = Σ φ_i·γ(m − i) + u(m) of a stationary autoregression, in extended precision.
/// </summary>
internal sealed class AutoRegression
{
    private readonly double[] _coefficients;

    // The coefficients of the best predictor of each order from 0 to p; the last of each is a partial autocorrelation.
    private readonly Extended[][] _predictors;

    private AutoRegression(double[] coefficients, Extended[][] predictors) =>
        (_coefficients, _predictors) = (coefficients, predictors);

    /// <summary>φ₁ … φ_p.</summary>
    public double[] Coefficients => _coefficients;

    public int Order => _coefficients.Length;

    /// <summary>
    /// Null if the coefficients are not stationary, which a partial autocorrelation outside (−1, 1) shows.
    /// </summary>
    public static AutoRegression? IfStationary(double[] coefficients)
    {
        var predictors = new Extended[coefficients.Length + 1][];
        var current = new Extended[coefficients.Length];
        for (int i = 0; i < current.Length; i++)
        {
            current[i] = coefficients[i];
        }

        for (int order = current.Length; order > 0; order--)
        {
            predictors[order] = current;
            Extended partial = current[^1];
            if (!(Math.Abs(partial.Value) < 1))
            {
                return null;
            }

            current = StepDown(current.AsSpan(0, order - 1), partial);
        }

        predictors[0] = [];
        return new AutoRegression(coefficients, predictors);
    }

    /// <summary>Lags 0 to p of the even sequence γ that the recurrence ties to u(0) … u(p). O(p²).</summary>
    public Extended[] FirstLags(ReadOnlySpan<Extended> forcing)
    {
        // Adding the mirrored equations lowers the order by one; the last equation of each order
        // is kept for the way back.
        var lags = new Extended[Order + 1];
        for (int order = Order; order > 0; order--)
        {
            lags[order] = forcing[order];
            forcing = StepDown(forcing[..(order + 1)], _predictors[order][^1]);
        }

        lags[0] = forcing[0];
        for (int order = 1; order <= Order; order++)
        {
            for (int i = 1; i <= order; i++)
            {
                lags[order] += _predictors[order][i - 1] * lags[order - i];
            }
        }

        return lags;
    }

    /// <summary>Σ φ_i·γ(m − i), from the values up to lag m − 1. Earlier ones than those given count as 0.</summary>
    [MethodImpl(Kernel)]
    public Extended Predict(ReadOnlySpan<Extended> past)
    {
        Extended sum = 0;
        for (int i = Math.Min(Order, past.Length); i >= 1; i--)
        {
            sum += past[^i] * _coefficients[i - 1];
        }

        return sum;
    }

    /// <summary>1 − Σ φ_i·t^i.</summary>
    public Extended Polynomial(Extended t)
    {
        Extended sum = 0;
        for (int i = Order - 1; i >= 0; i--)
        {
            sum = (sum + _coefficients[i]) * t;
        }

        return 1 - sum;
    }

    /// <summary>The weights c with γ(m + steps) = Σ c_i·γ(m + i), i &lt; p, where u is 0. O(p² log steps).</summary>
    public Extended[] Leap(long steps)
    {
        if (Order == 0)
        {
            return [];
        }

        // They are the coefficients of z^steps modulo the characteristic polynomial.
        Extended[] power = [1];
        for (int bit = (int)long.Log2(steps); bit >= 0; bit--)
        {
            int shift = (int)(steps >> bit) & 1;
            var square = new Extended[2 * Order];
            for (int i = 0; i < power.Length; i++)
            {
                for (int j = 0; j < power.Length; j++)
                {
                    square[i + j + shift] += power[i] * power[j];
                }
            }

            power = Reduce(square);
        }

        return power;
    }

    private static Extended[] StepDown(ReadOnlySpan<Extended> values, Extended partial)
    {
        Extended share = (1 - partial) * (1 + partial);
        var lower = new Extended[values.Length];
        for (int i = 0; i < lower.Length; i++)
        {
            lower[i] = (values[i] + partial * values[^(i + 1)]) / share;
        }

        return lower;
    }

    private Extended[] Reduce(Extended[] polynomial)
    {
        for (int degree = polynomial.Length - 1; degree >= Order; degree--)
        {
            for (int i = 1; i <= Order; i++)
            {
                polynomial[degree - i] += polynomial[degree] * _coefficients[i - 1];
            }
        }

        var remainder = new Extended[Order];
        Array.Copy(polynomial, remainder, Order);
        return remainder;
    }
}
