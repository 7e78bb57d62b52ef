using static Toeplitz.LinearAlgebra.TiledTriangle;

namespace Toeplitz.LinearAlgebra;

/// <summary>
/// The Householder reflections that fold one row of tiles into a triangle next to the diagonal, gathered as
/// I − V·T·Vᵀ. It keeps V, Vᵀ and V·T, each as tiles that follow one another in memory.
/// </summary>
internal sealed unsafe class BlockReflector<TV>(int tiles) : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private readonly Scratch _memory = new(3L * tiles * TileLength);

    public Block V(int tile) => Part(tile);

    public Block VTransposed(int tile) => Part(tiles + tile);

    public Block VT(int tile) => Part(2 * tiles + tile);

    /// <summary>
    /// Writes the triangle into the matrix. The tiles left of it, which are now zero, are left stale.
    /// </summary>
    public void Fold(TiledTriangle matrix, int row)
    {
        int columns = row * TileSize;
        using var panel = new ScratchBlock(TileSize, columns);
        for (int tile = 0; tile < row; tile++)
        {
            matrix[row, tile].CopyTo(panel.Block.From(0, tile * TileSize), TileSize, TileSize);
        }

        double[] taus = Factor(panel.Block, columns, matrix[row, row - 1]);
        using var gram = OwnedBlock.Zeroed(TileSize, TileSize);
        for (int tile = 0; tile < row; tile++)
        {
            panel.Block.From(0, tile * TileSize).CopyTo(VTransposed(tile), TileSize, TileSize);
            new PaddedTranspose(VTransposed(tile), V(tile), TileSize, TileSize).Run<TV>();
            MatrixProduct<TV>.Add(gram.Block, 1, VTransposed(tile), V(tile), TileSize, TileSize, TileSize);
        }

        using OwnedBlock t = Gather(gram.Block, taus);
        VT(0).Clear(columns, TileSize);
        MatrixProduct<TV>.Add(VT(0), 1, V(0), t.Block, columns, TileSize, TileSize);
    }

    public void Dispose() => _memory.Dispose();

    // From the last row up, each row gives its part of the triangle and then becomes its reflection's vector.
    private static double[] Factor(Block panel, int columns, Block triangle)
    {
        double[] taus = new double[TileSize];
        triangle.Clear(TileSize, TileSize);
        for (int row = TileSize - 1; row >= 0; row--)
        {
            int finished = TileSize - 1 - row;
            int length = columns - finished;
            Span<double> kept = panel.From(row, length).Row(0, finished);
            kept.CopyTo(triangle.From(row, row + 1).Row(0, finished));
            kept.Clear();

            Reflection reflection = Householder<TV>.Make(panel[row], length, length - 1);
            Householder<TV>.Apply(panel[row], length, reflection.Tau, panel, row);
            triangle[row][row] = reflection.Image;
            taus[row] = reflection.Tau;
        }

        return taus;
    }

    // T, from VᵀV. It is lower triangular, since the last reflection acts first.
    private static OwnedBlock Gather(Block gram, double[] taus)
    {
        var t = OwnedBlock.Zeroed(TileSize, TileSize);
        for (int k = TileSize - 1; k >= 0; k--)
        {
            for (int i = k + 1; i < TileSize; i++)
            {
                t[i][k] = -taus[k] * RowKernels<TV>.Dot(t[i] + k + 1, gram[k] + k + 1, i - k);
            }

            t[k][k] = taus[k];
        }

        return t;
    }

    private Block Part(int index) => new(_memory.Pointer + (long)index * TileLength, TileSize);
}
