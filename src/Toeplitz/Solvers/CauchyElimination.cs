using System.Numerics;
using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// Gaussian elimination with partial pivoting on the generators of a Cauchy-like matrix. Rows keep their places, with zero generators
/// once used, so the kernel is read from a table and stays accurate. The factor U is never stored: a column of it depends only
/// on its own generators and the pivots, so back substitution computes it again.
/// </summary>
internal readonly unsafe struct CauchyElimination<TV>(CauchyArrays arrays, double* cotangents, CauchyElimination<TV>.Pivot* pivots)
    where TV : unmanaged, ILanes<TV>
{
    private const int ColumnsAtOnce = 32;

    // Keeping the row generators orthogonal stops them growing while the entries do not (Gu).
    private const int StepsBetweenShears = 8;

    /// <summary>
    /// Leaves the solution in <see cref="CauchyArrays.Column"/>, and returns the determinant divided by M^M.
    /// </summary>
    public static LongProduct<Complex> Solve(CauchyArrays arrays, double smallestPivot, WorkMeter meter)
    {
        int size = arrays.Size, reach = size + CauchyArrays.Padding;
        using Scratch table = new(2L * reach), pivots = new((long)size * sizeof(Pivot) / sizeof(double)), upper = new(2L * reach * ColumnsAtOnce);
        for (int gap = -reach; gap < reach; gap++)
        {
            Complex root = RootsOfUnity.Exact(2 * gap + 1, 4L * size);
            table.Pointer[reach + gap] = root.Real / root.Imaginary / 2;
        }

        var elimination = new CauchyElimination<TV>(arrays, table.Pointer + reach, (Pivot*)pivots.Pointer);
        arrays.ResetColumns(0, size);
        var determinant = new LongProduct<Complex>();
        int[] pivotRows = new int[size];
        for (int k = 0; k < size; k++)
        {
            pivotRows[k] = elimination.Eliminate(k, smallestPivot);
            determinant.Multiply(arrays.Column[pivotRows[k]] / size);
            meter.Advance(0.75 / size);
        }

        for (int start = (size - 1) / ColumnsAtOnce * ColumnsAtOnce; start >= 0; start -= ColumnsAtOnce)
        {
            elimination.Substitute(start, Math.Min(size, start + ColumnsAtOnce), upper.Pointer);
            meter.Advance(0.5 * ColumnsAtOnce * start / size / size);
        }

        determinant.Multiply(SignOf(pivotRows));
        return determinant;
    }

    // Sorts the permutation, and counts the exchanges.
    private static int SignOf(int[] permutation)
    {
        int sign = 1;
        for (int i = 0; i < permutation.Length; i++)
        {
            while (permutation[i] != i)
            {
                int place = permutation[i];
                (permutation[i], permutation[place], sign) = (permutation[place], place, -sign);
            }
        }

        return sign;
    }

    [MethodImpl(Inline)]
    private static ComplexLanes<TV> Spread(Complex value) => new(TV.Of(value.Real), TV.Of(value.Imaginary));

    [MethodImpl(Inline)]
    private static ComplexLanes<TV> LessProduct(ComplexLanes<TV> c, ComplexLanes<TV> a, ComplexLanes<TV> b) =>
        new(TV.AddProduct(TV.SubtractProduct(c.Re, a.Re, b.Re), a.Im, b.Im), TV.SubtractProduct(TV.SubtractProduct(c.Im, a.Re, b.Im), a.Im, b.Re));

    /// <summary>Returns the pivot's row.</summary>
    [MethodImpl(Kernel)]
    private int Eliminate(int k, double smallestPivot)
    {
        ComplexRow g1 = arrays.G1, g2 = arrays.G2, h1 = arrays.CurrentH1, h2 = arrays.CurrentH2, b = arrays.RightHandSide, column = arrays.Column;
        Complex shear = k % StepsBetweenShears == 0 ? Orthogonalize() : 0, first = h1[k] + shear * h2[k];
        Complex columnFactor = -RootsOfUnity.Exact(-2 * k - 1, 2L * arrays.Size);
        int row = FindPivot(k, first * columnFactor, h2[k] * columnFactor);
        if (!(column[row].Magnitude > smallestPivot))
        {
            throw Conditioning.Singular();
        }

        Complex inverse = 1 / column[row];
        pivots[k] = new Pivot(
            row, RootsOfUnity.Exact(-row, arrays.Size), shear, g1[row] * inverse, g2[row] * inverse, first, h2[k], b[row] * inverse);
        UpdateRows(pivots + k);
        g1[row] = g2[row] = b[row] = 0;
        UpdateColumns(pivots + k, (k + 1) & -TV.Count, arrays.Size, null);
        return row;
    }

    [MethodImpl(Kernel)]
    private Complex Orthogonalize()
    {
        ComplexRow g1 = arrays.G1, g2 = arrays.G2;
        ComplexLanes<TV> overlap = default;
        TV squares = default;
        for (nint i = 0; i < arrays.Size; i += TV.Count)
        {
            ComplexLanes<TV> first = g1.Load<TV>(i);
            squares = TV.AddProduct(TV.AddProduct(squares, first.Re, first.Re), first.Im, first.Im);
            overlap += new ComplexLanes<TV>(first.Re, -first.Im) * g2.Load<TV>(i);
        }

        Complex shear = TV.Sum(squares) > 1e-200 ? new Complex(TV.Sum(overlap.Re), TV.Sum(overlap.Im)) / TV.Sum(squares) : 0;
        ComplexLanes<TV> factor = Spread(shear);
        for (nint i = 0; i < arrays.Size; i += TV.Count)
        {
            g2.Store(i, LessProduct(g2.Load<TV>(i), factor, g1.Load<TV>(i)));
        }

        return shear;
    }

    // 1/(w^i − w^(j + ½)) is w^−i·(½ + i·cotangents[j − i]) along a row, and −w^−(j + ½)·(½ + i·cotangents[i − j − 1]) down a column.
    [MethodImpl(Kernel)]
    private int FindPivot(nint k, Complex h1, Complex h2)
    {
        ComplexRow g1 = arrays.G1, g2 = arrays.G2, column = arrays.Column;
        ComplexLanes<TV> first = Spread(h1), negatedSecond = Spread(-h2);
        TV largest = default, place = default, index = TV.Indices;
        double* kernel = cotangents - k - 1;
        for (nint i = 0, size = arrays.Size; i < size; i += TV.Count, index += TV.Of(TV.Count))
        {
            ComplexLanes<TV> entry = LessProduct(g1.Load<TV>(i) * first, g2.Load<TV>(i), negatedSecond)
                * new ComplexLanes<TV>(TV.Of(0.5), TV.Load(kernel + i));
            column.Store(i, entry);
            TV square = TV.AddProduct(entry.Re * entry.Re, entry.Im, entry.Im);
            (place, largest) = (TV.Select(TV.Greater(square, largest), index, place), TV.Max(largest, square));
        }

        TV squares = largest, places = place;
        int best = 0;
        for (int lane = 1; lane < TV.Count; lane++)
        {
            best = ((double*)&squares)[lane] > ((double*)&squares)[best] ? lane : best;
        }

        return (int)((double*)&places)[best];
    }

    [MethodImpl(Kernel)]
    private void UpdateRows(Pivot* pivot)
    {
        ComplexRow g1 = arrays.G1, g2 = arrays.G2, b = arrays.RightHandSide, column = arrays.Column;
        ComplexLanes<TV> first = Spread(pivot->G1), second = Spread(pivot->G2), known = Spread(pivot->RightHandSide);
        for (nint i = 0, size = arrays.Size; i < size; i += TV.Count)
        {
            ComplexLanes<TV> entry = column.Load<TV>(i);
            g1.Store(i, LessProduct(g1.Load<TV>(i), entry, first));
            g2.Store(i, LessProduct(g2.Load<TV>(i), entry, second));
            b.Store(i, LessProduct(b.Load<TV>(i), entry, known));
        }
    }

    /// <summary>Applies one step to a range of columns and, if asked, writes their entries of U: the real parts, then the imaginary ones.</summary>
    [MethodImpl(Kernel)]
    private void UpdateColumns(Pivot* pivot, nint start, nint end, double* upper)
    {
        ComplexRow h1 = arrays.CurrentH1, h2 = arrays.CurrentH2;
        ComplexLanes<TV> g1 = Spread(pivot->G1 * pivot->RowFactor), negatedG2 = Spread(-pivot->G2 * pivot->RowFactor);
        ComplexLanes<TV> first = Spread(pivot->H1), second = Spread(pivot->H2), negatedShear = Spread(-pivot->Shear);
        double* kernel = cotangents - pivot->Row;
        for (nint j = start; j < end; j += TV.Count)
        {
            ComplexLanes<TV> b = h2.Load<TV>(j), a = LessProduct(h1.Load<TV>(j), negatedShear, b);
            ComplexLanes<TV> entry = LessProduct(a * g1, b, negatedG2) * new ComplexLanes<TV>(TV.Of(0.5), TV.Load(kernel + j));
            h1.Store(j, LessProduct(a, entry, first));
            h2.Store(j, LessProduct(b, entry, second));
            if (upper is not null)
            {
                TV.Store(upper + j - start, entry.Re);
                TV.Store(upper + j - start + ColumnsAtOnce, entry.Im);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void Substitute(int start, int end, double* upper)
    {
        ComplexRow unknowns = arrays.Column;
        arrays.ResetColumns(start, ColumnsAtOnce);
        for (nint k = 0; k < end; k++)
        {
            UpdateColumns(pivots + k, start, start + ColumnsAtOnce, upper + 2 * ColumnsAtOnce * k);
        }

        for (nint k = end - 1; k >= 0; k--)
        {
            double* row = upper + 2 * ColumnsAtOnce * k - start;
            ComplexLanes<TV> sum = default;
            for (nint j = Math.Max(start, k + 1); j < end; j += TV.Count)
            {
                sum = LessProduct(
                    sum, new(Simd.LoadUpTo<TV>(row + j, end - j), Simd.LoadUpTo<TV>(row + ColumnsAtOnce + j, end - j)), unknowns.Load<TV>(j));
            }

            pivots[k].RightHandSide += new Complex(TV.Sum(sum.Re), TV.Sum(sum.Im));
            unknowns[k] = pivots[k].RightHandSide;
        }
    }

    /// <summary>One step: its row's generators and right-hand side, divided by the pivot, and its column's generators.</summary>
    internal record struct Pivot(nint Row, Complex RowFactor, Complex Shear, Complex G1, Complex G2, Complex H1, Complex H2, Complex RightHandSide);
}
