using System.Numerics;

namespace Toeplitz.Solvers;

/// <summary>
/// The triangular factors of a band, a row for each step of elimination, made in blocks of about √M steps. They would
/// fill M·b values, so two things keep the memory near linear in M. The rows of a Toeplitz matrix's factors usually
/// settle, and then the last one stands for all the rest. If they do not, only the first blocks are kept, and a solve
/// makes each of the others again from the state in which it began.
/// </summary>
internal abstract unsafe class BandedFactor<T> : SolveRoute
    where T : unmanaged, INumberBase<T>
{
    private const int FewestBlockSteps = 320;
    private const int KeptDoublesPerUnknown = 8;

    private readonly int _blockSteps;
    private readonly int _keptBlocks;
    private readonly double[] _kept;
    private readonly List<double[]> _laterStates = [];
    private double[] _settledRow = [];

    protected BandedFactor(int size, BandRow layout, int stateLength)
        : base(SolveAlgorithm.Banded)
    {
        (Size, Layout) = (size, layout);
        _blockSteps = Math.Min(
            size, Math.Max(FewestBlockSteps, (int)Math.Sqrt((double)size * stateLength / RowDoubles)));
        long affordable = (long)KeptDoublesPerUnknown * Scalar<T>.Parts * size / BlockDoubles + 1;
        _keptBlocks = (int)Math.Min(affordable, (size - 1) / _blockSteps + 1);
        _kept = LargeArrays.Uninitialized(checked(_keptBlocks * BlockDoubles));
    }

    /// <summary>False if the elimination broke down.</summary>
    public bool IsComplete { get; private set; }

    protected int Size { get; }

    protected BandRow Layout { get; }

    protected int RowDoubles => Scalar<T>.Parts * Layout.Length;

    /// <summary>The steps that were taken before the rows settled or ended.</summary>
    protected int Steps { get; private set; }

    private int BlockDoubles => _blockSteps * RowDoubles;

    /// <summary>Whether a band that reaches this far from the diagonal is a small part of the matrix.</summary>
    public static bool Suits(int size, int reach) => size >= 8 * Math.Max(2, reach);

    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        int padded = Size + Layout.Length;
        using Scratch vector = new((long)Scalar<T>.Parts * padded), buffer = new(BlockDoubles);
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(rightHandSide, part).CopyTo(Split<T>.Part(vector.Span, part));
            Split<T>.Part(vector.Span, part)[Size..].Clear();
        }

        for (int first = 0; first < Size; first += _blockSteps)
        {
            Sweep(first, Size, vector, buffer, isForward: true);
            meter.Advance(0.5 * _blockSteps / Size);
        }

        SubstituteBack(Size, vector, buffer, meter.Part(0.5));
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(vector.Span, part)[..Size].CopyTo(Split<T>.Part(solution, part));
        }

        return Attempt.Direct;
    }

    /// <summary>Takes steps from a state, moves it on, and writes their rows. False if a pivot will not do.</summary>
    protected abstract bool Eliminate(double[] state, int first, int count, double* rows);

    /// <summary>Sees each block's rows once, and says whether all later rows would repeat its last.</summary>
    protected abstract bool Review(double[] state, int first, int count, double* rows);

    protected void Factorize(double[] state, WorkMeter meter)
    {
        using var buffer = new Scratch(BlockDoubles);
        fixed (double* kept = _kept)
        {
            for (int block = 0; Steps < Size && _settledRow.Length == 0; block++)
            {
                if (block >= _keptBlocks)
                {
                    _laterStates.Add([.. state]);
                }

                double* rows = block < _keptBlocks ? kept + (long)block * BlockDoubles : buffer.Pointer;
                int count = Math.Min(_blockSteps, Size - Steps);
                if (!Eliminate(state, Steps, count, rows))
                {
                    return;
                }

                if (Review(state, Steps, count, rows))
                {
                    _settledRow = new Span<double>(rows + (count - 1) * RowDoubles, RowDoubles).ToArray();
                }

                Steps += count;
                meter.Advance((double)count / Size);
            }
        }

        IsComplete = true;
    }

    /// <summary>
    /// The last column of the inverse of the unit upper factor's leading block of <see cref="Steps"/> rows.
    /// </summary>
    protected void WriteLastInverseColumn(Span<double> column, WorkMeter meter)
    {
        using Scratch vector = Scratch.Zeroed((long)Scalar<T>.Parts * (Steps + Layout.Length));
        using Scratch buffer = new(BlockDoubles);
        vector.Span[Steps - 1] = 1;
        SubstituteBack(Steps, vector, buffer, meter);
        vector.Span[..Steps].CopyTo(column);
    }

    private void SubstituteBack(int size, Scratch vector, Scratch buffer, WorkMeter meter)
    {
        for (int part = 0; part < Scalar<T>.Parts; part++)
        {
            Split<T>.Part(vector.Span, part)[size..].Clear();
        }

        for (int first = (size - 1) / _blockSteps * _blockSteps; first >= 0; first -= _blockSteps)
        {
            Sweep(first, size, vector, buffer, isForward: false);
            meter.Advance((double)_blockSteps / size);
        }
    }

    /// <summary>Substitutes with the block that begins at a step.</summary>
    private void Sweep(int first, int size, Scratch vector, Scratch buffer, bool isForward)
    {
        int block = first / _blockSteps, count = Math.Min(_blockSteps, size - first);
        fixed (double* kept = _kept, settled = _settledRow)
        {
            double* rows = buffer.Pointer;
            int stride = RowDoubles;
            if (first >= Steps)
            {
                rows = settled;
                stride = 0;
            }
            else if (block < _keptBlocks)
            {
                rows = kept + (long)block * BlockDoubles;
            }
            else
            {
                Eliminate([.. _laterStates[block - _keptBlocks]], first, count, rows);
            }

            Simd.Run(new BandSweep<T>(
                Layout, rows, stride, count, vector.Pointer + first, Split<T>.Count(vector.Span), isForward));
        }
    }
}
