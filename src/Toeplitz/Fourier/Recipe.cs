namespace Toeplitz.Fourier;

internal enum DftAlgorithm
{
    Direct,
    CosineTable,
    FourStep,

    /// <summary>The four steps for a short even sequence, with tables in place of FFTs.</summary>
    FourStepTables,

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

    /// <summary>The longest side of a grid whose steps are products with tables.</summary>
    public const int LongestTableSide = 48;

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

        var chirp = new Recipe(DftAlgorithm.Chirp, lanes);
        if (!IsSmooth(length))
        {
            return chirp;
        }

        Recipe grid = Cheapest(Grids(length, lanes), kind);
        return IsSlowerThanChirp(grid, kind) ? chirp : grid;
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

    /// <summary>Whether a tile transform takes this length, which is at least 2.</summary>
    public static bool IsSmooth(int length) => Radices(length)[^1] <= LargestRadix;

    // A prime factor that is most of the length makes a thin grid, which leaves most lanes idle.
    private static bool IsSlowerThanChirp(Recipe grid, DftKind kind)
    {
        const int LargestQuickRadix = 8;
        int length = grid.Rows * grid.Columns;
        if (Radices(length)[^1] <= LargestQuickRadix)
        {
            return false;
        }

        int lags = kind == DftKind.Complex ? 2 * length - 1 : length + length / 2;
        Recipe convolution = For(FastLength(lags), DftKind.Complex, grid.Lanes);
        return RecipeCost.Of(grid, kind) > RecipeCost.OfChirp(convolution);
    }

    private static Recipe ForEven(int length, int widestLanes)
    {
        List<Recipe> grids = TableGrids(length, widestLanes);
        if (length < LargestCosineTable)
        {
            grids.RemoveAll(grid => RecipeCost.Of(grid, DftKind.Even) > RecipeCost.OfCosineTable(length));
        }
        else if (IsSmooth(length))
        {
            grids.AddRange(WidestEvenGrids(length, widestLanes));
        }

        return grids.Count > 0 ? Cheapest(grids, DftKind.Even) : new Recipe(DftAlgorithm.HalfRange);
    }

    // An even grid must be at least four registers long each way, which a short length meets only with narrower ones.
    private static List<Recipe> WidestEvenGrids(int length, int widestLanes)
    {
        List<Recipe> grids = [];
        for (int lanes = widestLanes; lanes >= 2 && grids.Count == 0; lanes /= 2)
        {
            grids = Grids(length, lanes, shortestSide: 4 * lanes);
        }

        return grids;
    }

    // Half of the rows must fill a register, and the registers over half of the columns must end within their row.
    private static List<Recipe> TableGrids(int length, int widestLanes)
    {
        const int FewestColumns = 2 * (EvenOddTable.ColumnsAtOnce - 1);
        var grids = new List<Recipe>();
        for (int lanes = widestLanes; lanes >= 2; lanes /= 2)
        {
            for (int rows = 2 * lanes; rows <= LongestTableSide; rows++)
            {
                int columns = length / rows;
                bool fits = columns is >= FewestColumns and <= LongestTableSide;
                if (rows * columns == length && fits && Simd.RoundUp(columns / 2, lanes) < columns)
                {
                    grids.Add(new Recipe(DftAlgorithm.FourStepTables, lanes, rows, columns));
                }
            }
        }

        return grids;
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
            best = RecipeCost.Of(grid, kind) < RecipeCost.Of(best, kind) ? grid : best;
        }

        return best;
    }
}
