namespace Toeplitz.LinearAlgebra;

/// <summary>
/// Cuppen's method for a symmetric tridiagonal matrix: halve it, solve the halves, and join them by a rank-one update.
/// Eigenvalues alone need only the first and last row of the eigenvectors, so O(n²) time, all of it vectorised, and O(n) memory.
/// </summary>
internal sealed unsafe class DivideAndConquer<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private const int RootsAtOnce = 24;

    // Without all rows of the eigenvectors, the first and the last are kept, and after them any that are carried.
    private const int EndRows = 2;

    // Pads the last register of poles, where z is 0, with a value that no root comes near.
    private const double DistantPole = 1e100;

    private readonly double[] _values;
    private readonly double[] _couplings;
    private readonly int[] _order;
    private readonly int[] _keptColumns;
    private readonly int[] _deflatedColumns;
    private readonly bool _allRows;
    private readonly int _carriedRows;
    private readonly Block _vectors;
    private readonly ScratchBlock _gathered;
    private readonly ScratchBlock _lists;
    private readonly ScratchBlock _update;
    private readonly double _negligible;
    private readonly WorkMeter _meter;

    private DivideAndConquer(Tridiagonal matrix, Block vectors, bool allRows, int carriedRows, WorkMeter meter)
    {
        int size = matrix.Diagonal.Length;
        _carriedRows = carriedRows;
        (_values, _couplings, _vectors, _allRows, _meter) = (matrix.Diagonal, matrix.Left, vectors, allRows, meter);
        (_order, _keptColumns, _deflatedColumns) = (new int[size], new int[size], new int[size]);
        _negligible = 2 * Elementary.Epsilon * Math.Max(Vectors.MaxAbs(_values), Vectors.MaxAbs(_couplings));
        _gathered = new ScratchBlock(allRows ? size : EndRows + carriedRows, size);
        _lists = new ScratchBlock(6, size + Simd.MaxLanes);
        _lists.Block.Clear(6, size + Simd.MaxLanes);
        _update = new ScratchBlock(size + 1, RootsAtOnce);
    }

    private double* Poles => _lists.Block[0];

    private double* Weights => _lists.Block[1];

    private double* Z => _lists.Block[4];

    /// <summary>Returns the eigenvalues in no particular order. The matrix is destroyed.</summary>
    public static double[] Eigenvalues(Tridiagonal matrix, WorkMeter meter) =>
        EigenvaluesCarrying(matrix, default, 0, meter);

    /// <summary>
    /// Also replaces each of a few rows by its inner products with the matching eigenvectors, in O(n²) for each.
    /// </summary>
    public static double[] EigenvaluesCarrying(Tridiagonal matrix, Block carried, int count, WorkMeter meter)
    {
        int size = matrix.Diagonal.Length;
        using var rows = new ScratchBlock(EndRows + count, size);
        carried.CopyTo(rows.Block.From(EndRows, 0), count, size);
        double[] values = Solve(matrix, rows.Block, allRows: false, count, meter);
        rows.Block.From(EndRows, 0).CopyTo(carried, count, size);
        return values;
    }

    /// <summary>Also writes the matching eigenvectors as columns, in O(n³) at worst.</summary>
    public static double[] Eigensystem(Tridiagonal matrix, Block vectors, WorkMeter meter)
    {
        vectors.Clear(matrix.Diagonal.Length, matrix.Diagonal.Length);
        return Solve(matrix, vectors, allRows: true, carriedRows: 0, meter);
    }

    public void Dispose()
    {
        _gathered.Dispose();
        _lists.Dispose();
        _update.Dispose();
    }

    private static double[] Solve(Tridiagonal matrix, Block vectors, bool allRows, int carriedRows, WorkMeter meter)
    {
        using var solver = new DivideAndConquer<TV>(matrix, vectors, allRows, carriedRows, meter);
        solver.Solve(0, matrix.Diagonal.Length);
        return solver._values;
    }

    // Leaves the block's eigenvalues in values[start … end), and their ascending order in order[start … end).
    [MethodImpl(Kernel)]
    private void Solve(int start, int end)
    {
        if (end - start == 1)
        {
            _order[start] = start;
            _vectors[_allRows ? start : 0][start] = _vectors[_allRows ? start : 1][start] = 1;
            return;
        }

        int middle = (start + end) / 2;
        double coupling = _couplings[middle], rho = 2 * Math.Abs(coupling);
        _values[middle - 1] -= rho / 2;
        _values[middle] -= rho / 2;
        Solve(start, middle);
        Solve(middle, end);
        for (int j = start; j < end; j++)
        {
            double* entry = j < middle ? _vectors[_allRows ? middle - 1 : 1] + j : _vectors[_allRows ? middle : 0] + j;
            Z[j] = *entry * Math.Sqrt(0.5) * (j >= middle && coupling < 0 ? -1 : 1);
            *entry = _allRows ? *entry : 0;
        }

        // After the last join nothing needs the end rows.
        int neededEnds = end - start < _values.Length ? EndRows : 0;
        Block rows = _vectors.From(_allRows ? start : EndRows - neededEnds, 0);
        int rowCount = _allRows ? end - start : neededEnds + _carriedRows;
        MergeOrders(start, middle, end);
        Join(start, end, Deflate(start, end, rho, rows, rowCount), rho, rows, rowCount);
        if (end - start > 256)
        {
            _meter.Advance(0.5 * Math.Pow((double)(end - start) / _values.Length, 2));
        }
    }

    [MethodImpl(Kernel)]
    private void MergeOrders(int start, int middle, int end)
    {
        _order.AsSpan(start, middle - start).CopyTo(_keptColumns);
        for (int left = 0, right = middle, next = start; left < middle - start; next++)
        {
            _order[next] = right == end || _values[_keptColumns[left]] <= _values[_order[right]] ? _keptColumns[left++] : _order[right++];
        }
    }

    // Sets aside the eigenpairs that the update cannot move: those with a tiny z, and one of each two that nearly coincide.
    [MethodImpl(Kernel)]
    private int Deflate(int start, int end, double rho, Block rows, int rowCount)
    {
        double* z = Z;
        int kept = 0, deflated = 0;
        foreach (int j in _order.AsSpan(start, end - start))
        {
            if (rho * Math.Abs(z[j]) <= _negligible)
            {
                InsertDeflated(j, deflated++);
                continue;
            }

            int i = kept > 0 ? _keptColumns[kept - 1] : j;
            double square = z[i] * z[i] + z[j] * z[j], gap = _values[j] - _values[i];
            if (i != j && gap * Math.Abs(z[i] * z[j]) <= _negligible * square)
            {
                double length = Math.Sqrt(square), cosine = z[j] / length, sine = z[i] / length, shift = sine * sine * gap;
                for (int row = 0; row < rowCount; row++)
                {
                    double* entries = rows[row];
                    (entries[i], entries[j]) = (cosine * entries[i] - sine * entries[j], sine * entries[i] + cosine * entries[j]);
                }

                (_values[i], _values[j], z[j]) = (_values[i] + shift, Math.Max(_values[i], _values[j] - shift), length);
                InsertDeflated(i, deflated++);
                kept--;
            }

            _keptColumns[kept++] = j;
        }

        return kept;
    }

    [MethodImpl(Inline)]
    private void InsertDeflated(int column, int place)
    {
        for (; place > 0 && _values[_deflatedColumns[place - 1]] > _values[column]; place--)
        {
            _deflatedColumns[place] = _deflatedColumns[place - 1];
        }

        _deflatedColumns[place] = column;
    }

    // Puts the roots first in the block and the deflated values after them, both ascending.
    [MethodImpl(Kernel)]
    private void Join(int start, int end, int kept, double rho, Block rows, int rowCount)
    {
        int size = end - start;
        _deflatedColumns.AsSpan(0, size - kept).CopyTo(_keptColumns.AsSpan(kept));
        double* poles = Poles, weights = Weights;
        for (int i = 0; i < size; i++)
        {
            (poles[i], weights[i]) = (_values[_keptColumns[i]], Z[_keptColumns[i]]);
        }

        for (int row = 0; row < rowCount; row++)
        {
            double* source = rows[row], copy = _gathered.Block[row];
            for (int i = 0; i < size; i++)
            {
                copy[i] = source[_keptColumns[i]];
            }

            for (int i = 0; i < size; i++)
            {
                source[start + i] = i < kept ? 0 : copy[i];
            }
        }

        new Span<double>(poles + kept, size - kept).CopyTo(_values.AsSpan(start + kept));
        TV.Store(poles + kept, TV.Of(DistantPole));
        TV.Store(weights + kept, default);
        var equation = new SecularEquation<TV>(poles, weights, _lists.Block[2], _lists.Block[3], kept, rho);
        equation.Solve();
        for (int i = 0; i < size; i++)
        {
            _order[start + i] = start + i;
            _values[start + i] = i < kept ? equation.Root(i) : _values[start + i];
        }

        MergeOrders(start, start + kept, end);
        if (rowCount > 0)
        {
            Rotate(equation, kept, rows.From(0, start), rowCount);
        }
    }

    [MethodImpl(Kernel)]
    private void Rotate(SecularEquation<TV> equation, int kept, Block rows, int rowCount)
    {
        equation.RecomputeZ();
        double* scales = _lists.Block[5];
        for (int first = 0; first < kept; first += RootsAtOnce)
        {
            int columns = Math.Min(RootsAtOnce, kept - first);
            equation.WriteVectors(first, columns, _update.Block, scales + first);
            MatrixProduct<TV>.Add(rows.From(0, first), 1, _gathered.Block, _update.Block, rowCount, kept, columns);
            _meter.Advance(0);
        }

        for (int row = 0; row < rowCount; row++)
        {
            for (int j = 0; j < kept; j++)
            {
                rows[row][j] *= scales[j];
            }
        }
    }
}
