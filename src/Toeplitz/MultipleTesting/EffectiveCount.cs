namespace Toeplitz;

/// <summary>
/// The published estimators of the effective number of tests, from the eigenvalues λ of an M × M correlation matrix. All are heuristics.
/// </summary>
public enum CountMethod
{
    /// <summary>1 + (M − 1)(1 − var(λ)/M), the same as Nyholt's. It needs no eigenvalues.</summary>
    Cheverud,

    /// <summary>Σ [1(|λ| ≥ 1) + |λ| − ⌊|λ|⌋], where a value within 1e-8 of an integer counts as that integer.</summary>
    LiJi,

    /// <summary>The fewest eigenvalues that hold strictly more than a given share of the sum.</summary>
    Gao,

    /// <summary>(Σ√λ)²/Σλ, over the eigenvalues that are positive beyond rounding.</summary>
    Galwey,

    /// <summary>Σ_i 1/Σ_j |r_ij|⁷. It needs the entries, and no eigenvalues.</summary>
    Chen,
}

/// <summary>An effective number of tests, and the corrections for multiple testing that follow from it.</summary>
public sealed class EffectiveCount
{
    /// <summary>How close below an integer a computed value may be and still count as that integer.</summary>
    internal const double IntegerGuard = 1e-8;

    internal EffectiveCount(double value) => Value = Math.Max(1, value);

    /// <summary>The count, unrounded, and at least 1.</summary>
    public double Value { get; }

    /// <summary>The count rounded down, as R's poolr reports it; 0.9999999999999999 is taken as 1.</summary>
    public int Floored => (int)Floor(Value);

    /// <summary>The per-test level 1 − (1 − α)^(1/count) for a family-wise level α.</summary>
    public double SidakThreshold(double alpha = 0.05) => -Elementary.ExpMinusOne(Elementary.LogOnePlus(-Level(alpha)) / Value);

    /// <summary>The per-test level α/count for a family-wise level α.</summary>
    public double BonferroniThreshold(double alpha = 0.05) => Level(alpha) / Value;

    /// <summary>The adjusted p-value 1 − (1 − p)^count, accurate for the smallest p too.</summary>
    public double SidakAdjust(double pValue) => 0 - Elementary.ExpMinusOne(Value * Elementary.LogOnePlus(-Probability(pValue)));

    /// <summary>The adjusted p-value min(1, count·p).</summary>
    public double BonferroniAdjust(double pValue) => Math.Min(1, Value * Probability(pValue));

    /// <summary>−log10 of <see cref="SidakAdjust"/>, from −log10 p, which reaches far below the least double.</summary>
    public double SidakAdjustMinusLog10(double minusLog10P) =>
        minusLog10P > 100
            ? BonferroniAdjustMinusLog10(minusLog10P)
            : 0 - Math.Log10(SidakAdjust(double.Exp10(-minusLog10P)));

    /// <summary>−log10 of <see cref="BonferroniAdjust"/>, from −log10 p.</summary>
    public double BonferroniAdjustMinusLog10(double minusLog10P)
    {
        Require.That(minusLog10P >= 0, minusLog10P, "Minus the logarithm of a p-value must be at least 0");
        return Math.Max(0, minusLog10P - Math.Log10(Value));
    }

    internal static double Floor(double value) => Math.Floor(value + Math.Max(IntegerGuard, 1e-13 * value));

    internal static double Level(double alpha)
    {
        Require.That(alpha is > 0 and < 1, alpha, "The level alpha must be strictly between 0 and 1");
        return alpha;
    }

    internal static double Probability(double pValue)
    {
        Require.That(pValue is >= 0 and <= 1, pValue, "A p-value must be from 0 to 1");
        return pValue;
    }
}
