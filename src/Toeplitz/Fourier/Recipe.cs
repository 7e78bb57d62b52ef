namespace Toeplitz.Fourier;

internal enum DftAlgorithm
{
    Direct,
    CosineTable,
    FourStep,
    Chirp,

    /// <summary>An even sequence, as the cosine sums of its first half.</summary>
    HalfRange,
}

/// <summary>
/// Which algorithm transforms a length, at which vector width, and for the four-step one on what grid.
/// </summary>
internal readonly record struct Recipe(DftAlgorithm Algorithm, int Lanes = 0, int Rows = 0, int Columns = 0)
{
    /// <summary>A prime factor p costs O(p) an element; beyond this one the chirp transform is cheaper.</summary>
    public const int LargestRadix = 127;

    /// <summary>Up to here the definition is fast enough, and needs no kernel compiled.</summary>
    public const int LargestDirect = 16;

    /// <summary>Between these a table of all the cosines beats both the definition and a real transform.</summary>
    private const int SmallestCosineTable = 8, LargestCosineTable = 128;

    /// <param name="length">The transform's length.</param>
    /// <param name="kind">Its symmetry, which decides how many tiles each step has.</param>
    /// <param name="lanes">The widest vectors at hand.</param>
    public static Recipe For(int length, DftKind kind, int lanes)
    {
        if (kind == DftKind.Even)
        {
            return ForEven(length, lanes);
        }

        if (kind == DftKind.Cosine && length is >= SmallestCosineTable and <= LargestCosineTable)
        {
            return new Recipe(DftAlgorithm.CosineTable, lanes);
        }

        if (length <= LargestDirect)
        {
            return new Recipe(DftAlgorithm.Direct);
        }

        return IsSmooth(length) ? Cheapest(Grids(length, lanes), kind) : new Recipe(DftAlgorithm.Chirp, lanes);
    }

    /// <summary>The passes of a tile transform. The last has no twiddles, so it takes the largest radix.</summary>
    public static int[] Radices(int length)
    {
        var radices = new List<int>();
        int twos = int.TrailingZeroCount(length);
        length >>= twos;
        for (; twos > 0; twos -= int.Log2(radices[^1]))
        {
            radices.Add(twos == 1 ? 2 : twos == 3 ? 8 : 4);
        }

        for (int prime = 3; length > 1; prime = prime > length / prime ? length : prime + 2)
        {
            for (; length % prime == 0; length /= prime)
            {
                radices.Add(prime);
            }
        }

        int[] sorted = [.. radices];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>The least 64·2^a·3^b·5^c of at least <paramref name="minimum"/>: its grid fills every lane.</summary>
    public static int FastLength(long minimum)
    {
        long best = long.MaxValue;
        for (long fives = 64; fives < best; fives *= 5)
        {
            for (long threes = fives; threes < best; threes *= 3)
            {
                long length = threes;
                while (length < minimum)
                {
                    length *= 2;
                }

                best = Math.Min(best, length);
            }
        }

        return checked((int)best);
    }

    private static bool IsSmooth(int length) => Radices(length)[^1] <= LargestRadix;

    // An even grid must be at least four registers long each way, which a short length meets only with narrower ones.
    private static Recipe ForEven(int length, int widestLanes)
    {
        if (length < LargestCosineTable || !IsSmooth(length))
        {
            return new Recipe(DftAlgorithm.HalfRange);
        }

        for (int lanes = widestLanes; lanes >= 2; lanes /= 2)
        {
            List<Recipe> grids = Grids(length, lanes, shortestSide: 4 * lanes);
            if (grids.Count > 0)
            {
                return Cheapest(grids, DftKind.Even);
            }
        }

        return new Recipe(DftAlgorithm.HalfRange);
    }

    private static List<Recipe> Grids(int length, int lanes, int shortestSide = 1)
    {
        var grids = new List<Recipe>();
        for (int side = shortestSide; side <= length / side; side++)
        {
            if (length % side == 0)
            {
                grids.Add(new Recipe(DftAlgorithm.FourStep, lanes, side, length / side));
                grids.Add(new Recipe(DftAlgorithm.FourStep, lanes, length / side, side));
            }
        }

        return grids;
    }

    private static Recipe Cheapest(List<Recipe> grids, DftKind kind)
    {
        Recipe best = grids[0];
        foreach (Recipe grid in grids)
        {
            best = grid.Cost(kind) < best.Cost(kind) ? grid : best;
        }

        return best;
    }

    private double Cost(DftKind kind)
    {
        (int columnTiles, int rowTiles) = kind switch
        {
            DftKind.Complex => (Tiles(Columns, Lanes), Tiles(Rows, Lanes)),
            DftKind.Real or DftKind.Cosine => (Tiles(Columns, 2 * Lanes), Tiles(Rows / 2 + 1, Lanes)),
            _ => (Tiles(Columns / 2, 2 * Lanes), Tiles(Rows / 2, 2 * Lanes)),
        };
        return columnTiles * TileCost(Rows) + rowTiles * TileCost(Columns);
    }

    private static int Tiles(int count, int width) => (count + width - 1) / width;

    // In passes over one element: two for the copies, a call overhead, and a penalty as the tile outgrows the caches.
    private static double TileCost(int length)
    {
        double passes = 2 + length / 2048.0;
        foreach (int radix in Radices(length))
        {
            passes += 0.6 + radix / 10.0;
        }

        return 20 + length * passes;
    }
}
