using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>A real symmetric system, scaled so that its diagonal is at least 0.</summary>
internal sealed class SymmetricSystem : LinearSystem<double>
{
    private readonly Diagonals<double>? _unscaled;
    private SymmetricToeplitz? _matrix;
    private ScaledRow? _row;
    private double[]? _nearest;
    private bool? _mayBeDefinite;

    public SymmetricSystem(SymmetricToeplitz matrix)
        : this(ScaledBand(RowInReach(matrix)), matrix.Size) => _matrix = matrix;

    public SymmetricSystem(Diagonals<double> symmetric)
        : this(ScaledBand(symmetric.Band(0)[symmetric.Upper..]), symmetric.Rows) => _unscaled = symmetric;

    // A band is solved without ever writing out its zeros.
    private SymmetricSystem(ScaledRow band, int size)
        : base(Diagonals<double>.Of(band.Lags, band.Lags, size, size), band.Unit) =>
        _row = band.Size == size ? band : null;

    /// <summary>Before scaling.</summary>
    public SymmetricToeplitz Matrix => _matrix ??= MatrixOf(_unscaled!);

    public ScaledRow Row => _row ??= new ScaledRow(Matrix.FirstRow, negate: Unit < 0);

    /// <summary>The scaled row up to its last lag that is not 0.</summary>
    public ReadOnlySpan<double> BandLags => Diagonals.Band(0)[Band..];

    /// <summary>The last lag that is not 0.</summary>
    public int Band => Diagonals.Lower;

    /// <summary>The nearest circulant's eigenvalues at frequencies 0 to M/2.</summary>
    public double[] Nearest => _nearest ??= NearestEigenvalues();

    public override bool IsHermitian => true;

    // A narrow band is factorised sooner than it is transformed.
    public override bool MayBeDefinite =>
        _mayBeDefinite ??= Vectors.MaxAbs(BandLags[1..]) < BandLags[0] && (IsNarrow || Vectors.Least(Nearest) > 0);

    /// <summary>
    /// A spectrum that vanishes over a band of frequencies, as a smooth covariance's does, takes a smoothly tapered
    /// wave from there to 0. A few products show that, where the general methods would need O(M²).
    /// </summary>
    public override void RefuseIfPlainlySingular()
    {
        // The taper falls to exp(−40) at the ends, and short rows are cheap anyway.
        const double Taper = 40;
        const int SmallestSize = 1000;
        base.RefuseIfPlainlySingular();
        if (Size < SmallestSize)
        {
            return;
        }

        using var envelope = new Scratch(Size);
        for (int m = 0; m < Size; m++)
        {
            double place = 2.0 * m / Size - 1;
            envelope.Span[m] = Math.Exp(-Taper * place * place);
        }

        int weakest = Array.IndexOf(Nearest, Vectors.Least(Nearest));
        foreach (int frequency in (ReadOnlySpan<int>)[Size / 2, 0, Size / 3, weakest])
        {
            if (Conditioning.IsSingular(Norm / Stretch(frequency, Size, envelope.Span)))
            {
                throw Conditioning.Singular();
            }
        }
    }

    /// <summary>
    /// A circulant that contains the matrix bounds its eigenvalues from outside, and the nearest one from inside.
    /// </summary>
    public override ConditionBounds BoundCondition()
    {
        if (IsNarrow)
        {
            return base.BoundCondition();
        }

        return MayBeDefinite
            ? new ConditionBounds(Norm / Vectors.Least(Nearest), EmbeddingCondition())
            : ConditionBounds.Unknown;
    }

    protected override double BoundNormFromBelow() =>
        IsNarrow ? base.BoundNormFromBelow() : ToeplitzNorm.SpectralLowerBound(Row.Lags, Nearest);

    private static ReadOnlySpan<double> RowInReach(SymmetricToeplitz matrix)
    {
        RequireInReach(matrix.Size);
        return matrix.FirstRow;
    }

    private static ScaledRow ScaledBand(ReadOnlySpan<double> row) =>
        new(row[..(ScaledRow.BandOf(row) + 1)], negate: row[0] < 0);

    private static SymmetricToeplitz MatrixOf(Diagonals<double> symmetric)
    {
        double[] row = new double[symmetric.Rows];
        symmetric.Band(0)[symmetric.Upper..].CopyTo(row);
        return SymmetricToeplitz.Own(row);
    }

    private double[] NearestEigenvalues()
    {
        double[] values = LargeArrays.Uninitialized(Size / 2 + 1);
        Fft.Even(Row.Lags, values);
        return values;
    }

    /// <summary>Infinite if the embedding is not definite.</summary>
    private double EmbeddingCondition()
    {
        int length = Recipe.FastLength(2L * Size);
        using var embedding = new Scratch(length);
        Span<double> half = embedding.Span[..(length / 2 + 1)];
        Row.Lags.CopyTo(half);

        // Any continuation will do; repeating the last lag avoids the ripple of a jump.
        half[Size..].Fill(Row.Lags[^1]);
        Vectors.Mirror(embedding.Span);
        Fft.Even(embedding.Span, half);
        double least = Vectors.Least(half);
        return least > 0 ? Vectors.MaxAbs(half) / least : double.PositiveInfinity;
    }
}
