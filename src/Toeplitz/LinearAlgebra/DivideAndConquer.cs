namespace Toeplitz.LinearAlgebra;

/// <summary>
/// Cuppen's method for a symmetric tridiagonal matrix: halve it, solve the halves, and join them by a rank-one update.
/// Eigenvalues alone need only the first and last row of the eigenvectors, so O(n²) time, all of it vectorised, and O(n) memory.
/// </summary>
internal sealed unsafe class DivideAndConquer<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private const int RootsAtOnce = 24;

    // Pads the last register of poles, where z is 0, with a value that no root comes near.
    private const double DistantPole = 1e100;

    private readonly double[] values;
    private readonly double[] couplings;
    private readonly int[] order;
    private readonly int[] keptColumns;
    private readonly int[] deflatedColumns;
    private readonly bool allRows;
    private readonly Block vectors;
    private readonly ScratchBlock gathered;
    private readonly ScratchBlock lists;
    private readonly ScratchBlock update;
    private readonly double negligible;
    private readonly WorkMeter meter;

    private DivideAndConquer(Tridiagonal matrix, Block vectors, bool allRows, WorkMeter meter)
    {
        int size = matrix.Diagonal.Length;
        (values, couplings, this.vectors, this.allRows, this.meter) = (matrix.Diagonal, matrix.Left, vectors, allRows, meter);
        (order, keptColumns, deflatedColumns) = (new int[size], new int[size], new int[size]);
        negligible = 2 * Elementary.Epsilon * Math.Max(Vectors.MaxAbs(values), Vectors.MaxAbs(couplings));
        gathered = new ScratchBlock(allRows ? size : 2, size);
        lists = new ScratchBlock(6, size + Simd.MaxLanes);
        lists.Block.Clear(6, size + Simd.MaxLanes);
        update = new ScratchBlock(size + 1, RootsAtOnce);
    }

    private double* Poles => lists.Block[0];

    private double* Weights => lists.Block[1];

    private double* Z => lists.Block[4];

    /// <summary>Returns the eigenvalues in no particular order. The matrix is destroyed.</summary>
    public static double[] Eigenvalues(Tridiagonal matrix, WorkMeter meter)
    {
        using var ends = new ScratchBlock(2, matrix.Diagonal.Length);
        return Solve(matrix, ends.Block, allRows: false, meter);
    }

    /// <summary>Also writes the matching eigenvectors as columns, in O(n³) at worst.</summary>
    public static double[] Eigensystem(Tridiagonal matrix, Block vectors, WorkMeter meter)
    {
        vectors.Clear(matrix.Diagonal.Length, matrix.Diagonal.Length);
        return Solve(matrix, vectors, allRows: true, meter);
    }

    public void Dispose()
    {
        gathered.Dispose();
        lists.Dispose();
        update.Dispose();
    }

    private static double[] Solve(Tridiagonal matrix, Block vectors, bool allRows, WorkMeter meter)
    {
        using var solver = new DivideAndConquer<TV>(matrix, vectors, allRows, meter);
        solver.Solve(0, matrix.Diagonal.Length);
        return solver.values;
    }

    // Leaves the block's eigenvalues in values[start … end), and their ascending order in order[start … end).
    [MethodImpl(Kernel)]
    private void Solve(int start, int end)
    {
        if (end - start == 1)
        {
            order[start] = start;
            vectors[allRows ? start : 0][start] = vectors[allRows ? start : 1][start] = 1;
            return;
        }

        int middle = (start + end) / 2;
        double coupling = couplings[middle], rho = 2 * Math.Abs(coupling);
        values[middle - 1] -= rho / 2;
        values[middle] -= rho / 2;
        Solve(start, middle);
        Solve(middle, end);
        for (int j = start; j < end; j++)
        {
            double* entry = j < middle ? vectors[allRows ? middle - 1 : 1] + j : vectors[allRows ? middle : 0] + j;
            Z[j] = *entry * Math.Sqrt(0.5) * (j >= middle && coupling < 0 ? -1 : 1);
            *entry = allRows ? *entry : 0;
        }

        Block rows = vectors.From(allRows ? start : 0, 0);
        int rowCount = allRows ? end - start : end - start < values.Length ? 2 : 0;
        MergeOrders(start, middle, end);
        Join(start, end, Deflate(start, end, rho, rows, rowCount), rho, rows, rowCount);
        if (end - start > 256)
        {
            meter.Advance(0.5 * Math.Pow((double)(end - start) / values.Length, 2));
        }
    }

    [MethodImpl(Kernel)]
    private void MergeOrders(int start, int middle, int end)
    {
        order.AsSpan(start, middle - start).CopyTo(keptColumns);
        for (int left = 0, right = middle, next = start; left < middle - start; next++)
        {
            order[next] = right == end || values[keptColumns[left]] <= values[order[right]] ? keptColumns[left++] : order[right++];
        }
    }

    // Sets aside the eigenpairs that the update cannot move: those with a tiny z, and one of each two that nearly coincide.
    [MethodImpl(Kernel)]
    private int Deflate(int start, int end, double rho, Block rows, int rowCount)
    {
        double* z = Z;
        int kept = 0, deflated = 0;
        foreach (int j in order.AsSpan(start, end - start))
        {
            if (rho * Math.Abs(z[j]) <= negligible)
            {
                InsertDeflated(j, deflated++);
                continue;
            }

            int i = kept > 0 ? keptColumns[kept - 1] : j;
            double square = z[i] * z[i] + z[j] * z[j], gap = values[j] - values[i];
            if (i != j && gap * Math.Abs(z[i] * z[j]) <= negligible * square)
            {
                double length = Math.Sqrt(square), cosine = z[j] / length, sine = z[i] / length, shift = sine * sine * gap;
                for (int row = 0; row < rowCount; row++)
                {
                    double* entries = rows[row];
                    (entries[i], entries[j]) = (cosine * entries[i] - sine * entries[j], sine * entries[i] + cosine * entries[j]);
                }

                (values[i], values[j], z[j]) = (values[i] + shift, Math.Max(values[i], values[j] - shift), length);
                InsertDeflated(i, deflated++);
                kept--;
            }

            keptColumns[kept++] = j;
        }

        return kept;
    }

    [MethodImpl(Inline)]
    private void InsertDeflated(int column, int place)
    {
        for (; place > 0 && values[deflatedColumns[place - 1]] > values[column]; place--)
        {
            deflatedColumns[place] = deflatedColumns[place - 1];
        }

        deflatedColumns[place] = column;
    }

    // Puts the roots first in the block and the deflated values after them, both ascending.
    [MethodImpl(Kernel)]
    private void Join(int start, int end, int kept, double rho, Block rows, int rowCount)
    {
        int size = end - start;
        deflatedColumns.AsSpan(0, size - kept).CopyTo(keptColumns.AsSpan(kept));
        double* poles = Poles, weights = Weights;
        for (int i = 0; i < size; i++)
        {
            (poles[i], weights[i]) = (values[keptColumns[i]], Z[keptColumns[i]]);
        }

        for (int row = 0; row < rowCount; row++)
        {
            double* source = rows[row], copy = gathered.Block[row];
            for (int i = 0; i < size; i++)
            {
                copy[i] = source[keptColumns[i]];
            }

            for (int i = 0; i < size; i++)
            {
                source[start + i] = i < kept ? 0 : copy[i];
            }
        }

        new Span<double>(poles + kept, size - kept).CopyTo(values.AsSpan(start + kept));
        TV.Store(poles + kept, TV.Of(DistantPole));
        TV.Store(weights + kept, default);
        var equation = new SecularEquation<TV>(poles, weights, lists.Block[2], lists.Block[3], kept, rho);
        equation.Solve();
        for (int i = 0; i < size; i++)
        {
            order[start + i] = start + i;
            values[start + i] = i < kept ? equation.Root(i) : values[start + i];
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
        double* scales = lists.Block[5];
        for (int first = 0; first < kept; first += RootsAtOnce)
        {
            int columns = Math.Min(RootsAtOnce, kept - first);
            equation.WriteVectors(first, columns, update.Block, scales + first);
            MatrixProduct<TV>.Add(rows.From(0, first), 1, gathered.Block, update.Block, rowCount, kept, columns);
            meter.Advance(0);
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
