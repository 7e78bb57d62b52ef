namespace Toeplitz.LinearAlgebra;

/// <summary>A symmetric matrix that is known only by its entries, which should be scaled to a norm of at least about 1.</summary>
internal abstract class SymmetricEntries(int size)
{
    public int Size => size;

    /// <summary>
    /// Writes entries of a row from a column on. Only the hierarchical solver asks for any left of the diagonal.
    /// </summary>
    public abstract void Row(int row, int firstColumn, Span<double> destination);
}

/// <summary>The upper triangle of a stored matrix.</summary>
internal sealed unsafe class StoredEntries(Block matrix, int size, double scale = 1) : SymmetricEntries(size)
{
    public override void Row(int row, int firstColumn, Span<double> destination) =>
        Vectors.Scale(scale, matrix.From(row, firstColumn).Row(0, destination.Length), destination);
}
