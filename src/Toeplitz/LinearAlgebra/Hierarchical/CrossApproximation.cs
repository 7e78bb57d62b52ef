namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>
/// The block between two adjacent runs of indices as Σ s_i·x_i·y_iᵀ with unit vectors, from O(r + log n) of its rows
/// and columns. Each term is the cross through a large entry of what is left. The search for one starts from rows and
/// columns at every scale of distance from the corners, and ends when none of them leads to a cross above the
/// tolerance. That suits matrices that are smooth, or Cauchy-like, away from the diagonal; it could miss a lone entry
/// of any other.
/// </summary>
internal sealed unsafe class CrossApproximation<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private const int FirstCapacity = 24;

    // The search for a pivot moves on only to an entry that is this much larger.
    private const double WorthMoving = 2;

    // A pivot this small beside the terms that cancelled in it is only their rounding.
    private const double Rounding = 8 * Elementary.Epsilon;

    private readonly SymmetricEntries _entries;
    private readonly double _tolerance;
    private readonly Side[] _sides;
    private readonly List<double> _strengths = [];

    /// <param name="entries">The whole matrix.</param>
    /// <param name="first">The block's first row.</param>
    /// <param name="middle">The end of its rows, and its first column.</param>
    /// <param name="end">The end of its columns.</param>
    /// <param name="tolerance">About the 2-norm of the error.</param>
    public CrossApproximation(SymmetricEntries entries, int first, int middle, int end, double tolerance)
    {
        (_entries, _tolerance) = (entries, tolerance);
        _sides = [new Side(first, middle - first), new Side(middle, end - middle)];
    }

    public int Rank => _strengths.Count;

    /// <summary>The s_i.</summary>
    public double[] Strengths => [.. _strengths];

    /// <summary>The x_i (side 0) or the y_i (side 1), as rows.</summary>
    public Block Factors(int side) => _sides[side].Vectors.Block;

    public void Run(WorkMeter meter)
    {
        List<Start> starts = Starts();
        int fullRank = Math.Min(_sides[0].Length, _sides[1].Length);
        for (int next = 0, failures = 0; failures < starts.Count && Rank < fullRank; next = (next + 1) % starts.Count)
        {
            (int side, int index) = starts[next];
            failures = TryAddCross(side, _sides[side].NearestUnused(index)) ? 0 : failures + 1;
            meter.Advance(0);
        }
    }

    public void Dispose()
    {
        _sides[0].Vectors.Dispose();
        _sides[1].Vectors.Dispose();
    }

    // The inner corner touches the diagonal. So does the outer one, in a matrix that wraps round.
    private List<Start> Starts()
    {
        int rows = _sides[0].Length, columns = _sides[1].Length;
        List<Start> starts = [new(0, 0), new(1, columns - 1), new(0, rows / 2), new(1, columns / 2)];
        for (int distance = 0; 4 * distance < Math.Min(rows, columns); distance = 8 * distance + 3)
        {
            starts.Add(new Start(0, rows - 1 - distance));
            starts.Add(new Start(1, distance));
        }

        return starts;
    }

    // Climbs along rows and columns in turn to an entry that is about the largest in both.
    private bool TryAddCross(int side, int index)
    {
        Span<int> pivot = stackalloc int[2];
        pivot[side] = index;
        for (double best = 0; ; side = 1 - side)
        {
            (int found, double size) = WriteResidual(side, pivot[side]);
            if (!(size > WorthMoving * best))
            {
                return best > 0 && TryKeep(pivot[0], pivot[1]);
            }

            (pivot[1 - side], best) = (found, size);
        }
    }

    private bool TryKeep(int row, int column)
    {
        Span<double> x = _sides[0].Vectors.Row(Rank), y = _sides[1].Vectors.Row(Rank);
        double pivot = y[column], cancelled = 0;
        for (int i = 0; i < Rank; i++)
        {
            cancelled += Math.Abs(_strengths[i] * _sides[0].Vectors[i][row] * _sides[1].Vectors[i][column]);
        }

        if (Math.Abs(pivot) <= Rounding * cancelled)
        {
            return false;
        }

        double xNorm = Vectors.Norm(x), yNorm = Vectors.Norm(y), strength = xNorm / Math.Abs(pivot) * yNorm;
        if (strength <= _tolerance)
        {
            return false;
        }

        Vectors.Scale(1 / xNorm, x, x);
        Vectors.Scale(Math.Sign(pivot) / yNorm, y, y);
        _strengths.Add(strength);
        _sides[0].AddPivot(row);
        _sides[1].AddPivot(column);
        return true;
    }

    // Writes what is left of a row or column after the other side's vectors, and finds its largest entry.
    // Entries are weighted by their distances from the ends, since about that many neighbours are like them.
    [MethodImpl(Kernel)]
    private (int Index, double Size) WriteResidual(int side, int index)
    {
        const int Piece = 1024;
        Side own = _sides[side], other = _sides[1 - side];
        int rank = Rank;
        Block earlier = other.Vectors.Block;
        double* factors = stackalloc double[rank + 1], residual = earlier[rank];
        for (int i = 0; i < rank; i++)
        {
            factors[i] = _strengths[i] * own.Vectors[i][index];
        }

        TV largest = default, places = default, length = TV.Of(other.Length);
        for (int first = 0; first < other.Length; first += Piece)
        {
            int count = Math.Min(Piece, other.Length - first);
            _entries.Row(own.First + index, other.First + first, new Span<double>(residual + first, count));
            RowKernels<TV>.SubtractCombination(residual + first, count, factors, earlier.From(0, first), rank);
            other.ClearPivots(residual, first, first + count);
            for (nint i = first, end = first + count; i < end; i += TV.Count)
            {
                TV place = TV.Of(i) + TV.Indices, entry = Simd.LoadUpTo<TV>(residual + i, end - i);
                TV size = entry * entry * ((place + TV.Of(1)) * (length - place));
                places = TV.Select(TV.Greater(size, largest), place, places);
                largest = TV.Max(size, largest);
            }
        }

        double* lanes = stackalloc double[2 * Simd.MaxLanes];
        TV.Store(lanes, largest);
        TV.Store(lanes + Simd.MaxLanes, places);
        int best = 0;
        for (int lane = 1; lane < TV.Count; lane++)
        {
            best = lanes[lane] > lanes[best] ? lane : best;
        }

        return ((int)lanes[Simd.MaxLanes + best], Math.Sqrt(lanes[best] * (index + 1) * (own.Length - index)));
    }

    private sealed class Side(int first, int length)
    {
        private readonly List<int> _pivots = [];

        public int First => first;

        public int Length => length;

        /// <summary>One for each term, and then the residual that is being tried.</summary>
        public OwnedBlock Vectors { get; private set; } = new(FirstCapacity, length);

        // Nothing is left of a row or column that held a pivot, so a search that started there would learn nothing.
        public int NearestUnused(int index)
        {
            for (int distance = 0; ; distance++)
            {
                if (IsUnused(index + distance) || IsUnused(index - distance))
                {
                    return IsUnused(index + distance) ? index + distance : index - distance;
                }
            }
        }

        [MethodImpl(Inline)]
        public void ClearPivots(double* residual, int start, int end)
        {
            foreach (int pivot in _pivots)
            {
                if (pivot >= start && pivot < end)
                {
                    residual[pivot] = 0;
                }
            }
        }

        public void AddPivot(int index)
        {
            _pivots.Add(index);
            int rank = _pivots.Count;
            if (rank == Vectors.Rows)
            {
                using OwnedBlock full = Vectors;
                Vectors = new OwnedBlock(3 * rank, length);
                full.Block.CopyTo(Vectors.Block, rank, length);
            }
        }

        private bool IsUnused(int index) => index >= 0 && index < length && !_pivots.Contains(index);
    }

    private sealed record Start(int Side, int Index);
}
