namespace Toeplitz.Fourier;

/// <summary>Rough times for choosing between recipes, in passes over one element. The factors are measured.</summary>
internal static class RecipeCost
{
    /// <summary>For a recipe with a grid.</summary>
    public static double Of(Recipe grid, DftKind kind)
    {
        if (grid.Algorithm == DftAlgorithm.FourStepTables)
        {
            return OfTables(grid);
        }

        (int rows, int columns, int lanes) = (grid.Rows, grid.Columns, grid.Lanes);
        (int columnTiles, int rowTiles) = kind switch
        {
            DftKind.Complex => (Tiles(columns, lanes), Tiles(rows, lanes)),
            DftKind.Real or DftKind.Cosine => (Tiles(columns, 2 * lanes), Tiles(rows / 2 + 1, lanes)),
            _ => (Tiles(columns / 2, 2 * lanes), Tiles(rows / 2, 2 * lanes)),
        };
        return columnTiles * OfTile(rows) + rowTiles * OfTile(columns);
    }

    /// <summary>While the table is short, folding the row into it takes most of the time.</summary>
    public static double OfCosineTable(int length) => 1.4 * length;

    /// <summary>Beside a grid with a large prime factor, whose passes are slower than they count for.</summary>
    public static double OfChirp(Recipe convolution) => 1.5 * Of(convolution, DftKind.Complex);

    private static int Tiles(int count, int width) => (count + width - 1) / width;

    // Two passes for the copies, a call overhead, and a penalty as the tile outgrows the caches.
    private static double OfTile(int length)
    {
        double passes = 2 + length / 2048.0;
        foreach (int radix in Recipe.Radices(length))
        {
            passes += 0.6 + radix / 10.0;
        }

        return 20 + length * passes;
    }

    private static double OfTables(Recipe grid)
    {
        const double Calls = 35;
        double fold = grid.Rows * Tiles(grid.Columns / 2, grid.Lanes);
        int groups = Tiles(grid.Rows / 2, grid.Lanes) * Tiles(grid.Columns / 2 + 1, EvenOddTable.ColumnsAtOnce);
        double eachGroup = 1.3 * (grid.Rows / 2 + grid.Columns / 2 + 8);
        return Calls + fold + groups * eachGroup;
    }
}
