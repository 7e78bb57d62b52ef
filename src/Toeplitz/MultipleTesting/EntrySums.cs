using Toeplitz.LinearAlgebra;

namespace Toeplitz.MultipleTesting;

/// <summary>What the counts that need no eigenvalues take from a correlation matrix.</summary>
/// <param name="OffDiagonalSquares">Σ r² off the diagonal.</param>
/// <param name="Chen">The sum over the rows of 1/Σ|r|⁷.</param>
internal readonly record struct EntrySums(double OffDiagonalSquares, double Chen)
{
    /// <summary>Reads only the entries below the diagonal.</summary>
    public static EntrySums Of(Block matrix, int size) => Simd.Run<SumKernel, EntrySums>(new(matrix, size));

    private readonly unsafe struct SumKernel(Block matrix, int size) : IKernel<EntrySums>
    {
        [MethodImpl(Kernel)]
        public EntrySums Run<TV>()
            where TV : unmanaged, ILanes<TV>
        {
            using var memory = Scratch.Zeroed(size + Simd.MaxLanes);
            double* sevenths = memory.Pointer;
            CompensatedSum squares = default;
            for (nint i = 0; i < size; i++)
            {
                double* row = matrix[i];
                TV rowSquares = default;
                TV rowSevenths = default;
                for (nint j = 0; j < i; j += TV.Count)
                {
                    TV entries = Simd.LoadUpTo<TV>(row + j, i - j);
                    TV square = entries * entries;
                    TV seventh = square * square * (square * TV.Abs(entries));
                    rowSquares += square;
                    rowSevenths += seventh;
                    TV.Store(sevenths + j, TV.Load(sevenths + j) + seventh);
                }

                squares.Add(TV.Sum(rowSquares));
                sevenths[i] = 1 + TV.Sum(rowSevenths);
            }

            double chen = 0;
            for (int i = 0; i < size; i++)
            {
                chen += 1 / sevenths[i];
            }

            return new EntrySums(2 * squares.Value, chen);
        }
    }
}
