using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// The inverse from two solutions, x of Σ·x = e₁ and y of Σ·y = (any value, ρ_{M−1}, …, ρ₁), applied with six FFTs:
/// Σ⁻¹ = L(x)·(I − U(y)) + L(y)·U(x). L(c) is lower triangular Toeplitz with first column c, and U(c) is strictly upper
/// triangular with first row (0, c_{M−1}, …, c₁). Unlike Gohberg and Semencul's own form, it needs no leading minor to be nonsingular.
/// </summary>
internal sealed unsafe class InverseFormula : SolveRoute
{
    private readonly int _size;
    private readonly Convolver _convolver;
    private readonly PinnedTable _xSpectrum;
    private readonly PinnedTable _ySpectrum;

    public InverseFormula(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        : base(SolveAlgorithm.GohbergSemencul)
    {
        (_size, _convolver) = (x.Length, Convolver.ForComplex(x.Length));
        (_xSpectrum, _ySpectrum) = (new PinnedTable(_convolver.SpectrumLength), new PinnedTable(_convolver.SpectrumLength));
        fixed (double* first = x, second = y)
        {
            _convolver.Forward(_convolver.Real(first, _size), _xSpectrum.Pointer);
            _convolver.Forward(_convolver.Real(second, _size), _ySpectrum.Pointer);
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
        using Scratch first = new(_convolver.SpectrumLength), second = new(_convolver.SpectrumLength), product = new(2L * _size);
        Span<double> upper = product.Span[_size..];
        SplitArray whole = _convolver.Real(product.Pointer, 2 * _size), upperPart = _convolver.Real(product.Pointer + _size, _size);
        fixed (double* b = vector, result = image)
        {
            _convolver.Forward(_convolver.Real(b, _size), second.Pointer);
            _convolver.Inverse(whole, new(_ySpectrum.Pointer, second.Pointer));
            Vectors.Combine(1, vector, -1, upper, upper);
            _convolver.Forward(upperPart, first.Pointer);
            _convolver.Inverse(whole, new(_xSpectrum.Pointer, second.Pointer));
            _convolver.Forward(upperPart, second.Pointer);
            _convolver.Inverse(_convolver.Real(result, _size), new(_xSpectrum.Pointer, first.Pointer), new(_ySpectrum.Pointer, second.Pointer));
        }

        GC.KeepAlive(this);
    }
}
