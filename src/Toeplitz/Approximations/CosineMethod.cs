using Toeplitz.Fourier;

namespace Toeplitz.Approximations;

/// <summary>
/// The nearest matrix that the DCT-II diagonalises. Its entries are t(|i − j|) + t(i + j + 1) for an
/// even sequence t of period 2M, and its eigenvalues are the first M values of the DFT of t.
/// </summary>
internal sealed class CosineMethod() : ApproximationMethod("cosine")
{
    internal override Approximation Apply(SymmetricToeplitz matrix)
    {
        int size = matrix.Size;
        double[] symbol = Symbol(matrix.FirstRow);
        double scale = Elementary.UnitScale(Vectors.MaxAbs(matrix.FirstRow));
        return new Result(this, size, symbol, Math.Sqrt(SquaredResidual(matrix.FirstRow, symbol, scale)) / scale);
    }

    /// <summary>diag(Q·Σ·Qᵀ) in frequency order.</summary>
    public static double[] EigenvaluesByFrequency(ReadOnlySpan<double> row) => Transform(Symbol(row));

    private static double[] Transform(double[] symbol)
    {
        int size = symbol.Length - 1;
        double[] values = LargeArrays.Uninitialized(size);
        Fft.EvenFromHalf(symbol, 2 * size, values);
        return values;
    }

    // t_j = (1 − j/M)·ρ_j − (2/M)·(ρ_{j+1} + ρ_{j+3} + …) + Σ m·ρ_m/M², for j = 0 … M.
    private static double[] Symbol(ReadOnlySpan<double> row)
    {
        int size = row.Length;
        CompensatedSum moment = default, tail = default, otherTail = default;
        for (int m = 1; m < size; m++)
        {
            moment.Add(m * row[m]);
        }

        double[] symbol = LargeArrays.Uninitialized(size + 1);
        double level = symbol[size] = moment.Value / size / size;
        for (int j = size - 1; j >= 0; j--)
        {
            symbol[j] = ((size - j) * row[j] - 2 * tail.Value) / size + level;
            otherTail.Add(row[j]);
            (tail, otherTail) = (otherTail, tail);
        }

        return symbol;
    }

    // ‖Σ‖² − Σμ² would cancel. Antidiagonal s of the residual holds a_d − t_s, with a = ρ − t and d = −(s − 1), −(s − 3), … s − 1,
    // so a running mean and spread of a, one for each parity, give its sum of squares from positive terms.
    private static double SquaredResidual(ReadOnlySpan<double> row, ReadOnlySpan<double> symbol, double scale)
    {
        CompensatedSum total = default;
        (double Mean, double Spread) current = default, other = default;
        for (int s = 1; s <= row.Length; s++)
        {
            double gap = scale * (row[s - 1] - symbol[s - 1]) - current.Mean, added = Math.Min(s, 2);
            current = (current.Mean + gap * added / s, current.Spread + gap * gap * (added * (s - added) / s));
            double offset = current.Mean - scale * symbol[s];
            total.Add((s == row.Length ? 1 : 2) * (current.Spread + s * offset * offset));
            (current, other) = (other, current);
        }

        return total.Value;
    }

    private sealed class Result(ApproximationMethod method, int size, double[] symbol, double residualNorm) : Approximation(
        method, size, residualNorm)
    {
        public override double[] Eigenvalues()
        {
            double[] values = Transform(symbol);
            DescendingSort.Sort(values);
            return values;
        }

        public override Eigensystem Eigensystem()
        {
            var roots = new RootsOfUnity(4L * Size);
            return Toeplitz.Eigensystem.Sorted(Size, Transform(symbol), (frequency, vector) =>
            {
                double scale = Math.Sqrt((frequency == 0 ? 1.0 : 2.0) / Size);
                for (int i = 0; i < Size; i++)
                {
                    vector[i] = scale * roots[(2L * i + 1) * frequency % roots.Period].Real;
                }
            });
        }
    }
}
