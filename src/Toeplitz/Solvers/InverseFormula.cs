using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>The inverse formula of a definite matrix.</summary>
internal static class InverseFormula
{
    /// <summary>Here y follows from x, which is Gohberg and Semencul's case.</summary>
    public static InverseFormula<double> Of(Predictor predictor)
    {
        int size = predictor.Filter.Length;
        using Scratch x = new(size), y = new(size);
        Vectors.Scale(1 / predictor.Variance, predictor.Filter, x.Span);
        Vectors.Scale(-1, predictor.Filter, y.Span);
        y.Span[0] = 0;
        y.Span[1..].Reverse();
        return InverseFormula<double>.Of(x.Span, y.Span);
    }
}

/// <summary>
/// The inverse from two solutions, x of A·x = e₁ and y of A·y = (any value, r_{M−1}, …, r₁) for the first row r:
/// A⁻¹ = L(x)·(I − U(y)) + L(y)·U(x). L(c) is lower triangular Toeplitz with first column c, and U(c) is strictly
/// upper triangular with first row (0, c_{M−1}, …, c₁). Unlike Gohberg and Semencul's own form, it needs no leading
/// minor to be nonsingular.
/// </summary>
internal abstract class InverseFormula<T>
    where T : unmanaged, INumberBase<T>
{
    public static InverseFormula<T> Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Split<T>.Count(x) <= DiagonalsProduct<T>.MostDirectTerms ? new ByDirectSums(x, y) : new ByTransforms(x, y);

    /// <summary>
    /// Any multiple of x may be added to y. This first makes y shortest, which keeps the two terms from cancelling.
    /// </summary>
    public static InverseFormula<T> OfSolutions(ReadOnlySpan<double> x, Span<double> y)
    {
        Split<T>.AddMultiple(Scalar<T>.Times(Split<T>.Dot(x, y), -1 / Vectors.Dot(x, x)), x, y);
        return Of(x, y);
    }

    public abstract void Apply(ReadOnlySpan<double> vector, Span<double> image);

    private sealed class ByDirectSums(ReadOnlySpan<double> x, ReadOnlySpan<double> y) : InverseFormula<T>
    {
        private readonly DiagonalsProduct<T> _lowerX = Lower(x);
        private readonly DiagonalsProduct<T> _lowerY = Lower(y);
        private readonly DiagonalsProduct<T> _upperX = Upper(x);
        private readonly DiagonalsProduct<T> _upperY = Upper(y);

        public override void Apply(ReadOnlySpan<double> vector, Span<double> image)
        {
            Span<double> inner = stackalloc double[vector.Length], secondTerm = stackalloc double[vector.Length];
            _upperX.Multiply(vector, inner);
            _lowerY.Multiply(inner, secondTerm);
            _upperY.Multiply(vector, inner);
            Vectors.Combine(1, vector, -1, inner, inner);
            _lowerX.Multiply(inner, image);
            Vectors.Combine(1, image, 1, secondTerm, image);
        }

        private static DiagonalsProduct<T> Lower(ReadOnlySpan<double> c) =>
            new(Diagonals<T>.LowerTriangular(c, Split<T>.Count(c)));

        private static DiagonalsProduct<T> Upper(ReadOnlySpan<double> c)
        {
            int size = Split<T>.Count(c);
            var diagonals = new Diagonals<T>(size, size, 0, size - 1) { [0] = T.Zero };
            for (int part = 0; part < Scalar<T>.Parts; part++)
            {
                Split<T>.Part(c, part)[1..].CopyTo(diagonals.Band(part));
            }

            return new DiagonalsProduct<T>(diagonals);
        }
    }

    /// <summary>
    /// Six FFTs: U(c)·b is coefficients M to 2M − 1 of the polynomial product c·b, and L(c)·b is the first M.
    /// </summary>
    private sealed unsafe class ByTransforms : InverseFormula<T>
    {
        private readonly int _size;
        private readonly Convolver _convolver;
        private readonly PinnedTable _spectra;

        public ByTransforms(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        {
            _size = Split<T>.Count(x);
            _convolver = DiagonalsProduct<T>.ConvolverFor(2L * _size);
            _spectra = new PinnedTable(2 * _convolver.SpectrumLength);
            fixed (double* first = x, second = y)
            {
                _convolver.Forward(View(first), XSpectrum);
                _convolver.Forward(View(second), YSpectrum);
            }
        }

        private double* XSpectrum => _spectra.Pointer;

        private double* YSpectrum => _spectra.Pointer + _convolver.SpectrumLength;

        public override void Apply(ReadOnlySpan<double> vector, Span<double> image)
        {
            using Scratch first = new(_convolver.SpectrumLength), second = new(_convolver.SpectrumLength);
            using var product = new Scratch(2L * vector.Length);
            SplitArray whole = DiagonalsProduct<T>.View(_convolver, product.Pointer, 2 * _size, 2 * _size);
            SplitArray upperHalf = DiagonalsProduct<T>.View(_convolver, product.Pointer + _size, _size, 2 * _size);
            fixed (double* b = vector, result = image)
            {
                _convolver.Forward(View(b), second.Pointer);
                _convolver.Inverse(whole, new(YSpectrum, second.Pointer));
                for (int part = 0; part < Scalar<T>.Parts; part++)
                {
                    Span<double> upper = Split<T>.Part(product.Span, part)[_size..];
                    Vectors.Combine(1, Split<T>.Part(vector, part), -1, upper, upper);
                }

                _convolver.Forward(upperHalf, first.Pointer);
                _convolver.Inverse(whole, new(XSpectrum, second.Pointer));
                _convolver.Forward(upperHalf, second.Pointer);
                _convolver.Inverse(View(result), new(XSpectrum, first.Pointer), new(YSpectrum, second.Pointer));
            }

            GC.KeepAlive(this);
        }

        private SplitArray View(double* vector) => DiagonalsProduct<T>.View(_convolver, vector, _size, _size);
    }
}
