using System.Numerics;

namespace Toeplitz.Fourier;

/// <summary>
/// The column step of the four-step FFT for real input. Two tiles of real columns share one complex
/// transform, and only rows 0 to Rows/2 are kept.
/// </summary>
internal sealed unsafe class RealGrid<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly GridTwiddles<TV> _twiddles;
    private readonly int _columnTiles;

    public RealGrid(Recipe recipe)
    {
        (Rows, Columns) = (recipe.Rows, recipe.Columns);
        ColumnFft = new TileFft<TV>(Rows);
        _columnTiles = (Columns + TV.Count - 1) / TV.Count;
        RowTiles = (Rows / 2 + TV.Count) / TV.Count;
        RowTileStride = (_columnTiles * TV.Count) | 1;
        Group = GridTuning.TilesAtOnce(Rows, Columns, sizeof(ComplexLanes<TV>));
        _twiddles = new GridTwiddles<TV>(Rows / 2 + 1, _columnTiles, (long)Rows * Columns, scale: 0.5);
    }

    public int Rows { get; }

    public int Columns { get; }

    public TileFft<TV> ColumnFft { get; }

    public int ColumnPairs => (_columnTiles + 1) / 2;

    public int Group { get; }

    public int RowTiles { get; }

    public nint RowTileStride { get; }

    public long WorkLength => 2L * TV.Count * RowTiles * RowTileStride;

    /// <summary>The doubles that one thread needs for its tiles.</summary>
    public long TilesLength => 2L * TV.Count * TileStride * Group;

    public long Bytes => ColumnFft.Bytes + _twiddles.Bytes;

    private nint TileStride => Rows + 2 * TV.Count + 1;

    [MethodImpl(Kernel)]
    public void ToRowTiles(
        SplitArray input, int startPair, int endPair, ComplexLanes<TV>* tiles, ComplexLanes<TV>* work)
    {
        for (int first = startPair; first < endPair; first += Group)
        {
            int count = Math.Min(Group, endPair - first);
            Gather(input.Re, input.ReLength, first, count, tiles);
            for (int i = 0; i < count; i++)
            {
                ColumnFft.Scramble(tiles + i * TileStride);
                Separate(tiles + i * TileStride, first + i, work);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void Gather(double* input, nint length, nint firstPair, nint count, ComplexLanes<TV>* tiles)
    {
        nint stride = TileStride, columns = Columns;
        for (nint row = 0, start = 2 * TV.Count * firstPair; row < Rows; row++, start += columns)
        {
            for (nint i = 0, index = start; i < count; i++, index += 2 * TV.Count)
            {
                tiles[i * stride + row] = new(
                    Simd.LoadUpTo<TV>(input + index, length - index), Simd.LoadUpTo<TV>(input + index + TV.Count, length - index - TV.Count));
            }
        }
    }

    // With Z the shared transform, the two real columns have Z[k] + conj Z[−k] and (Z[k] − conj Z[−k])/i, halved by the twiddles.
    [MethodImpl(Kernel)]
    private void Separate(ComplexLanes<TV>* tile, nint pair, ComplexLanes<TV>* work)
    {
        nint rows = Rows;
        bool both = 2 * pair + 1 < _columnTiles;
        ComplexLanes<TV>* left = tile + rows, right = left + TV.Count, laneParts = _twiddles.LaneParts;
        Complex* leftParts = _twiddles.TileParts(2 * pair), rightParts = both ? _twiddles.TileParts(2 * pair + 1) : leftParts;
        int* positions = ColumnFft.Positions;
        work += 2 * pair * TV.Count;
        for (nint first = 0; 2 * first <= rows; first += TV.Count, work += RowTileStride)
        {
            nint count = Math.Min(TV.Count, rows / 2 + 1 - first);
            for (nint i = 0, k = first; i < count; i++, k++)
            {
                ComplexLanes<TV> z = tile[positions[k]], mirror = tile[positions[rows - k]], lanePart = laneParts[k];
                left[i] = new ComplexLanes<TV>(z.Re + mirror.Re, z.Im - mirror.Im) * (lanePart * ComplexLanes<TV>.Of(leftParts + k));
                right[i] = new ComplexLanes<TV>(z.Im + mirror.Im, mirror.Re - z.Re) * (lanePart * ComplexLanes<TV>.Of(rightParts + k));
            }

            for (nint i = count; i < TV.Count; i++)
            {
                left[i] = right[i] = default;
            }

            ComplexLanes<TV>.Transpose(left, work);
            if (both)
            {
                ComplexLanes<TV>.Transpose(right, work + TV.Count);
            }
        }
    }
}
