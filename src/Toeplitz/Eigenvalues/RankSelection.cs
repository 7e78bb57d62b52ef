namespace Toeplitz.Eigenvalues;

/// <summary>Consecutive places in the spectrum, where rank 0 is the largest eigenvalue.</summary>
internal readonly record struct RankRange(int First, int Count)
{
    public int End => First + Count;
}

/// <summary>
/// The eigenvalues that are asked for: a run that is counted from the top, and one from the bottom. Either may be
/// empty.
/// </summary>
internal sealed record RankSelection(int Size, RankRange Upper, RankRange Lower)
{
    public int Count => Upper.Count + Lower.Count;

    /// <summary>How many of the largest eigenvalues reach to the end of the upper run.</summary>
    public int FromTop => Upper.End;

    /// <summary>How many of the smallest reach to the start of the lower run.</summary>
    public int FromBottom => Size - Lower.First;

    public static RankSelection All(int size) => Slice(size, 0, size);

    public static RankSelection Ends(int size, int largest, int smallest)
    {
        long count = (long)largest + smallest;
        Require.That(largest >= 0, largest, "A number of eigenvalues must be at least 0");
        Require.That(smallest >= 0, smallest, "A number of eigenvalues must be at least 0");
        Require.That(
            count >= 1 && count <= size, count,
            Invariant($"The number of eigenvalues must be from 1 to the size, {size}"),
            nameof(largest));
        return new RankSelection(size, new RankRange(0, largest), new RankRange(size - smallest, smallest));
    }

    public static RankSelection Slice(int size, int first, int count)
    {
        Eigensystem.RequireRange(first, count, size);
        var slice = new RankRange(first, count);
        bool nearerTheTop = slice.End <= size - first;
        return nearerTheTop
            ? new RankSelection(size, slice, new RankRange(size, 0))
            : new RankSelection(size, new RankRange(0, 0), slice);
    }

    /// <param name="values">The whole spectrum, or its two ends as far as they are needed.</param>
    public double[] From(double[] values)
    {
        if (Count == values.Length)
        {
            return values;
        }

        return [.. values.AsSpan(Upper.First, Upper.Count), .. values.AsSpan(values.Length - FromBottom, Lower.Count)];
    }

    /// <param name="system">The whole spectrum, or its two ends as far as they are needed.</param>
    public Eigensystem From(Eigensystem system)
    {
        int length = system.Values.Length;
        if (Count == length)
        {
            return system;
        }

        return system.Slice(Upper.First, Upper.Count).Followed(system.Slice(length - FromBottom, Lower.Count));
    }
}
