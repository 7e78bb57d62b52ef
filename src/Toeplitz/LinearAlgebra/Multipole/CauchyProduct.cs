namespace Toeplitz.LinearAlgebra.Multipole;

/// <summary>
/// One place for each point of a tree, between that point and the next, with a scale. A place is an origin plus an
/// offset, so that its distance to the origin has every digit. The arrays are <see cref="BoxTree.Padded"/>.
/// </summary>
internal readonly unsafe struct ScaledPlaces(double* origins, double* offsets, double* scales)
{
    public readonly double* Origins = origins;
    public readonly double* Offsets = offsets;
    public readonly double* Scales = scales;
}

/// <summary>The chosen rows of a block.</summary>
internal readonly unsafe struct ChosenRows(Block block, int* rows, int columns)
{
    public readonly int Columns = columns;

    public double* this[nint index]
    {
        [MethodImpl(Inline)]
        get => block[rows[index]];
    }
}

/// <summary>
/// The fast multipole method for many columns at once: the product with the matrix whose entry (t, s) is
/// scale_t·scale_s/(source_s − target_t), in O(n) for each column. Every step is a small matrix product.
/// </summary>
internal sealed unsafe class CauchyProduct<TV>(BoxTree tree) : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private const int NodeStride = ChebyshevNodes.LargestOrder;
    private const int LeafStride = BoxTree.LargestLeaf;
    private const int SourcesAtOnce = 64;

    private readonly GrowingScratch _inputMemory = new();
    private readonly GrowingScratch _boxMemory = new();
    private ChebyshevNodes _nodes = ChebyshevNodes.For(0, 1);
    private ScaledPlaces _sources;
    private ScaledPlaces _targets;
    private ChosenRows _rows;
    private Func<int, PointRun>? _changedColumns;
    private int _firstFar;
    private int _farWidth;
    private int _width;
    private Block _input;
    private Block _tiles;
    private Block _charges;
    private Block _fields;

    /// <param name="sources">The matrix's columns.</param>
    /// <param name="targets">The matrix's rows. Either these or the sources have no offsets.</param>
    /// <param name="rows">Replaced by the product.</param>
    /// <param name="farColumns">The columns that need the far field; the others may get only the near one.</param>
    /// <param name="nodes">Sets the far field's accuracy.</param>
    /// <param name="changedColumns">
    /// For a matrix near the identity: given a leaf's index, the columns that it changes enough to matter. By default,
    /// all.
    /// </param>
    public void Multiply(
        ScaledPlaces sources, ScaledPlaces targets, ChosenRows rows, PointRun farColumns, ChebyshevNodes nodes,
        Func<int, PointRun>? changedColumns = null)
    {
        _changedColumns = changedColumns;
        (_sources, _targets, _rows, _nodes) = (sources, targets, rows, nodes);
        _width = Simd.RoundUp(rows.Columns, TV.Count);
        _farWidth = nodes.Order == 0 ? 0 : Simd.RoundUp(farColumns.Count, TV.Count);
        _firstFar = Math.Min(farColumns.First, _width - _farWidth);
        _input = new Block(_inputMemory.Reserve((long)(tree.Count + tree.JobCount * LeafStride) * _width), _width);
        _tiles = _input.From(tree.Count, 0);
        _charges = new Block(
            _boxMemory.Reserve((long)(tree.BoxCount + tree.SlotCount) * nodes.Order * _farWidth), _farWidth);
        _fields = _charges.From((nint)tree.BoxCount * nodes.Order, 0);
        tree.Upward(Gather);
        tree.Downward(Spread);
    }

    public void Dispose()
    {
        _inputMemory.Dispose();
        _boxMemory.Dispose();
    }

    [MethodImpl(Inline)]
    private Block ChargesOf(int index) => _charges.From((nint)index * _nodes.Order, 0);

    [MethodImpl(Inline)]
    private Block FieldOf(in Box box) => _fields.From((nint)box.Slot * _nodes.Order, 0);

    [MethodImpl(Kernel)]
    private void Gather(int index)
    {
        ref readonly Box box = ref tree[index];
        for (nint i = box.First, columns = _rows.Columns; i < box.End && box.IsLeaf; i++)
        {
            TV scale = TV.Of(_sources.Scales[i]);
            double* row = _rows[i], copy = _input[i];
            for (nint c = 0; c < columns; c += TV.Count)
            {
                TV.Store(copy + c, scale * Simd.LoadUpTo<TV>(row + c, columns - c));
            }
        }

        if (_farWidth == 0)
        {
            return;
        }

        int order = _nodes.Order;
        double* buffer = stackalloc double[NodeStride * LeafStride];
        var lagrange = new Block(buffer, LeafStride);
        Block charges = ChargesOf(index);
        new Span<double>(charges.First, order * _farWidth).Clear();
        if (box.IsLeaf)
        {
            InterpolateToPlaces(box, _sources, lagrange);
            MatrixProduct<TV>.Add(charges, 1, lagrange, _input.From(box.First, _firstFar), order, box.Count, _farWidth);
            return;
        }

        InterpolateToChild(box, tree[index + 1], lagrange);
        MatrixProduct<TV>.Add(charges, 1, lagrange, ChargesOf(index + 1), order, order, _farWidth);
        InterpolateToChild(box, tree[box.Upper], lagrange);
        MatrixProduct<TV>.Add(charges, 1, lagrange, ChargesOf(box.Upper), order, order, _farWidth);
    }

    [MethodImpl(Kernel)]
    private void Spread(int index)
    {
        ref readonly Box box = ref tree[index];
        double* buffer = stackalloc double[SourcesAtOnce * LeafStride];
        var matrix = new Block(buffer, LeafStride);
        if (_farWidth > 0)
        {
            SumFarBoxes(box, matrix);
        }

        if (box.IsLeaf)
        {
            WriteLeaf(box, _changedColumns?.Invoke(index) ?? new PointRun(0, _width), matrix);
        }
    }

    [MethodImpl(Kernel)]
    private void SumFarBoxes(in Box box, Block matrix)
    {
        int order = _nodes.Order;
        Block field = FieldOf(box);
        new Span<double>(field.First, order * _farWidth).Clear();
        if (box.Parent >= 0)
        {
            InterpolateToChild(tree[box.Parent], box, matrix);
            MatrixProduct<TV>.AddTransposed(field, 1, matrix, FieldOf(tree[box.Parent]), order, order, _farWidth);
        }

        double* sources = stackalloc double[NodeStride];
        foreach (int index in tree.FarFrom(box))
        {
            ref readonly Box far = ref tree[index];
            for (nint i = 0; i < order; i += TV.Count)
            {
                TV.Store(sources + i, TV.Of(far.Low - box.Low) + far.Offset(TV.Load(_nodes.Nodes + i)));
            }

            for (nint i = 0; i < order; i += TV.Count)
            {
                TV target = box.Offset(TV.Load(_nodes.Nodes + i));
                for (nint k = 0; k < order; k += 2)
                {
                    StoreReciprocals(TV.Of(sources[k]) - target, TV.Of(sources[k + 1]) - target, matrix[k] + i);
                }
            }

            MatrixProduct<TV>.AddTransposed(field, 1, matrix, ChargesOf(index), order, order, _farWidth);
        }
    }

    [MethodImpl(Kernel)]
    private void WriteLeaf(in Box leaf, PointRun changed, Block matrix)
    {
        if (_farWidth > 0)
        {
            changed = changed.Hull(new PointRun(_firstFar, _firstFar + _farWidth));
        }

        int width = Simd.RoundUp(changed.Count, TV.Count), left = Math.Min(changed.First, _width - width);
        if (width == 0)
        {
            return;
        }

        var tile = new Block(_tiles[leaf.Job * LeafStride], width);
        new Span<double>(tile.First, leaf.Count * width).Clear();
        if (_farWidth > 0)
        {
            InterpolateToPlaces(leaf, _targets, matrix);
            MatrixProduct<TV>.AddTransposed(
                tile.From(0, _firstFar - left), 1, matrix, FieldOf(leaf), leaf.Count, _nodes.Order, _farWidth);
        }

        foreach (PointRun run in tree.NearTo(leaf))
        {
            for (int first = run.First; first < run.End; first += SourcesAtOnce)
            {
                int count = Math.Min(SourcesAtOnce, run.End - first);
                WriteNearEntries(leaf, first, count, matrix);
                MatrixProduct<TV>.AddTransposed(tile, 1, matrix, _input.From(first, left), leaf.Count, count, width);
            }
        }

        for (nint i = leaf.First, columns = Math.Min(width, _rows.Columns - left); i < leaf.End; i++)
        {
            TV scale = TV.Of(_targets.Scales[i]);
            double* row = _rows[i] + left, sums = tile[i - leaf.First];
            for (nint c = 0; c < columns; c += TV.Count)
            {
                Simd.StoreUpTo(row + c, scale * TV.Load(sums + c), columns - c);
            }
        }
    }

    // One row for each source.
    [MethodImpl(Inline)]
    private void WriteNearEntries(in Box leaf, nint firstSource, nint count, Block matrix)
    {
        double* origins = _sources.Origins + firstSource, offsets = _sources.Offsets + firstSource;
        for (nint i = leaf.First; i < leaf.End; i += TV.Count)
        {
            TV origin = TV.Load(_targets.Origins + i), offset = TV.Load(_targets.Offsets + i);
            double* entries = matrix.First + (i - leaf.First);
            for (nint s = 0; s < count; s += 2, entries += 2 * LeafStride)
            {
                TV first = TV.Of(origins[s]) - origin + (TV.Of(offsets[s]) - offset);
                TV second = TV.Of(origins[s + 1]) - origin + (TV.Of(offsets[s + 1]) - offset);
                StoreReciprocals(first, second, entries);
            }
        }
    }

    [MethodImpl(Inline)]
    private static void StoreReciprocals(TV first, TV second, double* entries)
    {
        Fractions.Invert(ref first, ref second);
        TV.Store(entries, first);
        TV.Store(entries + LeafStride, second);
    }

    [MethodImpl(Inline)]
    private void InterpolateToPlaces(in Box leaf, ScaledPlaces places, Block lagrange)
    {
        for (nint i = leaf.First; i < leaf.End; i += TV.Count)
        {
            WriteLagrange(
                leaf.Coordinate(TV.Load(places.Origins + i), TV.Load(places.Offsets + i)),
                lagrange.First + (i - leaf.First));
        }
    }

    [MethodImpl(Inline)]
    private void InterpolateToChild(in Box parent, in Box child, Block lagrange)
    {
        for (nint i = 0; i < _nodes.Order; i += TV.Count)
        {
            WriteLagrange(
                parent.Coordinate(TV.Of(child.Low), child.Offset(TV.Load(_nodes.Nodes + i))), lagrange.First + i);
        }
    }

    // Row k gets node k's Lagrange polynomial. Products over the nodes before and after k avoid dividing by x − x_k,
    // which may be 0.
    [MethodImpl(Kernel)]
    private void WriteLagrange(in TV points, double* rows)
    {
        TV x = points;
        double* nodes = _nodes.Nodes, weights = _nodes.Weights;
        nint order = _nodes.Order, low = 0, high = order - 1;
        TV before = TV.Of(1), after = before;
        for (; low < high; low++, high--)
        {
            TV.Store(rows + low * LeafStride, before * TV.Of(weights[low]));
            TV.Store(rows + high * LeafStride, after * TV.Of(weights[high]));
            (before, after) = (before * (x - TV.Of(nodes[low])), after * (x - TV.Of(nodes[high])));
        }

        for (; low < order; low++, high--)
        {
            TV.Store(rows + low * LeafStride, before * TV.Load(rows + low * LeafStride));
            TV.Store(rows + high * LeafStride, after * TV.Load(rows + high * LeafStride));
            (before, after) = (before * (x - TV.Of(nodes[low])), after * (x - TV.Of(nodes[high])));
        }
    }
}
