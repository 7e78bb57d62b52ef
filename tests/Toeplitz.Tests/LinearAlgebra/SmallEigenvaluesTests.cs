using Toeplitz.Hardware;
using Toeplitz.LinearAlgebra;
using Toeplitz.Numerics;

namespace Toeplitz.Tests.LinearAlgebra;

public class SmallEigenvaluesTests
{
    // Full, of low rank, diagonal, split, with zero pivots at the first shift, with close pairs, and graded.
    private static IEnumerable<Dense> Matrices(int size)
    {
        Dense noise = Dense.Build.Dense(size, size, Reference.Noise(size * size, size));
        Dense thin = noise.SubMatrix(0, size, 0, 1 + size / 8);
        yield return noise + noise.Transpose();
        yield return thin.TransposeAndMultiply(thin);
        yield return Dense.Build.DenseIdentity(size);
        yield return Dense.Build.Dense(size, size, (i, j) => i / 3 == j / 3 ? 1 : 0);
        yield return Dense.Build.Dense(size, size, (i, j) => Math.Abs(i - j) == 1 ? 1 : 0);
        yield return Dense.Build.Dense(
            size, size, (i, j) => i == j ? Math.Abs(i - size / 2) : Math.Abs(i - j) == 1 ? 1 : 0);
        yield return Dense.Build.Dense(
            size, size, (i, j) => i == j ? 1 : Math.Abs(i - j) == 1 ? Math.Pow(10, -((i + j) % 17)) : 0);
        yield return Dense.Build.Dense(size, size, (i, j) => Math.Pow(0.3, i + j) / (1 + Math.Abs(i - j)));
    }

    [Theory]
    [MemberData(nameof(Machine.Widths), MemberType = typeof(Machine))]
    public void AgreeWithTheDenseSolverWhateverSharesTheRegisters(int lanes)
    {
        using var machine = new Machine(lanes);
        int[] sizes = [1, 2, 3, 4, 5, 7, 8, 9, 12, 13, 16, 17, 31, 70];
        Dense[] matrices = [.. sizes.SelectMany(Matrices)];
        double[][] together = Simd.Run<Solver, double[][]>(new Solver(matrices));
        for (int i = 0; i < matrices.Length; i++)
        {
            Expect.Normwise(Reference.Eigenvalues(matrices[i]), [.. together[i].OrderDescending()], 2e-14, $"matrix {i}");
            Assert.Equal(together[i], Simd.Run<Solver, double[][]>(new Solver([matrices[i]]))[0]);
        }
    }

    private readonly struct Solver(Dense[] matrices) : IKernel<double[][]>
    {
        public double[][] Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            Tridiagonal[] reduced = Array.ConvertAll(matrices, Reduce<TV>);
            LaneEigenvalues<TV>.Solve(reduced);
            return Array.ConvertAll(reduced, matrix => matrix.Diagonal);
        }

        private static Tridiagonal Reduce<TV>(Dense matrix)
            where TV : unmanaged, ILanes<TV>
        {
            int size = matrix.RowCount, padded = Simd.RoundUp(size, Simd.MaxLanes);
            using var memory = new ScratchBlock(padded, padded);
            for (int i = 0; i < padded; i++)
            {
                Reference.Row(padded, j => i < size && j <= i ? matrix[i, j] : double.NaN).CopyTo(
                    memory.Block.Row(i, padded));
            }

            return SmallReduction<TV>.Reduce(memory.Block, size, reflectors: null, WorkMeter.None);
        }
    }
}
