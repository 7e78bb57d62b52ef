using System.Numerics;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// Damped least squares as a plain problem S·z ≈ c. For a tall matrix, S is the <see cref="DampedMatrix{T}"/> K and c
/// is b with zeros after it. For a wide one, S is Kᴴ and c is b, and x is the first part of the shortest z. Either way
/// a preconditioner can act on the short side without changing the answer, provided that K has full rank.
/// </summary>
internal sealed class LeastSquaresSolver<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>Up to this many columns, running LSQR to its end costs less than preconditioning it.</summary>
    private const int MostPlainColumns = 100;

    private const int FewSteps = 30;
    private const int PreconditionedSteps = 2000;
    private const int PlainSteps = 10_000;
    private const double LargestDamping = 1e140;

    private readonly DampedMatrix<T> _matrix;
    private readonly double _unit;
    private readonly Lazy<Preconditioning> _preconditioning;

    private LeastSquaresSolver(Diagonals<T> diagonals, double damping, WorkMeter meter)
    {
        Diagonals<T> scaled = diagonals.Normalized(out _unit);
        if (damping / _unit > LargestDamping)
        {
            throw new NumericalException(
                NumericalFailure.Undefined, "The damping is more than 1e140 times the matrix's entries.");
        }

        _matrix = new DampedMatrix<T>(scaled, damping / _unit);
        _preconditioning = new Lazy<Preconditioning>(() => Precondition(meter.Part(0)));
    }

    private enum Stage
    {
        /// <summary>A few plain steps, which finish a matrix that is well conditioned or of low rank.</summary>
        Brief,

        Preconditioned,

        /// <summary>Plain steps to the end, which need no full rank.</summary>
        Plain,
    }

    private int SideLength => _matrix.IsWide ? _matrix.ShortLength : _matrix.LongLength;

    private int UnknownLength => _matrix.IsWide ? _matrix.LongLength : _matrix.ShortLength;

    private LinearMap Multiply => _matrix.IsWide ? _matrix.MultiplyAdjoint : _matrix.Multiply;

    private LinearMap MultiplyAdjoint => _matrix.IsWide ? _matrix.Multiply : _matrix.MultiplyAdjoint;

    private Stage[] Stages =>
        _matrix.Columns <= MostPlainColumns ? [Stage.Plain] : [Stage.Brief, Stage.Preconditioned, Stage.Plain];

    public static SolveReport SolveAll(Diagonals<T> diagonals, double damping, ColumnBatch<T> batch, WorkMeter meter)
    {
        if (damping == 0 && diagonals.Rows == diagonals.Columns)
        {
            try
            {
                return CheckedSolver<T>.SolveAll(new SolveRoutes<T>(LinearSystem<T>.Of(diagonals)), batch, meter);
            }
            catch (NumericalException exception) when (exception.Failure == NumericalFailure.Singular)
            {
                meter = meter.Restarted();
            }
        }

        var solver = new LeastSquaresSolver<T>(diagonals, damping, meter);
        var reports = new SolveReport[batch.Count];
        WorkMeter each = meter.Part(1.0 / batch.Count);
        batch.ForEach((index, side, solution) => reports[index] = solver.Solve(side, solution, each));
        Check worst = Check.Worst(Array.ConvertAll(reports, report => report.Check));
        return new SolveReport(worst, reports.Max(report => report.Condition));
    }

    private SolveReport Solve(ReadOnlySpan<T> rightHandSide, Span<T> solution, WorkMeter meter)
    {
        using Scratch side = Scratch.Zeroed(SideLength), unknowns = new(UnknownLength);
        using Scratch b = new(Scalar<T>.Parts * rightHandSide.Length), x = new(Scalar<T>.Parts * solution.Length);
        double factor = Scaling.Normalize(rightHandSide, b.Span);
        Split<T>.CopyLeading(b.Span, side.Span);
        foreach (Stage stage in Stages)
        {
            LsqrResult result = Run(stage, side.Span, unknowns.Span, meter);
            if (!result.Attempt.Succeeded)
            {
                continue;
            }

            SolveReport report = Measure(side.Span, unknowns.Span, result);
            if (report.BackwardError <= Check.AcceptedError)
            {
                Split<T>.CopyLeading(unknowns.Span, x.Span);
                Scaling.Restore(x.Span, factor, _unit, solution);
                return report;
            }
        }

        throw new NumericalException(
            NumericalFailure.NotConverged,
            "The least squares iteration did not converge: the matrix is too ill-conditioned. "
            + "More damping mends that.");
    }

    private LsqrResult Run(Stage stage, ReadOnlySpan<double> side, Span<double> unknowns, WorkMeter meter) =>
        stage switch
        {
            Stage.Brief => new Lsqr<T>(Multiply, MultiplyAdjoint, FewSteps).Solve(side, unknowns, meter.Part(0.1)),
            Stage.Preconditioned => SolvePreconditioned(side, unknowns, meter.Part(0.9)),
            _ => new Lsqr<T>(Multiply, MultiplyAdjoint, PlainSteps) { IsThorough = true }.Solve(side, unknowns, meter),
        };

    /// <summary>LSQR on K·P, or on its adjoint.</summary>
    private Lsqr<T> Preconditioned(LinearMap precondition, bool adjoint)
    {
        return adjoint ? new(Adjoint, Forward, PreconditionedSteps) : new(Forward, Adjoint, PreconditionedSteps);

        void Forward(ReadOnlySpan<double> shortVector, Span<double> longImage)
        {
            using var between = new Scratch(shortVector.Length);
            precondition(shortVector, between.Span);
            _matrix.Multiply(between.Span, longImage);
        }

        void Adjoint(ReadOnlySpan<double> longVector, Span<double> shortImage)
        {
            _matrix.MultiplyAdjoint(longVector, shortImage);
            precondition(shortImage, shortImage);
        }
    }

    // Without damping the rank is in doubt. It is full if a random vector can be found again from its image.
    private Preconditioning Precondition(WorkMeter meter)
    {
        (LinearMap apply, double condition) = _matrix.Preconditioner();
        if (_matrix.Damping > _matrix.Norm / Conditioning.DoubtfulFrom)
        {
            return new Preconditioning(apply, condition, HasFullRank: true);
        }

        using Scratch probe = new(_matrix.ShortLength);
        using Scratch image = new(_matrix.LongLength);
        using Scratch found = new(_matrix.ShortLength);
        new RandomStream(seed: 2, stream: 0).FillSigned(probe.Span);
        _matrix.Multiply(probe.Span, image.Span);
        Attempt attempt = Preconditioned(apply, adjoint: false).Solve(image.Span, found.Span, meter).Attempt;
        apply(found.Span, found.Span);
        Vectors.Combine(1, found.Span, -1, probe.Span, found.Span);

        // The probe has about 1 along any direction, and a null vector's part of it cannot be found.
        const double Missed = 1e-4;
        double error = Vectors.Norm(found.Span), shownCondition = error / Vectors.Norm(probe.Span) / Elementary.Epsilon;
        return new Preconditioning(
            apply, Math.Max(condition, shownCondition / 10), attempt.Succeeded && error < Missed);
    }

    // Applying P loses digits in proportion to its condition number, which a second round on the residual wins back.
    private LsqrResult SolvePreconditioned(ReadOnlySpan<double> side, Span<double> unknowns, WorkMeter meter)
    {
        const int MostRounds = 3;
        const double GoodError = 4 * Elementary.Epsilon;
        (LinearMap precondition, double condition, bool hasFullRank) = _preconditioning.Value;
        var total = new LsqrResult(Attempt.Failed, condition);
        using Scratch residual = new(side.Length), correction = new(unknowns.Length);
        unknowns.Clear();
        for (int round = 0; hasFullRank && round < MostRounds; round++)
        {
            WriteResidual(side, unknowns, residual.Span);
            if (_matrix.IsWide)
            {
                precondition(residual.Span, residual.Span);
            }

            LsqrResult result = Preconditioned(precondition, _matrix.IsWide)
                .Solve(residual.Span, correction.Span, meter);
            if (!result.Attempt.Succeeded)
            {
                break;
            }

            if (!_matrix.IsWide)
            {
                precondition(correction.Span, correction.Span);
            }

            Vectors.Combine(1, unknowns, 1, correction.Span, unknowns);
            int iterations = total.Attempt.Iterations + result.Attempt.Iterations;
            total = new LsqrResult(Attempt.ConvergedAfter(iterations), Math.Max(total.Condition, result.Condition));
            if (Measure(side, unknowns, total).BackwardError <= GoodError)
            {
                break;
            }
        }

        return total;
    }

    private void WriteResidual(ReadOnlySpan<double> side, ReadOnlySpan<double> unknowns, Span<double> residual)
    {
        Multiply(unknowns, residual);
        Vectors.Combine(1, side, -1, residual, residual);
    }

    private SolveReport Measure(ReadOnlySpan<double> side, ReadOnlySpan<double> unknowns, LsqrResult result)
    {
        using Scratch residual = new(side.Length), gradient = new(unknowns.Length);
        WriteResidual(side, unknowns, residual.Span);
        MultiplyAdjoint(residual.Span, gradient.Span);
        double sideNorm = Vectors.Norm(side), reach = _matrix.Norm * Vectors.Norm(unknowns) + sideNorm;
        double slope = Vectors.Norm(gradient.Span), error = slope == 0 ? 0 : slope / (_matrix.Norm * reach);
        if (sideNorm == 0)
        {
            return new SolveReport(new Check(0, 0, SolveAlgorithm.Lsqr, 0), 1);
        }

        // Where the residual is large, the error grows with the square of the condition number.
        double condition = result.Condition * (1 + result.Condition * Vectors.Norm(residual.Span) / reach);
        var check = new Check(
            Misfit(residual.Span, unknowns) / sideNorm, error, SolveAlgorithm.Lsqr, result.Attempt.Iterations);
        return new SolveReport(check, Conditioning.Reported(condition));
    }

    /// <summary>‖b − A·x‖, without the damping's part, from the residual of S, which is overwritten.</summary>
    private double Misfit(Span<double> residual, ReadOnlySpan<double> unknowns)
    {
        if (_matrix.IsWide)
        {
            _matrix.AddDampedBottom(unknowns, residual);
            return Vectors.Norm(residual);
        }

        using var top = new Scratch(_matrix.TopLength);
        Split<T>.CopyLeading(residual, top.Span);
        return Vectors.Norm(top.Span);
    }

    private sealed record Preconditioning(LinearMap Apply, double Condition, bool HasFullRank);
}
