using Toeplitz.Eigenvalues;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// The determinant of a real symmetric matrix. Each method has a cheap estimate of the condition number. Where that is
/// in doubt, <see cref="CheckedSolver{T}"/> decides, so that a matrix has a determinant exactly when it can be solved.
/// </summary>
internal static class SymmetricDeterminant
{
    // Eigenvalues this far apart need no second opinion.
    private const double PlainlySingular = 10 * Conditioning.SingularFrom;

    public static Determinant<double> Of(SymmetricSystem system, WorkMeter meter)
    {
        if (IsEquicorrelated(system))
        {
            return OfEquicorrelated(system.Matrix);
        }

        // A tridiagonal or circulant row's eigenvalues are cheaper than its predictor, and work at any size.
        ClosedFormSpectrum? closedForm = ClosedFormSpectrum.Of(system.Matrix);
        if (closedForm is null or ExponentialSpectrum
            && Predictor.Of(system, meter, forDeterminant: true) is Predictor predictor)
        {
            return OfDefinite(system, predictor, meter);
        }

        return closedForm is null ? OfIndefinite(system, meter.Restarted()) : OfClosedForm(system, closedForm, meter);
    }

    /// <summary>For a matrix that is definite, once its sign is that of its diagonal.</summary>
    public static Determinant<double> OfDefinite(SymmetricSystem system, Predictor predictor, WorkMeter meter)
    {
        if (IsEquicorrelated(system))
        {
            return OfEquicorrelated(system.Matrix);
        }

        var product = new LongProduct<double>();
        product.MultiplyByExponential(predictor.LogDeterminant);
        product.MultiplyByPower(system.Unit, system.Size);
        ConditionBounds bounds = predictor.BoundCondition(system);
        bool isExact = system.Matrix.Model is Ar1Model;
        if (isExact || bounds.AreTelling)
        {
            return new Determinant<double>(product, bounds.Estimate, isExact);
        }

        double condition = bounds.Upper < Conditioning.DoubtfulFrom
            ? new CheckedSolver<double>(new SolveRoutes<double>(system, predictor), meter.Restarted()).Condition
            : SolversVerdict(bounds.Estimate, system, meter);
        return new Determinant<double>(product, condition);
    }

    private static bool IsEquicorrelated(SymmetricSystem system)
    {
        ReadOnlySpan<double> others = system.Matrix.FirstRow[1..];
        return others.IsEmpty || !others.ContainsAnyExcept(others[0]);
    }

    // The row (a, b, b, …) has the eigenvalue a + (M − 1)·b, and a − b for all the rest. One rounding gives each, so
    // neither is judged against the other: it is 0 only if its own terms cancel.
    private static Determinant<double> OfEquicorrelated(SymmetricToeplitz matrix)
    {
        int others = matrix.Size - 1;
        double diagonal = matrix.FirstRow[0], rest = others > 0 ? matrix.FirstRow[1] : 0;
        double single = Math.FusedMultiplyAdd(others, rest, diagonal), repeated = diagonal - rest;
        double least = Math.Min(Math.Abs(single), Math.Abs(repeated));
        double largest = Math.Max(Math.Abs(single), Math.Abs(repeated));
        if (Conditioning.IsSingular(2 * Math.Abs(diagonal) / least))
        {
            throw Conditioning.Singular();
        }

        var product = new LongProduct<double>();
        product.MultiplyByPower(single, 1);
        product.MultiplyByPower(repeated, others);
        return new Determinant<double>(product, largest / least, isExact: true);
    }

    private static Determinant<double> OfClosedForm(
        SymmetricSystem system, ClosedFormSpectrum spectrum, WorkMeter meter)
    {
        double[] eigenvalues = spectrum.Eigenvalues(0, system.Size, meter);
        double spread = Spread(eigenvalues);
        if (!(spread < PlainlySingular))
        {
            throw Conditioning.Singular();
        }

        double condition = spread < Conditioning.DoubtfulFrom ? spread : SolversVerdict(spread, system, meter);
        return new Determinant<double>(Product(eigenvalues), condition);
    }

    private static Determinant<double> OfIndefinite(SymmetricSystem system, WorkMeter meter)
    {
        system.RefuseIfPlainlySingular();
        if (RoutePlan.SuitsBandedLu(system))
        {
            return GeneralDeterminant.ByElimination(system, meter);
        }

        if (system.Size > Limits.EigenvaluesSize)
        {
            throw new NumericalException(
                NumericalFailure.NotConverged,
                "The matrix is indefinite or singular to working precision, and "
                + Invariant($"the size {system.Size:N0} is past the limit of {Limits.EigenvaluesSize:N0} ")
                + "for such a determinant.");
        }

        double[] eigenvalues = system.Matrix.Eigenvalues(meter, advice: "");
        double spread = Spread(eigenvalues);
        if (spread < Conditioning.DoubtfulFrom)
        {
            return new Determinant<double>(Product(eigenvalues), spread);
        }

        // The least eigenvalue is within its own rounding error of 0, and pivots are more accurate.
        return GeneralDeterminant.ByElimination(system, meter.Restarted());
    }

    /// <summary>
    /// The condition number as a solve finds it; the estimate in doubt stands only where no solve is within reach.
    /// </summary>
    /// <exception cref="NumericalException">The matrix is singular.</exception>
    private static double SolversVerdict(double estimate, SymmetricSystem system, WorkMeter meter)
    {
        try
        {
            return new CheckedSolver<double>(new SolveRoutes<double>(system), meter.Restarted()).Condition;
        }
        catch (NumericalException exception) when (exception.Failure == NumericalFailure.NotConverged)
        {
            return Conditioning.IsSingular(estimate) ? throw Conditioning.Singular() : estimate;
        }
    }

    [MethodImpl(Kernel)]
    private static double Spread(double[] eigenvalues)
    {
        double least = double.PositiveInfinity;
        foreach (double value in eigenvalues)
        {
            least = double.MinNative(least, Math.Abs(value));
        }

        return Vectors.MaxAbs(eigenvalues) / least;
    }

    // They are brought near 1 first, since one huge or tiny factor could overflow the product.
    [MethodImpl(Kernel)]
    private static LongProduct<double> Product(double[] eigenvalues)
    {
        double scale = Elementary.UnitScale(Vectors.MaxAbs(eigenvalues));
        var product = new LongProduct<double>();
        foreach (double value in eigenvalues)
        {
            product.Multiply(value * scale);
        }

        product.MultiplyByPower(1 / scale, eigenvalues.Length);
        return product;
    }
}
