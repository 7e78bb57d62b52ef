using Toeplitz.LinearAlgebra;

namespace Toeplitz.Eigenvalues;

/// <summary>
/// An approximate inverse of σ − A, which is of no use for eigenvalues from <paramref name="Ceiling"/> up.
/// </summary>
internal sealed record ShiftedInverse(LinearMap Product, double Ceiling);

/// <summary>A matrix, and when to stop: at residuals within the tolerance, or when it may not go on.</summary>
internal sealed record DavidsonProblem(
    int Size, LinearMap Matrix, ShiftedInverse? Preconditioner, double Tolerance, Func<IterationPace, bool> MayGoOn);

/// <summary>
/// Block Davidson iteration: the search space grows by the preconditioned residuals of its best vectors. With no
/// preconditioner it is a block Krylov space. A random block of starting vectors finds repeated eigenvalues too.
/// </summary>
internal sealed unsafe class Davidson<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private readonly DavidsonProblem _problem;
    private readonly Parity _parity;
    private readonly int _wanted;
    private readonly SearchSpace<TV> _space;
    private readonly Scratch _full;
    private readonly ScratchBlock _ritz;
    private readonly ScratchBlock _earlierRitz;
    private readonly List<(int Products, double DigitsToGo)> _history = [];
    private ShiftedInverse? _preconditioner;
    private int _products;

    private Davidson(DavidsonProblem problem, Parity parity, int wanted)
    {
        (_problem, _parity, _wanted) = (problem, parity, wanted);
        _preconditioner = problem.Preconditioner;
        int capacity = 5 * wanted + 12;
        _space = new SearchSpace<TV>(parity.Size, capacity);
        _full = new Scratch(problem.Size);
        (_ritz, _earlierRitz) = (new ScratchBlock(capacity, capacity), new ScratchBlock(wanted, capacity));
    }

    /// <summary>The largest eigenpairs of one parity, largest first, or null if they did not converge.</summary>
    public static BlockEigensystem? Largest(DavidsonProblem problem, Parity parity, int count, WorkMeter meter)
    {
        using var iteration = new Davidson<TV>(problem, parity, count);
        return iteration.Run(meter);
    }

    public void Dispose()
    {
        _space.Dispose();
        _full.Dispose();
        _ritz.Dispose();
        _earlierRitz.Dispose();
    }

    private BlockEigensystem? Run(WorkMeter meter)
    {
        var random = new RandomStream(seed: 1, stream: _parity.Sign);
        for (int i = 0; i <= _wanted; i++)
        {
            random.FillSigned(_space.Candidate(i));
        }

        double progress = 0;
        for (int candidates = _wanted + 1; Extend(candidates);)
        {
            double[] values = _space.RitzPairs(_ritz.Block);
            if (values[_wanted - 1] >= _preconditioner?.Ceiling)
            {
                _preconditioner = null;
            }

            if (_space.Count + _wanted > _space.Capacity)
            {
                Restart();
            }

            _earlierRitz.Block.Clear(_wanted, _space.Capacity);
            _ritz.Block.CopyTo(_earlierRitz.Block, _wanted, _space.Count);
            _space.WriteResiduals(_ritz.Block, values, _wanted);
            candidates = KeepUnconverged(out double worst);
            if (candidates == 0)
            {
                return Checked(values[.._wanted]);
            }

            double digitsToGo = Math.Log10(2 * worst / _problem.Tolerance);
            double reached = Math.Clamp(1 - digitsToGo / 13, progress, 1);
            meter.Advance(reached - progress);
            progress = reached;
            if (!_problem.MayGoOn(Pace(digitsToGo)))
            {
                break;
            }
        }

        return null;
    }

    // Judged by the later half of the steps so far.
    private IterationPace Pace(double digitsToGo)
    {
        double least = _history.Count == 0 ? digitsToGo : Math.Min(digitsToGo, _history[^1].DigitsToGo);
        _history.Add((_products, least));
        (int earlierProducts, double earlierDigits) = _history[(_history.Count - 1) / 2];
        double gained = earlierDigits - least;
        return new IterationPace(
            _products, gained > 0 ? least / gained * (_products - earlierProducts) : double.PositiveInfinity);
    }

    private bool Extend(int candidates)
    {
        for (int i = 0; i < candidates && _preconditioner is not null; i++)
        {
            Apply(_preconditioner.Product, _space.Candidate(i), _space.Candidate(i));
        }

        return _space.Extend(candidates, (vector, image) => Apply(_problem.Matrix, vector, image));
    }

    // The previous step's best vectors stay too: like the direction in conjugate gradients, they keep the pace across the restart.
    private void Restart()
    {
        int best = 2 * _wanted + 2;
        _earlierRitz.Block.CopyTo(_ritz.Block.From(best, 0), _wanted, _space.Count);
        _space.Restrict(_ritz.Block, best + _wanted);
        _ritz.Block.Clear(_wanted, _space.Count);
        for (int i = 0; i < _wanted; i++)
        {
            _ritz.Block[i][i] = 1;
        }
    }

    // The margin of 2 leaves room for the drift that the final check would expose.
    private int KeepUnconverged(out double worst)
    {
        int kept = 0;
        worst = 0;
        for (int i = 0; i < _wanted; i++)
        {
            double residual = Vectors.Norm(_space.Candidate(i));
            worst = Math.Max(worst, residual);
            if (residual > _problem.Tolerance / 2)
            {
                Vectors.Scale(1 / residual, _space.Candidate(i), _space.Candidate(kept++));
            }
        }

        return kept;
    }

    private BlockEigensystem? Checked(double[] values)
    {
        _space.Restrict(_ritz.Block, _wanted);
        double[] halves = LargeArrays.Uninitialized(_wanted * _parity.Size);
        for (int i = 0; i < _wanted; i++)
        {
            Span<double> vector = halves.AsSpan(i * _parity.Size, _parity.Size), residual = _space.Candidate(0);
            Vectors.Scale(1 / Vectors.Norm(_space.Vector(i)), _space.Vector(i), vector);
            Apply(_problem.Matrix, vector, residual);
            values[i] = Vectors.Dot(vector, residual);
            Vectors.Combine(1, residual, -values[i], vector, residual);
            if (!(Vectors.Norm(residual) <= _problem.Tolerance))
            {
                return null;
            }
        }

        return new BlockEigensystem(_parity, values, halves);
    }

    private void Apply(LinearMap matrix, ReadOnlySpan<double> half, Span<double> image)
    {
        _products++;
        _parity.Expand(half, _full.Span);
        matrix(_full.Span, _full.Span);
        _parity.Project(_full.Span, image);
    }
}
