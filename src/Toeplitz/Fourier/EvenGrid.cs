using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The column step of <see cref="EvenFft{TV}"/>, for columns 1 to Columns/2 and rows 1 to Rows/2. A tile is two
/// registers wide, one in the real part and one in the imaginary part, so every transform does the work of two.
/// </summary>
internal sealed unsafe class EvenGrid<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly GridTwiddles<TV> _twiddles;
    private readonly nint _rows;
    private readonly nint _columns;

    public EvenGrid(Recipe recipe)
    {
        (_rows, _columns) = (recipe.Rows, recipe.Columns);
        ColumnFft = new TileFft<TV>(recipe.Rows);
        ColumnTiles = new Tiling<TV>(recipe.Columns, recipe.Rows);
        RowTiles = new Tiling<TV>(recipe.Rows, recipe.Columns);
        _twiddles = new GridTwiddles<TV>(
            recipe.Rows / 2 + 1,
            2 * ColumnTiles.Count,
            register => (int)ColumnTiles.Start(register / 2) + register % 2 * TV.Count,
            (long)recipe.Rows * recipe.Columns,
            scale: 0.5);
    }

    public TileFft<TV> ColumnFft { get; }

    public Tiling<TV> ColumnTiles { get; }

    public Tiling<TV> RowTiles { get; }

    /// <summary>The elements that one thread needs for its tiles, and for the block that it transposes.</summary>
    public nint TilesLength => ColumnTiles.Stride * ColumnTiles.Group + 4 * TV.Count;

    public long Bytes => ColumnFft.Bytes + _twiddles.Bytes;

    /// <summary>
    /// Fills the row tiles in <paramref name="work"/>, and writes twice each column's sum to <paramref name="sums"/>.
    /// </summary>
    [MethodImpl(Inline)]
    public void ToRowTiles(
        double* input, nint start, nint end, ComplexLanes<TV>* tiles, ComplexLanes<TV>* work, double* sums)
    {
        ComplexLanes<TV>* block = tiles + ColumnTiles.Stride * ColumnTiles.Group;
        while (start < end)
        {
            var run = new TileRun<TV>(tiles, ColumnTiles.RunLength(start, end), ColumnTiles.Stride);
            ColumnFft.FirstPass.Sweep(new BlendingSweep<TV>(input, _columns, ColumnTiles.Start(start), run));
            for (nint i = 0; i < run.Count; i++, start++)
            {
                ComplexLanes<TV>* tile = run[i];
                ColumnFft.ScrambleAfterFirstPass(tile);
                *(ComplexLanes<TV>*)(sums + ColumnTiles.Start(start)) = *tile + *tile;
                Regroup(tile, start, block, work);
            }
        }
    }

    // With Z the shared transform, the two real columns have Z[k] + conj Z[−k] and
    // (Z[k] − conj Z[−k])/i, halved by the twiddles.
    [MethodImpl(Inline)]
    private static ComplexLanes<TV> Left(ComplexLanes<TV> z, ComplexLanes<TV> mirror) =>
        new(z.Re + mirror.Re, z.Im - mirror.Im);

    [MethodImpl(Inline)]
    private static ComplexLanes<TV> Right(ComplexLanes<TV> z, ComplexLanes<TV> mirror) =>
        new(z.Im + mirror.Im, mirror.Re - z.Re);

    // Two Hermitian rows p and q become p + iq, whose transform has theirs as its real and imaginary parts.
    [MethodImpl(Inline)]
    private static void Join(
        ComplexLanes<TV> p, ComplexLanes<TV> q, ComplexLanes<TV>* column, ComplexLanes<TV>* mirrorColumn)
    {
        *column = ComplexLanes<TV>.PlusI(p, q);
        *mirrorColumn = new(p.Re + q.Im, q.Re - p.Im);
    }

    /// <summary>
    /// Parts a tile's two sets of columns, twiddles them, joins their rows in pairs and transposes them.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Regroup(ComplexLanes<TV>* tile, nint columnTile, ComplexLanes<TV>* block, ComplexLanes<TV>* work)
    {
        nint column = ColumnTiles.Start(columnTile);
        for (nint rowTile = 0; rowTile < RowTiles.Count; rowTile++, work += RowTiles.Stride)
        {
            nint row = RowTiles.Start(rowTile);
            ComplexLanes<TV>* laneParts = _twiddles.LaneParts + row;
            Complex* leftParts = _twiddles.TileParts(2 * columnTile) + row;
            Complex* rightParts = _twiddles.TileParts(2 * columnTile + 1) + row;
            int* position = ColumnFft.Positions + row, mirrorPosition = ColumnFft.Positions + _rows - row;
            for (ComplexLanes<TV>* slot = block; slot < block + TV.Count; slot++)
            {
                ComplexLanes<TV> z = tile[*position], mirror = tile[*mirrorPosition], lanePart = *laneParts;
                ComplexLanes<TV> left = Left(z, mirror) * (lanePart * ComplexLanes<TV>.Of(leftParts));
                ComplexLanes<TV> right = Right(z, mirror) * (lanePart * ComplexLanes<TV>.Of(rightParts));

                z = tile[position[TV.Count]];
                mirror = tile[mirrorPosition[-TV.Count]];
                lanePart = laneParts[TV.Count];
                ComplexLanes<TV> lower = Left(z, mirror) * (lanePart * ComplexLanes<TV>.Of(leftParts + TV.Count));
                Join(left, lower, slot, slot + 2 * TV.Count);
                lower = Right(z, mirror) * (lanePart * ComplexLanes<TV>.Of(rightParts + TV.Count));
                Join(right, lower, slot + TV.Count, slot + 3 * TV.Count);

                position++;
                mirrorPosition--;
                laneParts++;
                leftParts++;
                rightParts++;
            }

            ComplexLanes<TV>* forwards = work + column, backwards = work + _columns - column;
            ComplexLanes<TV>.Transpose(block, forwards);
            ComplexLanes<TV>.Transpose(block + TV.Count, forwards + TV.Count);
            ComplexLanes<TV>.TransposeBackwards(block + 2 * TV.Count, backwards);
            ComplexLanes<TV>.TransposeBackwards(block + 3 * TV.Count, backwards - TV.Count);
        }
    }
}
