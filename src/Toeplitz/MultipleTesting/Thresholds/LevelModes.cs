using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// The modes of the Ornstein-Uhlenbeck process on one level's mesh. In their basis a gap of any length
/// only damps each coefficient, and a marker, which removes what lies beyond the level, is one symmetric
/// matrix. Mode 0 is the constant.
/// </summary>
internal sealed unsafe class LevelModes
{
    private const int Band = LevelMesh.HighestDegree;

    public LevelModes(double level, double finestSpread)
    {
        var forms = new LevelForms(level, finestSpread);
        Size = forms.Size;
        Rates = new double[Size];
        double[] modes = Diagonalize(forms);

        // With the exact constant, rounding in the other modes cannot swamp a tiny chance of crossing.
        Vectors.Scale(1 / Math.Sqrt(forms.TotalMass), forms.One, modes.AsSpan(0, Size));
        Rates[0] = 0;
        Beyond = Congruent(modes, forms.MassBeyond);
    }

    public int Size { get; }

    /// <summary>Ascending. Over a time t, mode k is damped by exp(−rate·t).</summary>
    public double[] Rates { get; }

    /// <summary>
    /// The modes' inner products beyond the level, row after row. The first is the chance of lying there.
    /// </summary>
    public double[] Beyond { get; }

    /// <summary>Sets the rates, and returns the orthonormal modes as rows.</summary>
    private double[] Diagonalize(LevelForms forms)
    {
        // The rates span up to 16 decades. The eigenvalues shift/(shift + rate) keep both ends to 8 digits.
        double shift = 1 / forms.Narrowest;
        double[] shifted = new double[Size * Size];
        Vectors.Combine(1 / shift, forms.Stiffness, 1, forms.Mass, shifted);
        double[] whitening = InverseCholesky(shifted);
        double[] vectors = new double[Size * Size], shares;
        fixed (double* reduced = Congruent(whitening, forms.Mass), rows = vectors)
        {
            var entries = new StoredEntries(new Block(reduced, Size), Size);
            shares = SymmetricSolver.Current.Eigensystem(entries, new Block(rows, Size), WorkMeter.None);
        }

        double[] sorted = new double[Size * Size];
        int[] order = DescendingSort.Order(shares);
        for (int k = 0; k < Size; k++)
        {
            double share = shares[order[k]];
            Rates[k] = shift * (1 - share) / share;
            Vectors.Scale(1 / Math.Sqrt(share), vectors.AsSpan(order[k] * Size, Size), sorted.AsSpan(k * Size, Size));
        }

        return SquareMatrices.Product(sorted, whitening, Size);
    }

    /// <summary>rows · form · rowsᵀ.</summary>
    private double[] Congruent(double[] rows, double[] form) =>
        SquareMatrices.Product(SquareMatrices.Product(rows, form, Size), SquareMatrices.Transposed(rows, Size), Size);

    /// <summary>L⁻¹, where L·Lᵀ is the band matrix, whose lower triangle L overwrites.</summary>
    [MethodImpl(Kernel)]
    private double[] InverseCholesky(double[] matrix)
    {
        double[] inverse = new double[Size * Size];
        for (int i = 0; i < Size; i++)
        {
            int first = Math.Max(0, i - Band);
            Span<double> row = inverse.AsSpan(i * Size, i + 1);
            row[i] = 1;
            for (int j = first; j <= i; j++)
            {
                double entry = matrix[i * Size + j];
                for (int k = first; k < j; k++)
                {
                    entry -= matrix[i * Size + k] * matrix[j * Size + k];
                }

                matrix[i * Size + j] = j < i ? entry / matrix[j * Size + j] : Math.Sqrt(entry);
            }

            for (int j = first; j < i; j++)
            {
                Vectors.Combine(1, row, -matrix[i * Size + j], inverse.AsSpan(j * Size, i + 1), row);
            }

            Vectors.Scale(1 / matrix[i * Size + i], row, row);
        }

        return inverse;
    }
}
