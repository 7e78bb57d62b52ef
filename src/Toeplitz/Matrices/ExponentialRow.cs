namespace Toeplitz.Matrices;

/// <summary>The row ρ₀·(±exp(−rate))^m. The rate, unlike the correlation, keeps its relative accuracy as that nears 1.</summary>
internal sealed record ExponentialRow(double Variance, double Rate, bool Alternates)
{
    private const double Rounding = 32 * Elementary.Epsilon;

    /// <summary>|ρ|.</summary>
    public double Decay => Math.Exp(-Rate);

    /// <summary>1 − ρ², without cancellation.</summary>
    public double InnovationShare => -Elementary.ExpMinusOne(-2 * Rate);

    /// <summary>The matrix's row in this form, if it has it: the differences add up to a few ulps of the row's absolute sum.</summary>
    public static ExponentialRow? Fit(SymmetricToeplitz matrix)
    {
        if (matrix.Model is Ar1Model { Rho: not 0 } model)
        {
            return new ExponentialRow(1, Math.Abs(Math.Log(Math.Abs(model.Rho))), model.Rho < 0);
        }

        ReadOnlySpan<double> row = matrix.FirstRow;
        if (row.Length < 2 || Math.Abs(row[1] / row[0]) is not (> 0 and <= 1))
        {
            return null;
        }

        // The rate is best determined where the row has fallen by about a factor e.
        int far = (int)Math.Clamp(1 / (1 - Math.Abs(row[1] / row[0])), 1, row.Length - 1);
        double rate = -Math.Log(Math.Abs(row[far] / row[0])) / far, sign = Math.Sign(row[1] / row[0]), signed = 1;
        double allowed = Rounding * far, error = 0;
        for (int m = 1; m < row.Length && error <= allowed; m++)
        {
            signed *= sign;
            error += Math.Abs(row[m] / row[0] - (rate * m < 745 ? signed * Math.Exp(-rate * m) : 0));
        }

        return error <= allowed && rate >= 0 && double.IsFinite(rate) ? new ExponentialRow(row[0], Math.Abs(rate), sign < 0) : null;
    }
}
