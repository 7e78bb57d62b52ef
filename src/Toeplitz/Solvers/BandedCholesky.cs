namespace Toeplitz.Solvers;

/// <summary>
/// The Cholesky factorisation of a real definite band in O(M·b), where LAPACK's takes O(M·b²): before step k of Schur's
/// algorithm, its generator u is row k of the factor. The state is u and the part of v that lies within the band.
/// </summary>
internal sealed unsafe class BandedCholesky : BandedFactor<double>
{
    // Empty unless the predictor is wanted.
    private readonly double[] _reflections;

    /// <summary>It is complete if the matrix is positive definite to working precision.</summary>
    /// <param name="lags">The row up to the end of its band.</param>
    /// <param name="size">M.</param>
    /// <param name="meter">Advanced by at most 1.</param>
    public BandedCholesky(ReadOnlySpan<double> lags, int size, WorkMeter meter)
        : this(lags, size, reflections: [], meter)
    {
    }

    private BandedCholesky(ReadOnlySpan<double> lags, int size, double[] reflections, WorkMeter meter)
        : base(size, BandRow.Symmetric(lags.Length - 1), 2 * lags.Length)
    {
        _reflections = reflections;
        double[] state = new double[2 * Width + 1];
        lags.CopyTo(state);
        lags[1..].CopyTo(state.AsSpan(Width + 1));
        Factorize(state, meter);
    }

    private int Width => Layout.UpperCount;

    /// <summary>
    /// The filter is the last column of the unit factor's inverse, upside down. Null if the matrix is not definite.
    /// </summary>
    public static Predictor? PredictorOf(ReadOnlySpan<double> lags, int size, WorkMeter meter)
    {
        var factor = new BandedCholesky(lags, size, LargeArrays.Uninitialized(size), meter.Part(0.5));
        if (!factor.IsComplete)
        {
            return null;
        }

        double[] filter = new double[size];
        factor.WriteLastInverseColumn(filter, meter.Part(0.5));
        filter.AsSpan(0, factor.Steps).Reverse();
        return Predictor.From(filter, factor._reflections.AsSpan(0, factor.Steps - 1), lags[0]);
    }

    protected override bool Eliminate(double[] state, int first, int count, double* rows)
    {
        Span<double> window = state.AsSpan(Width + 1);
        using var v = Scratch.Zeroed(count + Width);
        window.CopyTo(v.Span);
        fixed (double* u = state)
        {
            bool isDefinite = Simd.Run<SchurSteps, bool>(new(u, v.Pointer, Width, count, rows));
            v.Span[count..].CopyTo(window);
            return isDefinite;
        }
    }

    [MethodImpl(Kernel)]
    protected override bool Review(double[] state, int first, int count, double* rows)
    {
        for (int k = 0, stride = RowDoubles; k < count && _reflections.Length > 0; k++)
        {
            _reflections[first + k] = rows[k * stride + BandRow.Note];
        }

        return Math.Abs(rows[(count - 1) * RowDoubles + BandRow.Note]) <= Schur.DiedOut
            && Vectors.MaxAbs(state.AsSpan(Width + 1)) <= Schur.DiedOut * state[0];
    }

    /// <summary>The steps of <see cref="Schur.Reflect"/>, each of which first writes its row.</summary>
    private readonly struct SchurSteps(double* u, double* v, nint width, nint count, double* rows) : IKernel<bool>
    {
        [MethodImpl(JitKernel)]
        public bool Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            double* tail = u + 1, rest = v + 1, row = rows;
            double variance = *u;
            for (nint k = 0, length = width; k < count; k++, rest++, row += BandRow.Lower + length)
            {
                if (!(variance > 0))
                {
                    return false;
                }

                double kappa = -rest[-1] / variance, shrink = (1 - kappa) * (1 + kappa), inverse = 1 / variance;
                row[BandRow.Note] = kappa;
                row[BandRow.InversePivot] = inverse;
                variance *= shrink;
                if (length < BandRow.ShortestForLanes)
                {
                    for (nint j = 0; j < length; j++)
                    {
                        row[BandRow.Lower + j] = tail[j] * inverse;
                        tail[j] = double.MultiplyAddEstimate(kappa, rest[j], tail[j]);
                        rest[j] = double.MultiplyAddEstimate(kappa, tail[j], shrink * rest[j]);
                    }

                    continue;
                }

                TV kappas = TV.Of(kappa), shrinks = TV.Of(shrink), inverses = TV.Of(inverse);
                for (nint j = 0; j < length; j += TV.Count)
                {
                    TV before = TV.Load(tail + j);
                    TV other = TV.Load(rest + j);
                    TV after = TV.AddProduct(before, kappas, other);
                    TV.Store(row + BandRow.Lower + j, before * inverses);
                    TV.Store(tail + j, after);
                    TV.Store(rest + j, TV.AddProduct(shrinks * other, kappas, after));
                }
            }

            *u = variance;
            return true;
        }
    }
}
