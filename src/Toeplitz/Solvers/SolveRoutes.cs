using System.Diagnostics;
using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>Carries out a <see cref="RoutePlan"/>. Each route is prepared once, when it is first needed.</summary>
/// <remarks>
/// The eliminations are also open to the determinant, which so shares them with its estimate of the condition number.
/// </remarks>
internal sealed class SolveRoutes<T>
    where T : unmanaged, INumberBase<T>
{
    private const int FormulaIterations = 30;

    private readonly List<Route> _plan;
    private readonly List<SolveRoute> _prepared = [];
    private readonly Predictor? _knownPredictor;
    private LinearMap? _definitePreconditioner;
    private Levinson<T>? _levinson;
    private PivotedCauchy<T>? _pivoting;

    public SolveRoutes(LinearSystem<T> system, Preconditioner preconditioner = Preconditioner.Automatic) =>
        (System, Preconditioner, _plan) = (system, preconditioner, RoutePlan.For(system, preconditioner));

    /// <summary>With the matrix's predictor at hand, the inverse formula beats the plain iteration.</summary>
    public SolveRoutes(LinearSystem<T> system, Predictor predictor)
        : this(system)
    {
        _knownPredictor = predictor;
        _plan.Remove(Route.ConjugateGradients);
    }

    public LinearSystem<T> System { get; }

    public Preconditioner Preconditioner { get; }

    public int Count => _plan.Count;

    public PivotedCauchy<T> Pivoting => _pivoting ??= new PivotedCauchy<T>(System);

    private SymmetricSystem Symmetric => (SymmetricSystem)(object)System;

    private LinearMap DefinitePreconditioner => _definitePreconditioner ??= System is SymmetricSystem symmetric
        ? Preconditioners.For(symmetric, Preconditioner)
        : Preconditioners.Nearest(System.Diagonals, definite: true);

    public Levinson<T> Levinson(WorkMeter meter) => _levinson ??= new Levinson<T>(System.Diagonals, meter);

    /// <summary>The route at this place in the plan.</summary>
    public SolveRoute Get(int index, WorkMeter meter)
    {
        lock (_prepared)
        {
            while (_prepared.Count <= index)
            {
                _prepared.Add(Prepare(_plan[_prepared.Count], meter));
            }

            return _prepared[index];
        }
    }

    private SolveRoute Prepare(Route route, WorkMeter meter) => route switch
    {
        Route.BandedCholesky => PrepareBandedCholesky(meter),
        Route.BandedLu => new BandedLu<T>(System.Diagonals, meter),
        Route.PowerSeries => Shortcut(PowerSeries.Inverse(System, meter).Multiply, SolveAlgorithm.Triangular),
        Route.ConjugateGradients => new ConjugateGradients(System, DefinitePreconditioner, StepsFor(route)),
        Route.Minres => new Minres(System, DefinitePreconditioner, StepsFor(route)),
        Route.Gmres =>
            new Gmres<T>(System, Preconditioners.Nearest(System.Diagonals, definite: false), StepsFor(route)),
        Route.SchurInverse => PrepareSchurInverse(meter),
        Route.LevinsonInverse => PrepareLevinsonInverse(meter),
        Route.DefiniteLevinson => new DefiniteLevinson(Symmetric.Row.Lags),
        Route.PivotedInverse => Shortcut(Pivoting.Inverse(meter).Apply, SolveAlgorithm.PivotedCauchy),
        Route.Pivoting => Pivoting,
        _ => throw new UnreachableException(),
    };

    // A formula that refinement cannot take to the last digits is spoilt, and the routes after it do better.
    private InverseRoute Shortcut(LinearMap inverse, SolveAlgorithm algorithm) => new(inverse, algorithm)
    {
        AcceptedError = System.Size <= Limits.FallbackSize ? 8 * Elementary.Epsilon : Check.AcceptedError,
    };

    private int StepsFor(Route iteration) => RoutePlan.StepsFor(iteration, System, Preconditioner);

    private SolveRoute PrepareBandedCholesky(WorkMeter meter)
    {
        var cholesky = new BandedCholesky(Symmetric.BandLags, System.Size, meter);
        if (cholesky.IsComplete)
        {
            return cholesky;
        }

        System.RefuseIfPlainlySingular();
        return SolveRoute.Blocked;
    }

    private SolveRoute PrepareSchurInverse(WorkMeter meter)
    {
        try
        {
            if ((_knownPredictor ?? Predictor.Of(Symmetric, meter)) is not Predictor predictor)
            {
                return SolveRoute.Blocked;
            }

            LinearMap inverse = InverseFormula.Of(predictor).Apply;
            return new ConjugateGradients(System, inverse, FormulaIterations, SolveAlgorithm.GohbergSemencul);
        }
        catch (NumericalException)
        {
            // Past its limit; a later route may still succeed.
            return SolveRoute.Blocked;
        }
    }

    private SolveRoute PrepareLevinsonInverse(WorkMeter meter)
    {
        Levinson<T> levinson = Levinson(meter);
        return levinson.IsComplete ? Shortcut(levinson.Inverse().Apply, SolveAlgorithm.Levinson) : SolveRoute.Blocked;
    }
}
