namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>The rank-revealing QR of a small square's rows.</summary>
internal static unsafe class PivotedQr<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Relative to all the rows, what is left below this is the factorisation's own rounding.
    private const double NoiseFloor = 8 * Elementary.Epsilon;

    /// <summary>
    /// Moves the longest remaining row up and reflects it onto the next axis, until the rest are small. Returns the
    /// number of such steps.
    /// </summary>
    /// <param name="rows">The square.</param>
    /// <param name="order">A label for each row of the square, which moves with it.</param>
    /// <param name="mostRank">At most the square's size.</param>
    /// <param name="tolerance">For the Frobenius norm of the rest.</param>
    [MethodImpl(Kernel)]
    public static int RevealRank(Block rows, int[] order, int mostRank, double tolerance)
    {
        int size = order.Length;
        double allowed = tolerance * tolerance;
        for (int rank = 0; rank < mostRank; rank++)
        {
            int length = size - rank;
            int longest = rank + Longest(rows.From(rank, rank), length, out double remaining);
            allowed = Math.Max(allowed, NoiseFloor * NoiseFloor * remaining);
            if (remaining <= allowed)
            {
                return rank;
            }

            (order[rank], order[longest]) = (order[longest], order[rank]);
            Swap(rows[rank], rows[longest], size);

            double* chosen = rows[rank] + rank;
            Reflection reflection = Householder<TV>.Make(chosen, length, 0);
            Householder<TV>.Apply(chosen, length, reflection.Tau, rows.From(rank + 1, rank), length - 1);
            new Span<double>(chosen, length).Clear();
            *chosen = reflection.Image;
        }

        return mostRank;
    }

    [MethodImpl(Inline)]
    private static int Longest(Block square, int size, out double sumOfSquares)
    {
        int longest = 0;
        double largest = 0;
        sumOfSquares = 0;
        for (int i = 0; i < size; i++)
        {
            double squaredLength = RowKernels<TV>.Dot(square[i], square[i], size);
            sumOfSquares += squaredLength;
            if (squaredLength > largest)
            {
                largest = squaredLength;
                longest = i;
            }
        }

        return longest;
    }

    [MethodImpl(Inline)]
    private static void Swap(double* first, double* second, int length)
    {
        for (int i = 0; i < length; i++)
        {
            (first[i], second[i]) = (second[i], first[i]);
        }
    }
}
