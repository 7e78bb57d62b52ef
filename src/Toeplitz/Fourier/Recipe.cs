namespace Toeplitz.Fourier;

internal enum DftAlgorithm
{
    Direct,
    FourStep,
    Chirp,
}

/// <summary>Which algorithm transforms a length, and for the four-step one the shape of its grid.</summary>
internal readonly record struct Recipe(DftAlgorithm Algorithm, int Rows = 0, int Columns = 0)
{
    /// <summary>A prime factor p costs O(p) an element; beyond this one the chirp transform is cheaper.</summary>
    public const int LargestRadix = 127;

    /// <summary>Up to here the definition is as fast as anything, and needs no kernel compiled.</summary>
    public const int LargestDirect = 16;

    /// <param name="length">The transform's length.</param>
    /// <param name="kind">Its symmetry, which decides how many tiles each step has.</param>
    /// <param name="lanes">The vector width.</param>
    public static Recipe For(int length, DftKind kind, int lanes)
    {
        if (length <= LargestDirect)
        {
            return new Recipe(DftAlgorithm.Direct);
        }

        if (Radices(length)[^1] > LargestRadix)
        {
            return new Recipe(DftAlgorithm.Chirp);
        }

        (int bestRows, double bestCost) = (length, double.PositiveInfinity);
        for (int divisor = 1; divisor <= length / divisor; divisor++)
        {
            if (length % divisor == 0)
            {
                foreach (int rows in new[] { divisor, length / divisor })
                {
                    double cost = GridCost(rows, length / rows, kind, lanes);
                    (bestRows, bestCost) = cost < bestCost ? (rows, cost) : (bestRows, bestCost);
                }
            }
        }

        return new Recipe(DftAlgorithm.FourStep, bestRows, length / bestRows);
    }

    /// <summary>The passes of a tile transform. The last has no twiddles, so it takes the largest radix.</summary>
    public static int[] Radices(int length)
    {
        var radices = new List<int>();
        int twos = int.TrailingZeroCount(length);
        length >>= twos;
        for (; twos > 0; twos -= int.Log2(radices[^1]))
        {
            radices.Add(twos == 1 ? 2 : twos % 3 == 0 ? 8 : 4);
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

    private static double GridCost(int rows, int columns, DftKind kind, int lanes)
    {
        (int columnTiles, int rowTiles) = kind switch
        {
            DftKind.Complex => (Tiles(columns, lanes), Tiles(rows, lanes)),
            DftKind.Real => (Tiles(columns, 2 * lanes), Tiles(rows / 2 + 1, lanes)),
            _ => (Tiles(columns / 2 + 1, 2 * lanes), Tiles(rows / 2 + 1, 2 * lanes)),
        };
        return columnTiles * TileCost(rows) + rowTiles * TileCost(columns);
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
