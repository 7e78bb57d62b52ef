using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>All that an iteration or a residual check needs of a matrix. Vectors are in split form.</summary>
internal interface ILinearSystem
{
    /// <summary>A lower bound on the 2-norm, so that backward errors are overstated if anything.</summary>
    double Norm { get; }

    void Multiply(ReadOnlySpan<double> vector, Span<double> image);
}

/// <summary>A square Toeplitz matrix scaled to entries near 1, with what the solvers need to know of it.</summary>
internal class LinearSystem<T> : ILinearSystem
    where T : unmanaged, INumberBase<T>
{
    private const int WidestNarrowReach = 128;

    private DiagonalsProduct<T>? _product;
    private ModeQuotients? _quotients;
    private double? _norm;

    protected LinearSystem(Diagonals<T> scaled, double unit) => (Diagonals, Unit) = (scaled, unit);

    public Diagonals<T> Diagonals { get; }

    /// <summary>What the matrix was divided by: a power of two, perhaps negated.</summary>
    public double Unit { get; }

    public int Size => Diagonals.Rows;

    /// <summary>The doubles in a vector.</summary>
    public int Length => Scalar<T>.Parts * Size;

    public double Norm => _norm ??= BoundNormFromBelow();

    /// <summary>Whether the band is so narrow that working within it beats transforms of length M.</summary>
    public bool IsNarrow => Diagonals.Reach <= WidestNarrowReach && BandedFactor<T>.Suits(Size, Diagonals.Reach);

    public virtual bool IsHermitian => Diagonals.IsHermitian();

    /// <summary>False proves that the matrix is not positive definite.</summary>
    public virtual bool MayBeDefinite => IsHermitian && Scalar<T>.Re(Diagonals[0]) > 0;

    private ModeQuotients Quotients => _quotients ??= ModeQuotients.Of(Diagonals);

    /// <summary>A real symmetric matrix gets a <see cref="SymmetricSystem"/>, which knows more routes.</summary>
    /// <exception cref="SizeLimitException">The size is above <see cref="Limits.SolveSize"/>.</exception>
    public static LinearSystem<T> Of(Diagonals<T> diagonals)
    {
        RequireInReach(diagonals.Rows);
        if (diagonals is Diagonals<double> real && real.IsHermitian())
        {
            return (LinearSystem<T>)(object)new SymmetricSystem(real);
        }

        return new LinearSystem<T>(diagonals.Normalized(out double unit), unit);
    }

    public void Multiply(ReadOnlySpan<double> vector, Span<double> image) =>
        (_product ??= new DiagonalsProduct<T>(Diagonals)).Multiply(vector, image);

    /// <summary>Throws if something much cheaper than a solve shows that the matrix is singular.</summary>
    public virtual void RefuseIfPlainlySingular()
    {
        if (Diagonals.IsTriangular && T.IsZero(Diagonals[0]))
        {
            throw Conditioning.Singular();
        }
    }

    /// <summary>Bounds that need no solve. There are some if the symbol stays on the diagonal's side of 0.</summary>
    public virtual ConditionBounds BoundCondition()
    {
        if (!(Quotients.LeastReal > 0))
        {
            return ConditionBounds.Unknown;
        }

        double least = IsNarrow ? Quotients.BoundByCurvature(Diagonals) : ModeQuotients.BoundByEmbedding(Diagonals);
        var bounds = new ConditionBounds(Norm / Quotients.Least, Norm / least);
        if (!(least > 0 && bounds.AreTelling))
        {
            return ConditionBounds.Unknown;
        }

        // A small quotient proves a small singular value only in a Hermitian matrix: another may
        // just turn the mode aside.
        return IsHermitian ? bounds : bounds with { Lower = Norm / Stretch(Quotients.Weakest, Quotients.Count) };
    }

    /// <summary>
    /// The column that would follow the last, with 0 on top: the right-hand side for the inverse formula's y.
    /// </summary>
    public void WriteNextColumn(Span<double> column)
    {
        column.Clear();
        for (int lag = 1; lag <= Diagonals.Upper; lag++)
        {
            Split<T>.Set(column, Size - lag, Diagonals[-lag]);
        }
    }

    protected static void RequireInReach(int size) =>
        Limits.Require(size, Limits.SolveSize, "solves, determinants and likelihoods");

    /// <summary>
    /// The first column and the first row hold the whole band, so one of them has at least half of its squares.
    /// </summary>
    protected virtual double BoundNormFromBelow() =>
        Math.Max(Quotients.Largest, Vectors.Norm(Diagonals.Storage) / Math.Sqrt(2));

    /// <summary>‖A·f‖/‖f‖ for the wave f that makes <paramref name="frequency"/> turns in a period.</summary>
    [MethodImpl(Kernel)]
    protected double Stretch(int frequency, int period, ReadOnlySpan<double> envelope = default)
    {
        var roots = new RootsOfUnity(period);
        using Scratch wave = new(Length), image = new(Length);
        Span<double> values = wave.Span;
        for (int m = 0, power = 0; m < Size; m++)
        {
            double height = envelope.IsEmpty ? 1 : envelope[m];
            Split<T>.Set(values, m, Scalar<T>.Of(height * Complex.Conjugate(roots[power])));
            power += power + frequency >= period ? frequency - period : frequency;
        }

        Multiply(values, image.Span);
        return Vectors.Norm(image.Span) / Vectors.Norm(values);
    }
}
