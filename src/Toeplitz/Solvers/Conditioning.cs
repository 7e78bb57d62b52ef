namespace Toeplitz.Solvers;

/// <summary>A range that holds a condition number.</summary>
internal readonly record struct ConditionBounds(double Lower, double Upper)
{
    public static ConditionBounds Unknown => new(1, double.PositiveInfinity);

    /// <summary>
    /// Whether the estimate is within a factor of 4, and the matrix surely not singular, so that no solve need tell.
    /// </summary>
    public bool AreTelling => Upper <= 16 * Lower && Upper < Conditioning.DoubtfulFrom;

    public double Estimate => Math.Sqrt(Lower * Upper);
}

/// <summary>
/// What a condition number means: the one definition of "singular", and the words for a result with few digits.
/// </summary>
internal static class Conditioning
{
    /// <summary>
    /// From this condition number on, a matrix counts as singular: rounding its entries could make it so.
    /// </summary>
    public const double SingularFrom = 1e15;

    /// <summary>
    /// From here on a rough estimate cannot tell which side of <see cref="SingularFrom"/> a matrix is on.
    /// </summary>
    public const double DoubtfulFrom = 1e13;

    private const int EnoughDigits = 6;

    public static bool IsSingular(double condition) => !(condition < SingularFrom);

    /// <summary>An estimate, kept within what it can mean.</summary>
    public static double Reported(double condition) => IsSingular(condition) ? SingularFrom : Math.Max(1, condition);

    public static NumericalException Singular() =>
        new(NumericalFailure.Singular,
            "The matrix is singular to working precision. "
            + "For a covariance, adding a small value to the first entry (a nugget) mends that.");

    /// <summary>A sentence if fewer than about six digits of the result can be trusted, and null otherwise.</summary>
    public static string? Warning(double condition, string result)
    {
        double digits = -Math.Log10(condition * Elementary.Epsilon);
        if (digits >= EnoughDigits)
        {
            return null;
        }

        string trusted = (int)digits switch
        {
            0 => $"perhaps no digit of the {result} can be trusted",
            1 => $"only about 1 digit of the {result} can be trusted",
            int count => Invariant($"only about {count} digits of the {result} can be trusted"),
        };
        return Invariant($"The matrix is ill-conditioned (condition number about {condition:0e0}), so {trusted}.");
    }
}
