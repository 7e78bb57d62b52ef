namespace Toeplitz.Native.Arguments;

/// <summary>The eigenvalues that the caller asked for, counted from either end, and where they go.</summary>
internal readonly unsafe struct SpectrumSlice
{
    private readonly bool _isAscending;
    private readonly double* _values;

    public SpectrumSlice(Modes flags, long size, long first, long count, double* values)
    {
        Size = Given.Size(size);
        if (first < 0 || count < 1 || count > size - first)
        {
            throw new ArgumentException(
                $"A matrix of size {size} does not have {count} eigenvalues after the first {first}.");
        }

        _isAscending = flags.HasFlag(Modes.Ascending);
        _values = Given.Pointer(values);
        First = (int)(_isAscending ? size - first - count : first);
        Count = (int)count;
    }

    public int Size { get; }

    /// <summary>The number of larger eigenvalues that are left out.</summary>
    public int First { get; }

    public int Count { get; }

    public void SetValues(ReadOnlySpan<double> largestFirst)
    {
        var destination = new Span<double>(_values, Count);
        largestFirst.CopyTo(destination);
        if (_isAscending)
        {
            destination.Reverse();
        }
    }

    /// <summary>Puts vectors that were written largest first in the order of the values.</summary>
    public void Arrange<T>(GivenVectors<T> vectors)
        where T : unmanaged
    {
        if (!_isAscending)
        {
            return;
        }

        T[] spare = new T[Count > 1 ? Size : 0];
        for (int left = 0, right = Count - 1; left < right; left++, right--)
        {
            vectors[left].CopyTo(spare);
            vectors[right].CopyTo(vectors[left]);
            spare.CopyTo(vectors[right]);
        }
    }
}
