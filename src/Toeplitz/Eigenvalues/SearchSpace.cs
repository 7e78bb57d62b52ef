using Toeplitz.LinearAlgebra;

namespace Toeplitz.Eigenvalues;

/// <summary>An orthonormal basis V of long vectors, their images A·V, and the small projection VᵀA·V.</summary>
internal sealed unsafe class SearchSpace<TV>(int length, int capacity) : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    // All vectors are worked through in pieces of this length, which stay cached between uses.
    private const int Piece = 768;

    // A candidate that shrinks by this factor on orthogonalisation brings only rounding noise.
    private const double Dependent = 1e-13;

    private readonly ScratchBlock _basis = new(capacity, length);
    private readonly ScratchBlock _images = new(capacity, length);
    private readonly ScratchBlock _projection = new(capacity, capacity);
    private readonly ScratchBlock _small = new(capacity + 1, capacity + 3);

    public int Count { get; private set; }

    public int Capacity => capacity;

    public Span<double> Vector(int index) => _basis.Block.Row(index, length);

    /// <summary>A vector that waits, just past the basis, to be added.</summary>
    public Span<double> Candidate(int index) => Vector(Count + index);

    /// <summary>Adds what is new in the candidates; false if nothing is.</summary>
    public bool Extend(int candidates, Action<ReadOnlySpan<double>, Span<double>> multiply)
    {
        Block added = _basis.Block.From(Count, 0);

        // Twice is enough, and the second pass also mends what normalising nearly dependent candidates magnified.
        for (int pass = 0; pass < 2; pass++)
        {
            Remove(_basis.Block, Count, added, candidates, length);
            candidates = Orthonormalize(added, candidates, length, pass == 0 ? 0 : 0.01);
        }

        for (int i = Count; i < Count + candidates; i++)
        {
            multiply(Vector(i), _images.Block.Row(i, length));
        }

        InnerProducts(_basis.Block, Count + candidates, _images.Block.From(Count, 0), candidates, length);
        _small.Block.TransposeTo(_projection.Block.From(0, Count), candidates, Count + candidates);
        _small.Block.CopyTo(_projection.Block.From(Count, 0), candidates, Count);
        Count += candidates;
        return candidates > 0;
    }

    /// <summary>The projection's eigenvalues, largest first, with their coefficients written as rows.</summary>
    public double[] RitzPairs(Block coefficients)
    {
        double[] values = new SymmetricSolver<TV>().Eigensystem(new StoredEntries(_projection.Block, Count), _small.Block, WorkMeter.None);
        int[] order = DescendingSort.Order(values);
        for (int i = 0; i < Count; i++)
        {
            _small.Block.From(order[i], 0).CopyTo(coefficients.From(i, 0), 1, Count);
        }

        return Array.ConvertAll(order, i => values[i]);
    }

    /// <summary>Makes A·x − θ·x of the first Ritz pairs the candidates.</summary>
    public void WriteResiduals(Block coefficients, double[] values, int pairs)
    {
        for (int i = 0; i < pairs; i++)
        {
            Vectors.Scale(values[i], coefficients.Row(i, Count), _small.Block.Row(i, Count));
        }

        for (int start = 0; start < length; start += Piece)
        {
            int columns = Math.Min(Piece, length - start);
            Block residuals = _basis.Block.From(Count, start);
            residuals.Clear(pairs, columns);
            MatrixProduct<TV>.Add(residuals, 1, coefficients, _images.Block.From(0, start), pairs, Count, columns);
            MatrixProduct<TV>.Add(residuals, -1, _small.Block, _basis.Block.From(0, start), pairs, Count, columns);
        }
    }

    /// <summary>Shrinks the space to the given combinations of its basis; the leading ones that are orthonormal stay as they are.</summary>
    public void Restrict(Block coefficients, int rows)
    {
        rows = Orthonormalize(coefficients, Orthonormalize(coefficients, rows, Count, Dependent), Count, 0.01);
        Recombine(_basis.Block, coefficients, rows, length);
        Recombine(_images.Block, coefficients, rows, length);
        Recombine(_projection.Block, coefficients, rows, Count);
        InnerProducts(coefficients, rows, _projection.Block, rows, Count);
        _small.Block.CopyTo(_projection.Block, rows, rows);
        Count = rows;
    }

    public void Dispose()
    {
        _basis.Dispose();
        _images.Dispose();
        _projection.Dispose();
        _small.Dispose();
    }

    private void Recombine(Block vectors, Block coefficients, int rows, int columns)
    {
        using var piece = new ScratchBlock(rows, Piece);
        for (int start = 0; start < columns; start += Piece)
        {
            int width = Math.Min(Piece, columns - start);
            piece.Block.Clear(rows, width);
            MatrixProduct<TV>.Add(piece.Block, 1, coefficients, vectors.From(0, start), rows, Count, width);
            piece.Block.CopyTo(vectors.From(0, start), rows, width);
        }
    }

    /// <summary>Gram-Schmidt, which drops the vectors that end up no longer than <paramref name="shortest"/> and returns how many are left.</summary>
    private int Orthonormalize(Block vectors, int count, int columns, double shortest)
    {
        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            Remove(vectors, kept, vectors.From(i, 0), 1, columns);
            double norm = Vectors.Norm(vectors.Row(i, columns));
            if (norm > shortest)
            {
                Vectors.Scale(1 / norm, vectors.Row(i, columns), vectors.Row(kept++, columns));
            }
        }

        return kept;
    }

    private void Remove(Block directions, int directionCount, Block vectors, int vectorCount, int columns)
    {
        InnerProducts(directions, directionCount, vectors, vectorCount, columns);
        MatrixProduct<TV>.Add(vectors, -1, _small.Block, directions, vectorCount, directionCount, columns);
    }

    /// <summary>Leaves vector i · direction j in row i and column j of the small block.</summary>
    [MethodImpl(Kernel)]
    private void InnerProducts(Block directions, int directionCount, Block vectors, int vectorCount, int columns)
    {
        Block sums = _small.Block;
        double* dots = sums[capacity];
        sums.Clear(vectorCount, directionCount);
        for (int start = 0; start < columns; start += Piece)
        {
            for (int i = 0; i < vectorCount; i++)
            {
                RowKernels<TV>.Dots(directions.From(0, start), directionCount, vectors[i] + start, Math.Min(Piece, columns - start), dots);
                for (int j = 0; j < directionCount; j++)
                {
                    sums[i][j] += dots[j];
                }
            }
        }
    }
}
