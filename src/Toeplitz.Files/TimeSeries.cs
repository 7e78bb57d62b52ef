using Toeplitz.Files.Times;

namespace Toeplitz.Files;

/// <summary>A series in order of time, one value to a step.</summary>
public sealed class TimeSeries
{
    private readonly TimeGrid? _grid;
    private readonly int[]? _slots;

    /// <summary>
    /// <paramref name="slots"/> gives the index of each row of the grid, or is null if none is absent.
    /// </summary>
    internal TimeSeries(
        double[] values, string? name, string? timeName = null, TimeGrid? grid = null, int[]? slots = null)
    {
        Values = values;
        Name = string.IsNullOrEmpty(name) ? null : name;
        TimeName = timeName;
        _grid = grid;
        _slots = slots;
    }

    /// <summary>The values, with NaN for a missing value or an absent time.</summary>
    public double[] Values { get; }

    /// <summary>The name of the values' column or row, or null if the file gives none.</summary>
    public string? Name { get; }

    /// <summary>The name of the times, or null if the file has no times.</summary>
    public string? TimeName { get; }

    /// <summary>
    /// The time of a value, such as 1971 or 2002-01, or null without times. The index may lie past the end.
    /// </summary>
    public string? TimeLabel(int index) => _grid?.Label(RowAt(index), StepsPastRow(index));

    /// <summary>
    /// The time of a value as a number: a decimal year for a date, and without times the position from 1.
    /// </summary>
    public double Time(int index) => _grid?.Number(RowAt(index), StepsPastRow(index)) ?? index + 1.0;

    // The last row of the file at or before an index.
    private int RowAt(int index)
    {
        int row = _slots is null ? index : Array.BinarySearch(_slots, Math.Max(index, 0));
        return _slots is null ? Math.Clamp(row, 0, Values.Length - 1) : row >= 0 ? row : ~row - 1;
    }

    private int StepsPastRow(int index) => index - (_slots is null ? RowAt(index) : _slots[RowAt(index)]);
}
