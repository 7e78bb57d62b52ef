namespace Toeplitz.LinearAlgebra;

/// <summary>
/// The change −Σ (v·wᵀ + w·vᵀ) that a few reflections have yet to make to a symmetric matrix. Gathered, it is one
/// matrix product. Every length here is a whole number of registers.
/// </summary>
internal unsafe struct PendingChange<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The change is made in strips this wide, whose squares on the diagonal must be whole.</summary>
    public const int StripWidth = 3 * Simd.MaxLanes;

    private const int MostTerms = 16;

    private readonly ScratchBlock _memory;

    // The change is −leftᵀ·right. One has the rows v, w, v, w … and the other w, v, w, v …
    private readonly Block _left;
    private readonly Block _right;
    private readonly double* _factors;
    private int _terms;

    public PendingChange(int size)
    {
        _memory = new ScratchBlock(2 * MostTerms + 1, Math.Max(size, MostTerms));
        _left = _memory.Block;
        _right = _left.From(MostTerms, 0);
        _factors = _right[MostTerms];
    }

    public readonly bool IsFull => _terms == MostTerms;

    [MethodImpl(Inline)]
    public void Add(double* v, double* w, nint length)
    {
        double* leftV = _left[_terms];
        double* leftW = _left[_terms + 1];
        double* rightW = _right[_terms];
        double* rightV = _right[_terms + 1];
        for (nint c = 0; c < length; c += TV.Count)
        {
            TV vs = TV.Load(v + c);
            TV ws = TV.Load(w + c);
            TV.Store(leftV + c, vs);
            TV.Store(rightV + c, vs);
            TV.Store(leftW + c, ws);
            TV.Store(rightW + c, ws);
        }

        _terms += 2;
    }

    /// <summary>Brings one row of the matrix up to date.</summary>
    [MethodImpl(Inline)]
    public readonly void ApplyToRow(double* entries, nint row, nint length)
    {
        for (nint term = 0; term < _terms; term++)
        {
            _factors[term] = _right[term][row];
        }

        RowKernels<TV>.SubtractCombination(entries, length, _factors, _left, _terms);
    }

    /// <summary>Corrects the unchanged matrix's product with u.</summary>
    [MethodImpl(Inline)]
    public readonly void ApplyToProduct(double* product, double* u, nint length)
    {
        RowKernels<TV>.Dots(_right, _terms, u, length, _factors);
        RowKernels<TV>.SubtractCombination(product, length, _factors, _left, _terms);
    }

    /// <summary>Changes the lower triangle of the first rows. Nothing is pending afterwards.</summary>
    public void Settle(Block matrix, int rows)
    {
        for (int first = 0; first < rows; first += StripWidth)
        {
            int columns = Math.Min(StripWidth, Simd.RoundUp(rows - first, TV.Count));
            MatrixProduct<TV>.AddTransposed(
                matrix.From(first, first), -1, _left.From(0, first), _right.From(0, first),
                rows - first, _terms, columns);
        }

        _terms = 0;
    }

    public readonly void Dispose() => _memory.Dispose();
}
