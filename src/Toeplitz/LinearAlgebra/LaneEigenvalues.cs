namespace Toeplitz.LinearAlgebra;

/// <summary>
/// The eigenvalues of several small tridiagonal matrices at once, one in each lane, by shifted QR steps on the squares
/// of the off-diagonal entries. One matrix alone would leave the processor waiting for a division at every entry. The
/// norms should be at least about 1. No lane's values depend on the others.
/// </summary>
internal static unsafe class LaneEigenvalues<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Changes far below rounding, which keep every quotient finite and every number normal.
    private const double LeastPivot = 1e-30;
    private const double LeastSquare = 1e-60;
    private const double LeastCosine = 1e-200;

    // Two or three are usual.
    private const int MostStepsPerValue = 60;

    /// <summary>Two registers, whose chains of divisions overlap.</summary>
    private static int Lanes => 2 * TV.Count;

    /// <summary>Overwrites each matrix's diagonal with its eigenvalues, in no particular order.</summary>
    public static void Solve(ReadOnlySpan<Tridiagonal> matrices)
    {
        for (int first = 0; first < matrices.Length; first += Lanes)
        {
            SolveTogether(matrices.Slice(first, Math.Min(Lanes, matrices.Length - first)));
        }
    }

    [MethodImpl(Kernel)]
    private static void SolveTogether(ReadOnlySpan<Tridiagonal> matrices)
    {
        int largest = 0;
        foreach (Tridiagonal matrix in matrices)
        {
            largest = Math.Max(largest, matrix.Diagonal.Length);
        }

        // Row i of squares joins rows i − 1 and i of the diagonal.
        int length = (largest + 1) * Lanes;
        using var memory = Scratch.Zeroed(2 * length + Lanes);
        double* diagonal = memory.Pointer, squares = diagonal + length, shifts = squares + length;
        var lanes = new Lane[matrices.Length];
        for (int i = 0; i < lanes.Length; i++)
        {
            lanes[i] = new Lane(matrices[i], diagonal + i, squares + i);
        }

        for (int steps = 0; steps <= MostStepsPerValue * largest; steps++)
        {
            int rows = 0;
            for (int i = 0; i < lanes.Length; i++)
            {
                shifts[i] = lanes[i].DeflateAndShift();
                rows = Math.Max(rows, lanes[i].Rows);
            }

            if (rows == 0)
            {
                return;
            }

            Step(diagonal, squares, shifts, rows);
        }

        throw new NumericalException(NumericalFailure.NotConverged, "The eigenvalues of a block did not converge.");
    }

    [MethodImpl(Kernel)]
    private static void Step(double* diagonal, double* squares, double* shifts, nint rows)
    {
        var low = new Rotations(TV.Load(diagonal), TV.Load(shifts));
        var high = new Rotations(TV.Load(diagonal + TV.Count), TV.Load(shifts + TV.Count));
        for (double* end = diagonal + rows * Lanes; diagonal < end; diagonal += Lanes, squares += Lanes)
        {
            low.Next(diagonal, squares);
            high.Next(diagonal + TV.Count, squares + TV.Count);
        }
    }

    /// <summary>
    /// A QR step on its way down. With the pivots q of the shifted matrix and the last rotation's squared cosine c,
    /// the entry that the next rotation meets has the square c·q².
    /// </summary>
    private struct Rotations
    {
        private readonly TV _shift;
        private TV _pivot;
        private TV _cosine;
        private TV _sine;

        [MethodImpl(Inline)]
        public Rotations(TV first, TV shift)
        {
            _shift = shift;
            _pivot = AwayFromZero(first - shift);
            _cosine = TV.Of(1);
        }

        [MethodImpl(Inline)]
        public void Next(double* diagonal, double* squares)
        {
            TV below = TV.Load(diagonal + Lanes), square = TV.Load(squares + Lanes);
            TV scaled = _cosine * _pivot, met = scaled * _pivot, length = met + square;
            TV joined = _sine * length, inverse = TV.Of(1) / length;
            TV.Store(squares, joined & TV.Greater(joined, TV.Of(LeastSquare)));
            _sine = square * inverse;
            _cosine = TV.Max(met * inverse, TV.Of(LeastCosine));
            _pivot = AwayFromZero(below - _shift - square / _pivot);
            TV.Store(diagonal, scaled + TV.SubtractProduct(below, _cosine, _pivot));
        }

        [MethodImpl(Inline)]
        private static TV AwayFromZero(TV pivot) =>
            TV.Select(TV.Greater(TV.Abs(pivot), TV.Of(LeastPivot)), pivot, TV.Of(LeastPivot));
    }

    /// <summary>
    /// One matrix in its lane. Its eigenvalues come off the bottom, and the rows below those left are of no account.
    /// </summary>
    private struct Lane
    {
        private readonly double[] _values;
        private readonly double* _diagonal;
        private readonly double* _squares;
        private readonly double _negligible;

        // Upside down: a reduction from the last row up leaves the small entries first, and they lose least by coming
        // off first.
        [MethodImpl(Kernel)]
        public Lane(Tridiagonal matrix, double* diagonal, double* squares)
        {
            _values = matrix.Diagonal;
            _diagonal = diagonal;
            _squares = squares;
            Rows = _values.Length;
            double largest = 0;
            for (int i = 0; i < Rows; i++)
            {
                double entry = _values[Rows - 1 - i], left = i == 0 ? 0 : matrix.Left[Rows - i];
                diagonal[i * Lanes] = entry;
                squares[i * Lanes] = left * left;
                largest = Math.Max(largest, entry * entry + left * left);
            }

            _negligible = Elementary.Epsilon * Elementary.Epsilon * largest;
        }

        /// <summary>The rows whose eigenvalues are still to be found.</summary>
        public int Rows { get; private set; }

        /// <summary>
        /// Takes off the eigenvalues that have converged, and returns Wilkinson's shift for the next step.
        /// </summary>
        [MethodImpl(Inline)]
        public double DeflateAndShift()
        {
            while (Rows > 0 && _squares[(Rows - 1) * Lanes] <= _negligible)
            {
                Rows--;
                _values[Rows] = _diagonal[Rows * Lanes];
                _squares[Rows * Lanes] = 0;
            }

            if (Rows == 0)
            {
                return 0;
            }

            double last = _diagonal[(Rows - 1) * Lanes], square = _squares[(Rows - 1) * Lanes];
            double half = (_diagonal[(Rows - 2) * Lanes] - last) / 2;
            double shift = last - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));

            // A row that holds only the shift ends the step, with no case of its own.
            _diagonal[Rows * Lanes] = shift;
            return shift;
        }
    }
}
