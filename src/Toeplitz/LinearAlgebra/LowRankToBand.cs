namespace Toeplitz.LinearAlgebra;

/// <summary>
/// Reduces a matrix whose off-diagonal blocks have rank r to a band of width r, in O(r·n²) time and O(r·n) memory.
/// The finished rows are banded, and only their last r touch the rest, through a strip. Each step appends
/// a few rows, rotates the strip back to r rows, and chases the resulting bulge to the top.
/// </summary>
internal sealed unsafe class LowRankToBand<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private const int RowsPerStep = 32;
    private const int RoomToGrow = 8;
    private const int CachedColumns = 384;

    private readonly SymmetricEntries _entries;
    private readonly int _size;
    private readonly double _tolerance;
    private ScratchBlock _strip;
    private int _capacity;

    /// <param name="entries">The matrix.</param>
    /// <param name="norm">A lower bound on its 2-norm.</param>
    public LowRankToBand(SymmetricEntries entries, double norm)
    {
        (_entries, _size) = (entries, entries.Size);

        // The parts dropped lie in orthogonal directions, so together they move an eigenvalue by at most 2·√steps·tolerance.
        _tolerance = norm * Math.Min(1e-14, 2.5e-13 / Math.Sqrt((double)_size / RowsPerStep));
        _strip = new ScratchBlock(RowsPerStep, _size);
        Band = new SymmetricBand<TV>(_size, RowsPerStep);
    }

    /// <summary>With room for twice the bandwidth.</summary>
    public SymmetricBand<TV> Band { get; private set; }

    /// <summary>The largest rank met so far.</summary>
    public int Bandwidth { get; private set; }

    public void Reduce(WorkMeter meter)
    {
        for (int done = 0; done < _size; done += RowsPerStep)
        {
            int added = Math.Min(RowsPerStep, _size - done), end = done + added, window = Bandwidth + added;
            Append(done, end);
            if (end < _size)
            {
                Compress(end, window);
            }
            else
            {
                SetBandwidth(Math.Max(1, Bandwidth), stripRows: 0);
            }

            Chase(end - 1, 0, window - Bandwidth);
            meter.Advance((double)added / _size);
        }
    }

    public void Dispose()
    {
        _strip.Dispose();
        Band.Dispose();
    }

    [MethodImpl(Kernel)]
    private void Append(int start, int end)
    {
        Block rows = _strip.Block;
        for (int i = start - Bandwidth, stripRow = 0; i < end; i++, stripRow++)
        {
            if (i >= start)
            {
                _entries.Row(i, i, rows.From(stripRow, i).Row(0, _size - i));
            }

            for (int j = Math.Max(i, start); j < end; j++)
            {
                Band[j, i] = rows[stripRow][j];
            }
        }
    }

    // The basis is written as extra rows under the band. Annihilating those rotates the window by it, with a bulge no wider than the rows dropped.
    [MethodImpl(Kernel)]
    private void Compress(int end, int window)
    {
        using var scratch = new ScratchBlock(window, window);
        Block basis = scratch.Block;
        int rank = StripBasis<TV>.Find(_strip.Block.From(0, end), window, _size - end, Math.Max(1, Bandwidth), _tolerance, basis);
        SetBandwidth(rank, window);
        if (rank == window)
        {
            return;
        }

        for (int j = 0; j < rank; j++)
        {
            for (int i = j; i < window; i++)
            {
                Band[end + j, end - window + i] = basis[i][j];
            }
        }

        Chase(end + rank - 1, end, window - rank);
        for (int j = 0; j < rank; j++)
        {
            double sign = Math.CopySign(1, Band[end + j, end - rank + j]);
            for (int i = j; i < window; i++)
            {
                basis[i][j] *= sign;
                Band[end + j, end - window + i] = 0;
            }
        }

        RotateStrip(end, window, basis);
    }

    private void RotateStrip(int firstColumn, int window, Block basis)
    {
        using var rotated = new ScratchBlock(Bandwidth, CachedColumns);
        for (int start = firstColumn; start < _size; start += CachedColumns)
        {
            int columns = Math.Min(CachedColumns, _size - start);
            rotated.Block.Clear(Bandwidth, columns);
            MatrixProduct<TV>.AddTransposed(rotated.Block, 1, basis, _strip.Block.From(0, start), Bandwidth, window, columns);
            rotated.Block.CopyTo(_strip.Block.From(0, start), Bandwidth, columns);
        }
    }

    // Trimming one row to the band pushes the excess into the rows one bandwidth above it.
    [MethodImpl(Kernel)]
    private void Chase(int bottomRow, int topRow, int excess)
    {
        SymmetricBand<TV> band = Band;
        for (int row = bottomRow, width = Bandwidth; row >= topRow && row > width && excess > 0; row--)
        {
            int first = Math.Max(0, row - width - excess);
            band.Annihilate(row, first, row - width, Math.Max(0, first - width));
        }
    }

    private void SetBandwidth(int bandwidth, int stripRows)
    {
        Bandwidth = bandwidth;
        if (bandwidth <= _capacity)
        {
            return;
        }

        _capacity = bandwidth + Math.Max(RoomToGrow, bandwidth / 4);
        SymmetricBand<TV> wider = Band.Widened(_size + _capacity, _capacity + Math.Max(_capacity, RowsPerStep));
        Band.Dispose();
        Band = wider;
        var taller = new ScratchBlock(_capacity + RowsPerStep, _size);
        _strip.Block.CopyTo(taller.Block, stripRows, _size);
        _strip.Dispose();
        _strip = taller;
    }
}
