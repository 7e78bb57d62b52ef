using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>The determinant of any square Toeplitz matrix, as the product of the pivots of an elimination.</summary>
internal static class GeneralDeterminant
{
    // Levinson's pivots are kept if its vectors are as good as pivoting would make them.
    private const double AcceptedError = 32 * Elementary.Epsilon;

    public static Determinant<T> Of<T>(Diagonals<T> diagonals, WorkMeter meter)
        where T : unmanaged, INumberBase<T>
    {
        var system = LinearSystem<T>.Of(diagonals);
        if (system is SymmetricSystem symmetric)
        {
            return (Determinant<T>)(object)SymmetricDeterminant.Of(symmetric, meter);
        }

        return diagonals.IsTriangular ? OfTriangular(system, diagonals[0], meter) : ByElimination(system, meter);
    }

    public static Determinant<T> ByElimination<T>(LinearSystem<T> system, WorkMeter meter)
        where T : unmanaged, INumberBase<T>
    {
        var routes = new SolveRoutes<T>(system);
        var solver = new CheckedSolver<T>(routes, meter);
        LongProduct<T> product = RoutePlan.SuitsBandedLu(system) && solver.RouteInUse(meter) is BandedLu<T> band
            ? band.Determinant
            : DensePivots(routes, meter.Restarted());
        product.MultiplyByPower(Scalar<T>.Of(system.Unit), system.Size);
        return new Determinant<T>(product, solver.Condition);
    }

    private static LongProduct<T> DensePivots<T>(SolveRoutes<T> routes, WorkMeter meter)
        where T : unmanaged, INumberBase<T>
    {
        LinearSystem<T> system = routes.System;

        // Past the limit, only a band can be hoped to settle in time.
        if (system.Size <= Limits.FallbackSize || BandedFactor<T>.Suits(Limits.FallbackSize, system.Diagonals.Reach))
        {
            Levinson<T> levinson = routes.Levinson(meter);
            if (levinson.IsComplete && levinson.BackwardError(system) <= AcceptedError)
            {
                return levinson.Determinant;
            }
        }

        Limits.Require(
            system.Size, Limits.FallbackSize, "the determinant of a matrix that is not real, symmetric and definite");
        return routes.Pivoting.Determinant(meter.Restarted());
    }

    // The diagonal's power is exact, so it is given however ill-conditioned the matrix is.
    private static Determinant<T> OfTriangular<T>(LinearSystem<T> system, T diagonal, WorkMeter meter)
        where T : unmanaged, INumberBase<T>
    {
        if (T.IsZero(diagonal))
        {
            throw Conditioning.Singular();
        }

        var product = new LongProduct<T>();
        product.MultiplyByPower(diagonal, system.Size);
        try
        {
            return new Determinant<T>(
                product, new CheckedSolver<T>(new SolveRoutes<T>(system), meter).Condition, isExact: true);
        }
        catch (NumericalException)
        {
            return new Determinant<T>(product, Conditioning.SingularFrom, isExact: true);
        }
    }
}
