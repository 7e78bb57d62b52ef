using static Toeplitz.LinearAlgebra.TiledTriangle;

namespace Toeplitz.LinearAlgebra;

/// <summary>
/// Reduces a full symmetric matrix to a band by blocked Householder reflections: 4n³/3 operations, nearly all in
/// products of tiles. Folding a row of tiles changes the rest A to A − V·Wᵀ − W·Vᵀ, where X = A·V·T and
/// W = X − ½·V·(V·T)ᵀ·X.
/// </summary>
internal sealed unsafe class DenseToBand<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    public const int Bandwidth = TileSize;

    // A job takes this many rows of tiles, which so share each tile of V and W while it is cached.
    private const int RowsPerJob = 2;

    private readonly TiledTriangle _matrix;
    private readonly Scratch _memory;
    private BlockReflector<TV> _current;
    private BlockReflector<TV> _next;

    private DenseToBand(SymmetricEntries entries)
    {
        _matrix = new TiledTriangle(entries);
        _memory = new Scratch(2L * _matrix.Tiles * TileLength);
        _current = new BlockReflector<TV>(_matrix.Tiles);
        _next = new BlockReflector<TV>(_matrix.Tiles);
    }

    /// <summary>Returns the band, with room for twice the bandwidth.</summary>
    public static SymmetricBand<TV> Reduce(SymmetricEntries entries, WorkMeter meter)
    {
        using var reduction = new DenseToBand<TV>(entries);
        reduction.FoldRows(meter);
        return reduction.Band(entries.Size);
    }

    public void Dispose()
    {
        _matrix.Dispose();
        _memory.Dispose();
        _current.Dispose();
        _next.Dispose();
    }

    // Longest rows first, so that the threads finish together.
    private static void ForRows(int rows, Action<int, int> job) =>
        Workers.For((rows + RowsPerJob - 1) / RowsPerJob, index =>
        {
            int end = rows - index * RowsPerJob;
            job(Math.Max(0, end - RowsPerJob), end);
        });

    private static void AddProduct(Block c, double alpha, Block a, Block b, Block upcoming = default) =>
        MatrixProduct<TV>.AddSquare(c, alpha, a, transposed: false, b, TileSize, upcoming.First);

    private Block W(int tile) => new(_memory.Pointer + (long)tile * TileLength, TileSize);

    // Until W is known, this holds the tile's term of (V·T)ᵀ·X.
    private Block WTransposed(int tile) => W(_matrix.Tiles + tile);

    private void FoldRows(WorkMeter meter)
    {
        int tiles = _matrix.Tiles;
        if (tiles > 1)
        {
            _current.Fold(_matrix, tiles - 1);
        }

        for (int rest = tiles - 1; rest > 0; rest--)
        {
            WriteW(rest);
            UpdateAndFoldNext(rest);
            (_current, _next) = (_next, _current);
            meter.Advance(3.0 * rest * rest / tiles / tiles / tiles);
        }
    }

    private void WriteW(int rest)
    {
        ForRows(rest, (first, end) => WriteX(first, end, rest));
        using var inner = OwnedBlock.Zeroed(TileSize, TileSize);
        var sum = new Span<double>(inner.Block.First, TileLength);
        for (int tile = 0; tile < rest; tile++)
        {
            Vectors.Combine(1, sum, 1, new Span<double>(WTransposed(tile).First, TileLength), sum);
        }

        Workers.For(rest, tile =>
        {
            AddProduct(W(tile), -0.5, _current.V(tile), inner.Block);
            new PaddedTranspose(W(tile), WTransposed(tile), TileSize, TileSize).Run<TV>();
        });
    }

    private void WriteX(int first, int end, int rest)
    {
        W(first).Clear((end - first) * TileSize, TileSize);
        for (int column = 0; column < rest; column++)
        {
            for (int row = first; row < end; row++)
            {
                Block tile = Stored(row, column);
                Block upcoming = row + 1 < end ? Stored(row + 1, column) : Stored(first, column + 1);
                MatrixProduct<TV>.AddSquare(
                    W(row), 1, tile, transposed: column > row, _current.VT(column), TileSize, upcoming.First);
            }
        }

        for (int row = first; row < end; row++)
        {
            WTransposed(row).Clear(TileSize, TileSize);
            MatrixProduct<TV>.AddTransposed(
                WTransposed(row), 1, _current.VT(row), W(row), TileSize, TileSize, TileSize);
        }
    }

    private Block Stored(int row, int column) => _matrix[Math.Max(row, column), Math.Min(row, column)];

    // Folding is for one thread, so it starts as soon as its row is ready, while the others update the rest.
    private void UpdateAndFoldNext(int rest) => ForRows(rest, (first, end) =>
    {
        Update(first, end);
        if (end == rest && rest > 1)
        {
            _next.Fold(_matrix, rest - 1);
        }
    });

    private void Update(int first, int end)
    {
        for (int column = 0; column < end; column++)
        {
            for (int row = Math.Max(first, column); row < end; row++)
            {
                Block tile = _matrix[row, column];
                Block upcomingFactor = row == first ? _current.VTransposed(column) : WTransposed(column + 1);
                Block upcomingTile = row + 1 < end ? Stored(row + 1, column) : Stored(first, column + 1);
                AddProduct(tile, -1, _current.V(row), WTransposed(column), upcomingFactor);
                AddProduct(tile, -1, W(row), _current.VTransposed(column), upcomingTile);
            }
        }
    }

    private SymmetricBand<TV> Band(int size)
    {
        var band = new SymmetricBand<TV>(size, 2 * Bandwidth);
        for (int i = 0; i < size; i++)
        {
            for (int j = Math.Max(0, i - Bandwidth); j <= i; j++)
            {
                band[i, j] = _matrix.Entry(i, j);
            }
        }

        return band;
    }
}
