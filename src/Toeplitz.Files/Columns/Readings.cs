using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>A vector as it was read, with NaN for a missing value, and the way back to the file for messages.</summary>
/// <param name="Source">The file.</param>
/// <param name="Values">The values, in the order of the file.</param>
/// <param name="Place">Words where the value at an index stands.</param>
internal sealed record Readings(RowSource Source, double[] Values, Func<int, string> Place)
{
    /// <summary>The lag or date beside each value, if those were read too.</summary>
    public double[] Keys { get; init; } = [];

    /// <summary>The name of the column or row.</summary>
    public string? Name { get; init; }
}

/// <summary>What becomes of a missing value.</summary>
/// <param name="Keeps">Whether it is kept as NaN; otherwise it is refused.</param>
/// <param name="Option">The option that would keep it, or nothing if none does.</param>
internal sealed record GapRule(bool Keeps, string Option = "")
{
    public static GapRule Keep { get; } = new(Keeps: true);

    public static GapRule Refuse { get; } = new(Keeps: false);

    /// <summary>What to do about a value that is refused.</summary>
    public string Mend =>
        Option.Length > 0 ? $"Fill it in, or give {Option} to use the mean of the other values." : CellFaults.PutNumber;

    /// <summary>What to do about empty or absent rows that were passed over.</summary>
    public string Advice =>
        Option.Length > 0
            ? $"If they stand for missing values, give {Option}."
            : "Fill them in if values are missing there.";
}

/// <summary>The line of each value. Only the jumps are kept, since most values follow the line before.</summary>
internal sealed class LineIndex
{
    private readonly List<int> _starts = [];
    private readonly List<long> _shifts = [];
    private long _shift = long.MinValue;

    public long this[int index] => index + _shifts[_starts.BinarySearch(index) is var at && at >= 0 ? at : ~at - 1];

    public void Add(int index, long line)
    {
        if (line - index != _shift)
        {
            _shift = line - index;
            _starts.Add(index);
            _shifts.Add(_shift);
        }
    }
}
