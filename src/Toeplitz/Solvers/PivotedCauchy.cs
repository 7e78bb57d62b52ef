using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.LinearAlgebra;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// The route for any nonsingular matrix (Gohberg, Kailath and Olshevsky). Between the eigenvectors of the cyclic shift
/// and of the negacyclic one, A has entries (g_i·h_j)/(w^i − w^(j + ½)) with w = exp(−2πi/M) and generators g, h of two
/// columns. That form survives row exchanges, so elimination can pivot. O(M²) time and O(M) memory.
/// </summary>
internal sealed class PivotedCauchy<T>(LinearSystem<T> system) : SolveRoute(SolveAlgorithm.PivotedCauchy)
    where T : unmanaged, INumberBase<T>
{
    private LongProduct<Complex>? _cauchyDeterminant;

    public override Attempt Solve(
        ReadOnlySpan<double> rightHandSide, Span<double> solution, double enough, WorkMeter meter)
    {
        using var vector = Scratch.Zeroed(2L * system.Size);
        rightHandSide.CopyTo(vector.Span);
        SolveComplex(vector.Span, meter);
        vector.Span[..solution.Length].CopyTo(solution);
        return Attempt.Direct;
    }

    /// <summary>
    /// The elimination is complex anyway, so a real matrix gets both of the formula's vectors from one.
    /// </summary>
    public InverseFormula<T> Inverse(WorkMeter meter)
    {
        using var both = Scratch.Zeroed(2L * system.Length);
        Span<double> x = both.Span[..system.Length], y = both.Span[system.Length..];
        x[0] = 1;
        system.WriteNextColumn(y);
        if (Scalar<T>.IsComplex)
        {
            SolveComplex(x, meter.Part(0.5));
            SolveComplex(y, meter.Part(0.5));
        }
        else
        {
            SolveComplex(both.Span, meter);
        }

        return InverseFormula<T>.OfSolutions(x, y);
    }

    /// <summary>From the pivots of an earlier solve, if there was one.</summary>
    public LongProduct<T> Determinant(WorkMeter meter)
    {
        if (_cauchyDeterminant is null)
        {
            using var zero = Scratch.Zeroed(2L * system.Size);
            SolveComplex(zero.Span, meter);
        }

        // The two transforms multiply the determinant by M^M·i^(M − 1), of which the elimination
        // has taken out the first.
        LongProduct<Complex> transformed = _cauchyDeterminant!.Value;
        var determinant = new LongProduct<T>();
        determinant.MultiplyByPower(Scalar<T>.Of(transformed.Sign * RootsOfUnity.Exact(system.Size - 1, 4)), 1);
        determinant.MultiplyByExponential(transformed.LogAbsolute);
        return determinant;
    }

    /// <summary>Replaces a complex right-hand side in split form by its solution.</summary>
    private void SolveComplex(Span<double> vector, WorkMeter meter)
    {
        int size = system.Size, padded = size + CauchyArrays.Padding;
        using var scratch = new ScratchBlock(CauchyArrays.Rows, padded);
        scratch.Block.Clear(CauchyArrays.Rows, padded);
        var arrays = new CauchyArrays(scratch.Block, size);
        WriteGenerators(arrays);
        vector[..size].CopyTo(arrays.RightHandSide.Re);
        vector[size..].CopyTo(arrays.RightHandSide.Im);
        Fft.Complex(arrays.RightHandSide.Re, arrays.RightHandSide.Im);

        // The Cauchy-like matrix is M times a unitary transform of A, and a pivot bounds its least
        // singular value up to √M.
        double smallestPivot = Math.Sqrt(size) * system.Norm / Conditioning.SingularFrom;
        LongProduct<Complex> determinant =
            Simd.Run<Elimination, LongProduct<Complex>>(new(arrays, smallestPivot, meter));
        _cauchyDeterminant ??= determinant;

        ComplexRow unknowns = arrays.Column;
        Fft.Complex(unknowns.Im, unknowns.Re);
        for (int m = 0; m < size; m++)
        {
            Split<Complex>.Set(vector, m, unknowns[m] * RootsOfUnity.Exact(-m, 2L * size));
        }
    }

    // The two shifts displace A by e₁·uᵀ + v·e_Mᵀ; the generators are those four vectors, transformed.
    private void WriteGenerators(CauchyArrays arrays)
    {
        Diagonals<T> lags = system.Diagonals;
        int size = system.Size;
        ComplexRow g1 = arrays.G1, g2 = arrays.G2, h1 = arrays.H1, h2 = arrays.H2;
        for (int m = 0; m < size; m++)
        {
            g2[m] = Scalar<T>.ToComplex(lags[m] + lags[m == 0 ? 0 : m - size]);
            h1[m] = m < size - 1
                ? Scalar<T>.ToComplex(lags[size - 1 - m] - lags[-m - 1]) * RootsOfUnity.Exact(-m, 2L * size)
                : 0;
        }

        Fft.Complex(g2.Re, g2.Im);
        Fft.Complex(h1.Im, h1.Re);
        for (int i = 0; i < size; i++)
        {
            g1[i] = 1;
            h2[i] = -RootsOfUnity.Exact(2 * i + 1, 2L * size);
        }
    }

    private readonly struct Elimination(CauchyArrays arrays, double smallestPivot, WorkMeter meter)
        : IKernel<LongProduct<Complex>>
    {
        public LongProduct<Complex> Run<TV>()
            where TV : unmanaged, ILanes<TV> => CauchyElimination<TV>.Solve(arrays, smallestPivot, meter);
    }
}
