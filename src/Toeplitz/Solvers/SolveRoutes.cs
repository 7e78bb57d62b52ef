namespace Toeplitz.Solvers;

/// <summary>The routes to try for a matrix, in order. Each is prepared when it is first needed, and may turn out not to apply.</summary>
internal sealed class SolveRoutes
{
    /// <summary>The measured crossover from Levinson's recursion to the iteration.</summary>
    public const int LargestDirectSize = 200;

    private const int FormulaIterations = 30;
    private const int LongIteration = 2000;

    private readonly List<Func<WorkMeter, SolveRoute?>> _makers = [];
    private readonly List<SolveRoute?> _made = [];
    private readonly LinearSystem _system;
    private (Predictor? Value, bool Known) _predictor;

    /// <param name="system">The matrix.</param>
    /// <param name="choice">The preconditioner.</param>
    /// <param name="known">The matrix's predictor, if it is at hand; then the inverse formula comes first.</param>
    public SolveRoutes(LinearSystem system, Preconditioner choice, Predictor? known = null)
    {
        (_system, _predictor) = (system, (known, known is not null));
        int size = system.Size;
        bool chosen = choice != Preconditioner.Automatic, iterate = known is null && (chosen || size > LargestDirectSize);
        bool small = size <= Limits.FallbackSize;
        var preconditioner = new Lazy<LinearMap>(() => Preconditioners.For(system, choice));

        // An iteration gets about the time that the next route would take, unless the caller asked for it or it is the last hope.
        int definiteSteps = chosen ? LongIteration : 100;
        int indefiniteSteps = chosen || !small ? LongIteration : Math.Clamp(size / 40, 30, LongIteration);
        if (iterate && system.MayBeDefinite)
        {
            _makers.Add(_ => new ConjugateGradients(system, preconditioner.Value, definiteSteps));
        }

        if (size > LargestDirectSize)
        {
            _makers.Add(meter => Predictor(meter) is Predictor found
                ? new ConjugateGradients(system, InverseFormula.Of(found).Apply, FormulaIterations, SolveAlgorithm.GohbergSemencul)
                : null);
        }

        _makers.Add(
            meter => small && system.MayBeDefinite && (size <= LargestDirectSize || Predictor(meter) is not null)
                ? new Levinson(system.Row.Lags)
                : null);
        if (iterate)
        {
            _makers.Add(_ => new Minres(system, preconditioner.Value, indefiniteSteps));
        }

        _makers.Add(_ => small ? new PivotedCauchy(system) : null);
    }

    public int Count => _makers.Count;

    public SolveRoute? Get(int index, WorkMeter meter)
    {
        lock (_made)
        {
            while (_made.Count <= index)
            {
                _made.Add(_makers[_made.Count](meter));
            }

            return _made[index];
        }
    }

    private Predictor? Predictor(WorkMeter meter)
    {
        try
        {
            _predictor = _predictor.Known ? _predictor : (Solvers.Predictor.Of(_system, meter), true);
        }
        catch (NumericalException)
        {
            // Past its limit; a later route may still succeed.
            _predictor = (null, true);
        }

        return _predictor.Value;
    }
}
