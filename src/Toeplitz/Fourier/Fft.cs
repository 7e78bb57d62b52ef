namespace Toeplitz.Fourier;

/// <summary>The DFT Σ x[m]·exp(−2πi·mk/n) of any length n, in O(n log n).</summary>
internal static unsafe class Fft
{
    /// <summary>In place. Swapping the two arguments gives the opposite sign.</summary>
    public static void Complex(Span<double> re, Span<double> im) => Run(DftKind.Complex, re, im, re, im);

    /// <summary>Writes frequencies 0 to n/2. An empty destination is skipped.</summary>
    public static void Real(ReadOnlySpan<double> values, Span<double> re, Span<double> im) => Run(DftKind.Real, values, [], re, im);

    /// <summary>
    /// Writes frequencies 0 to n/2 of ((n − m)·x[m] + m·x[n − m])/n, which is even, and is x if x is even.
    /// </summary>
    public static void Even(ReadOnlySpan<double> values, Span<double> half) =>
        Run(DftKind.Even, values, [], half[..(values.Length / 2 + 1)], []);

    /// <summary>As <see cref="Even"/>, from values 0 to n/2 alone. They may overlap the result.</summary>
    public static void EvenFromHalf(ReadOnlySpan<double> values, int length, Span<double> half)
    {
        using var whole = new Scratch(length);
        values.CopyTo(whole.Span);
        Vectors.Mirror(whole.Span);
        Even(whole.Span, whole.Span);
        whole.Span[..Math.Min(half.Length, length / 2 + 1)].CopyTo(half);
    }

    public static DftPlan MakePlan(DftKind kind, int length)
    {
        Recipe recipe = Recipe.For(length, kind, Simd.Lanes);
        if (recipe.Algorithm == DftAlgorithm.HalfRange)
        {
            return new HalfRangeDft(MakePlan(DftKind.Cosine, length));
        }

        return recipe.Algorithm == DftAlgorithm.Direct
            ? new DirectDft(length)
            : Simd.RunAt<Planner, DftPlan>(recipe.Lanes, new(kind, length, recipe));
    }

    private static void Run(DftKind kind, ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> outRe, Span<double> outIm)
    {
        var plan = (DftPlan)PlanCache.Shared.Get((int)kind, re.Length, static (kind, length) => MakePlan((DftKind)kind, length));
        int outputs = kind == DftKind.Complex ? re.Length : re.Length / 2 + 1;
        fixed (double* a = re, b = im, c = outRe, d = outIm)
        {
            plan.Transform(
                new SplitArray(a, re.Length, b, im.Length),
                new SplitArray(c, Math.Min(outRe.Length, outputs), d, Math.Min(outIm.Length, outputs)));
        }

        GC.KeepAlive(plan);
    }

    private readonly struct Planner(DftKind kind, int length, Recipe recipe) : IKernel<DftPlan>
    {
        public DftPlan Run<TV>()
            where TV : unmanaged, ILanes<TV> =>
            (recipe.Algorithm, kind) switch
            {
                (DftAlgorithm.CosineTable, _) => new CosineSums<TV>(length),
                (DftAlgorithm.FourStepTables, _) => new ShortEvenDft<TV>(recipe),
                (DftAlgorithm.Chirp, DftKind.Complex) => new ChirpDft<TV>(length, length, length),
                (DftAlgorithm.Chirp, DftKind.Real) => new ChirpDft<TV>(length, length, length / 2 + 1),
                (DftAlgorithm.Chirp, _) => new ChirpDft<TV>(length, length / 2 + 1, length / 2 + 1),
                (_, DftKind.Complex) => new ComplexFft<TV>(recipe),
                (_, DftKind.Real or DftKind.Cosine) => new RealFft<TV>(recipe),
                _ => new EvenFft<TV>(recipe),
            };
    }
}
