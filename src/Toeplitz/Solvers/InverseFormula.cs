using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// The inverse from two solutions, x of Σ·x = e₁ and y of Σ·y = (any value, ρ_{M−1}, …, ρ₁), applied with six FFTs:
/// Σ⁻¹ = L(x)·(I − U(y)) + L(y)·U(x). L(c) is lower triangular Toeplitz with first column c, and U(c) is strictly upper
/// triangular with first row (0, c_{M−1}, …, c₁). Unlike Gohberg and Semencul's own form, it needs no leading minor to be nonsingular.
/// </summary>
internal sealed unsafe class InverseFormula : SolveRoute
{
    private readonly int size;
    private readonly Convolver convolver;
    private readonly PinnedTable xSpectrum;
    private readonly PinnedTable ySpectrum;

    public InverseFormula(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        : base(SolveAlgorithm.GohbergSemencul)
    {
        (size, convolver) = (x.Length, Convolver.ForComplex(x.Length));
        (xSpectrum, ySpectrum) = (new PinnedTable(convolver.SpectrumLength), new PinnedTable(convolver.SpectrumLength));
        fixed (double* first = x, second = y)
        {
            convolver.Forward(convolver.Real(first, size), xSpectrum.Pointer);
            convolver.Forward(convolver.Real(second, size), ySpectrum.Pointer);
        }
    }

    /// <summary>For a definite matrix y follows from x, which is Gohberg and Semencul's case.</summary>
    public static InverseFormula Of(Predictor predictor)
    {
        int size = predictor.Filter.Length;
        using Scratch x = new(size), y = new(size);
        Vectors.Scale(1 / predictor.Variance, predictor.Filter, x.Span);
        Vectors.Scale(-1, predictor.Filter, y.Span);
        y.Span[0] = 0;
        y.Span[1..].Reverse();
        return new InverseFormula(x.Span, y.Span);
    }

    public override int? Solve(ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        Apply(rightHandSide, solution);
        return 0;
    }

    // U(c)·b is coefficients M to 2M − 1 of the polynomial product c·b, and L(c)·b is the first M.
    public void Apply(ReadOnlySpan<double> vector, Span<double> image)
    {
        using Scratch first = new(convolver.SpectrumLength), second = new(convolver.SpectrumLength), product = new(2L * size);
        Span<double> upper = product.Span[size..];
        SplitArray whole = convolver.Real(product.Pointer, 2 * size), upperPart = convolver.Real(product.Pointer + size, size);
        fixed (double* b = vector, result = image)
        {
            convolver.Forward(convolver.Real(b, size), second.Pointer);
            convolver.Inverse(whole, new(ySpectrum.Pointer, second.Pointer));
            Vectors.Combine(1, vector, -1, upper, upper);
            convolver.Forward(upperPart, first.Pointer);
            convolver.Inverse(whole, new(xSpectrum.Pointer, second.Pointer));
            convolver.Forward(upperPart, second.Pointer);
            convolver.Inverse(convolver.Real(result, size), new(xSpectrum.Pointer, first.Pointer), new(ySpectrum.Pointer, second.Pointer));
        }

        GC.KeepAlive(this);
    }
}
