using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Eigenvalues;

internal sealed record DavidsonProblem(int Size, ToeplitzProduct Matrix, ToeplitzProduct? Preconditioner, double Tolerance, int MaxProducts);

/// <summary>
/// Block Davidson iteration: the search space grows by the preconditioned residuals of its best vectors. With no
/// preconditioner it is a block Krylov space. A random block of starting vectors finds repeated eigenvalues too.
/// </summary>
internal sealed unsafe class Davidson<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private readonly DavidsonProblem problem;
    private readonly Parity parity;
    private readonly int wanted;
    private readonly SearchSpace<TV> space;
    private readonly Scratch full;
    private readonly ScratchBlock ritz;
    private readonly ScratchBlock earlierRitz;
    private int products;

    private Davidson(DavidsonProblem problem, Parity parity, int wanted)
    {
        (this.problem, this.parity, this.wanted) = (problem, parity, wanted);
        int capacity = 5 * wanted + 12;
        space = new SearchSpace<TV>(parity.Size, capacity);
        full = new Scratch(problem.Size);
        (ritz, earlierRitz) = (new ScratchBlock(capacity, capacity), new ScratchBlock(wanted, capacity));
    }

    /// <summary>The largest eigenpairs of one parity, largest first, or null if they did not converge.</summary>
    public static HalfEigensystem? Largest(DavidsonProblem problem, Parity parity, int count, WorkMeter meter)
    {
        using var iteration = new Davidson<TV>(problem, parity, count);
        return iteration.Run(meter);
    }

    public void Dispose()
    {
        space.Dispose();
        full.Dispose();
        ritz.Dispose();
        earlierRitz.Dispose();
    }

    private HalfEigensystem? Run(WorkMeter meter)
    {
        var random = new RandomStream(seed: 1, stream: parity.Sign);
        for (int i = 0; i <= wanted; i++)
        {
            random.FillSigned(space.Candidate(i));
        }

        double progress = 0;
        for (int candidates = wanted + 1; products <= problem.MaxProducts && Extend(candidates);)
        {
            double[] values = space.RitzPairs(ritz.Block);
            if (space.Count + wanted > space.Capacity)
            {
                Restart();
            }

            earlierRitz.Block.Clear(wanted, space.Capacity);
            ritz.Block.CopyTo(earlierRitz.Block, wanted, space.Count);
            space.WriteResiduals(ritz.Block, values, wanted);
            candidates = KeepUnconverged(out double worst);
            if (candidates == 0)
            {
                return Checked(values[..wanted]);
            }

            double reached = Math.Clamp(1 - Math.Log10(worst / problem.Tolerance) / 13, progress, 1);
            meter.Advance(reached - progress);
            progress = reached;
        }

        return null;
    }

    private bool Extend(int candidates)
    {
        for (int i = 0; i < candidates && problem.Preconditioner is not null; i++)
        {
            Apply(problem.Preconditioner, space.Candidate(i), space.Candidate(i));
        }

        return space.Extend(candidates, (vector, image) => Apply(problem.Matrix, vector, image));
    }

    // The previous step's best vectors stay too: like the direction in conjugate gradients, they keep the pace across the restart.
    private void Restart()
    {
        int best = 2 * wanted + 2;
        earlierRitz.Block.CopyTo(ritz.Block.From(best, 0), wanted, space.Count);
        space.Restrict(ritz.Block, best + wanted);
        ritz.Block.Clear(wanted, space.Count);
        for (int i = 0; i < wanted; i++)
        {
            ritz.Block[i][i] = 1;
        }
    }

    // The margin of 2 leaves room for the drift that the final check would expose.
    private int KeepUnconverged(out double worst)
    {
        int kept = 0;
        worst = 0;
        for (int i = 0; i < wanted; i++)
        {
            double residual = Vectors.Norm(space.Candidate(i));
            worst = Math.Max(worst, residual);
            if (residual > problem.Tolerance / 2)
            {
                Vectors.Scale(1 / residual, space.Candidate(i), space.Candidate(kept++));
            }
        }

        return kept;
    }

    private HalfEigensystem? Checked(double[] values)
    {
        space.Restrict(ritz.Block, wanted);
        double[] halves = LargeArrays.Uninitialized(wanted * parity.Size);
        for (int i = 0; i < wanted; i++)
        {
            Span<double> vector = halves.AsSpan(i * parity.Size, parity.Size), residual = space.Candidate(0);
            Vectors.Scale(1 / Vectors.Norm(space.Vector(i)), space.Vector(i), vector);
            Apply(problem.Matrix, vector, residual);
            values[i] = Vectors.Dot(vector, residual);
            Vectors.Combine(1, residual, -values[i], vector, residual);
            if (!(Vectors.Norm(residual) <= problem.Tolerance))
            {
                return null;
            }
        }

        return new HalfEigensystem(parity, values, halves);
    }

    private void Apply(ToeplitzProduct matrix, ReadOnlySpan<double> half, Span<double> image)
    {
        products++;
        parity.Expand(half, full.Span);
        matrix.Multiply(full.Span, full.Span);
        parity.Project(full.Span, image);
    }
}
