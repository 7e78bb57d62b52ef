namespace Toeplitz.Cli.Output;

/// <summary>Named columns of one length.</summary>
internal sealed class ResultTable(params Column[] columns)
{
    public Column[] Columns => columns;

    /// <summary>A line that the text shows above the table.</summary>
    public string? Title { get; init; }

    /// <summary>The text cuts a longer table to about this many rows.</summary>
    public int TextRows { get; init; } = 16;

    /// <summary>The positions of the columns that the text shows, if not the first ones.</summary>
    public int[]? TextColumns { get; init; }

    public int Rows => columns[^1].Values!.Length;

    /// <summary>Columns such as index, solution1, solution2.</summary>
    public static ResultTable OfVectors(string name, double[][] vectors)
    {
        var all = new Column[vectors.Length + 1];
        all[0] = Column.Counter("index");
        for (int i = 0; i < vectors.Length; i++)
        {
            all[i + 1] = new Column($"{name}{i + 1}", vectors[i]);
        }

        return new ResultTable(all);
    }

    /// <summary>Columns rank and eigenvalue.</summary>
    public static ResultTable OfSpectrum(double[] eigenvalues) => new(Column.Counter("rank"), new Column("eigenvalue", eigenvalues));

    /// <summary>One row that holds the single values.</summary>
    public static ResultTable OfSingles(Fields fields) => new(Array.ConvertAll(fields.Singles(), field => field.Value switch
    {
        double number => new Column(field.Key, new[] { number }),
        int count => new Column(field.Key, new long[] { count }),
        long count => new Column(field.Key, new[] { count }),
        bool flag => new Column(field.Key, [flag ? "true" : "false"]),
        _ => new Column(field.Key, [(string)field.Value!]),
    }));
}

/// <summary>Real numbers, whole numbers or text under a name. The arrays are not copied.</summary>
internal sealed class Column
{
    public Column(string name, double[] numbers) => (Name, Values, Numbers) = (name, numbers, numbers);

    public Column(string name, long[] integers) => (Name, Values, Integers) = (name, integers, integers);

    public Column(string name, string[] texts) => (Name, Values, Texts) = (name, texts, texts);

    private Column(string name) => Name = name;

    public string Name { get; }

    /// <summary>Whether the column only tells the rows apart, so that .npy leaves it out, as it does text.</summary>
    public bool IsIndex { get; init; }

    /// <summary>
    /// Whether NaN stands for a value that is missing in the user's own file, or that does not exist.
    /// </summary>
    public bool HasGaps { get; init; }

    /// <summary>
    /// For a row, the least change that the text must show, for numbers that may be large beside their differences.
    /// </summary>
    public Func<int, double>? Resolution { get; init; }

    public Array? Values { get; }

    public double[]? Numbers { get; }

    public long[]? Integers { get; }

    public string[]? Texts { get; }

    /// <summary>A leading column that counts the rows from 1.</summary>
    public static Column Counter(string name) => new(name) { IsIndex = true };

    public bool IsMissing(int row) => HasGaps && double.IsNaN(Numbers![row]);

    public long Integer(int row) => Integers is null ? row + 1 : Integers[row];
}
