using System.Runtime.CompilerServices;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>
/// A file of any format as a stream of rows under optional column names. Its first rows are held as a sample,
/// from which readers decide what the columns mean before they read on.
/// </summary>
internal sealed class Table
{
    private const int MostSampleRows = 100;
    private const int MostSampleCells = 1 << 18;

    private readonly RowFeed _feed;
    private readonly DecimalMark _decimal;
    private StrayRows? _strays;
    private RowFilter? _filter;
    private int _replayed;
    private bool _ended;

    /// <summary>Reads the sample. Until <see cref="FindHeader"/> is called, every row counts as data.</summary>
    public Table(RowSource source)
    {
        Source = source;
        _feed = new RowFeed(source);
        Header = new Header(source, width: 0, []);
        ReadSample(_feed.NextKept);
        Current = Sample.Count > 0 ? Sample[0] : throw CellFaults.Empty(source);
        _decimal = new DecimalMark(source.Options.DecimalMark, Sample, source);
        if (source.Options.MissingMarks is { } marks)
        {
            Marks = new MissingMarks(marks, hasDecimalCommas: _decimal.Settled == NumberSyntax.Comma);
            Sample.ForEach(row => row.Marks = Marks);
        }
    }

    public RowSource Source { get; }

    public string Name => Source.Name;

    public InputOptions Options => Source.Options;

    public List<Row> Sample { get; } = [];

    public bool SampleIsWhole { get; private set; }

    public Header Header { get; private set; }

    public string[]? Names => Header.Names;

    public int Width => Header.Width;

    /// <summary>Whether a row must have <see cref="Width"/> cells.</summary>
    public bool IsRectangular { get; set; }

    /// <summary>Whether a row of names, and not a comment, stands above the data.</summary>
    public bool HasNameRow { get; private set; }

    public MissingMarks? Marks { get; }

    public Row Current { get; private set; }

    public static Table WithHeader(RowSource source, RowMeaning meaning)
    {
        var table = new Table(source);
        table.FindHeader(meaning);
        return table;
    }

    /// <summary>Takes the header off the sample. From here on only rows of data are returned.</summary>
    public void FindHeader(RowMeaning meaning)
    {
        List<Row> body = [.. Sample];
        if (Source.HasOnlyData)
        {
            Header = Source.ColumnNames is [_, ..] names
                ? new(Source, names.Length, [names])
                : new(Source, Math.Max(1, body[0].Count), []);
        }
        else
        {
            var finder = new HeaderFinder(Sample, Source);
            Header = finder.Header;
            HasNameRow = finder.NameRows.Count > 0;
            body = finder.FirstDataRow < body.Count
                ? body[finder.FirstDataRow..]
                : throw CellFaults.OnlyText(Source, body[^1]);
            _strays = new StrayRows(this, meaning, finder.NameRows, body);
        }

        IsRectangular = true;
        _filter = Options.Where is { } where ? new RowFilter(this, where) : null;
        _feed.PutBack(body);
        ReadSample(() => NextData(keep: true));
        if (Sample.Count == 0)
        {
            throw new InputException(
                $"{Name}: no row has {Wording.Quote(Options.Where ?? "data")}. Check the spelling in --where.");
        }
    }

    public bool Next()
    {
        Row? row = _replayed < Sample.Count ? Sample[_replayed++] : NextData(keep: false);
        if (row is null)
        {
            return false;
        }

        Current = row;
        if (row.Count != Width && IsRectangular && (row.Count < Width || row.Filled > Width))
        {
            throw CellFaults.WrongWidth(this);
        }

        return true;
    }

    /// <summary>Refuses the rows still to come if they are known to hold more than the limit.</summary>
    public void RequireAtMost(long limit, string things, int inEachRow = 1)
    {
        if (_filter is null && _feed.HasMoreRowsThan((limit / inEachRow) - (Sample.Count - _replayed)))
        {
            throw InputLimits.TooMany(Name, limit, things);
        }
    }

    /// <summary>Once past the sample of a text file, takes the short cut of <see cref="PlainLines"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(PlainLines plain)
    {
        if (!Current.IsKept && Source is DelimitedRows text && Marks is null && _filter is null)
        {
            text.Read(plain, _decimal.Settled);
        }
    }

    /// <summary>Gets a finite number from a row of this table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNumber(Row row, int column, out double value) =>
        row.Numbers is { } numbers
            ? double.IsFinite(value = numbers[column])
            : _decimal.TryParse(row[column], out value);

    /// <summary>The sample's values in a column, with NaN for whatever is not a number.</summary>
    public double[] SampleOf(int column) =>
        [.. Sample.Select(row => TryNumber(row, column, out double value) ? value : double.NaN)];

    /// <summary>Returns a finite number of the current row, or refuses the cell.</summary>
    public double Number(int column) =>
        NumberOrMissing(column) is double value && !double.IsNaN(value)
            ? value
            : throw CellFaults.Missing(this, column, CellFaults.PutNumber);

    /// <summary>As <see cref="Number"/>, but returns NaN for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NumberOrMissing(int column)
    {
        if (TryNumber(Current, column, out double value))
        {
            return Marks?.IsCode(value) == true ? double.NaN : value;
        }

        return IsMissing(column) ? double.NaN : throw CellFaults.NotANumber(this, column);
    }

    public string Text(int column) => Source.Text(Current, column);

    public string Place() => Source.Place(Current.Line);

    public string Place(int column) =>
        Width == 1 && IsRectangular && Names is null ? Place() : $"{Place()}, column {Header.Label(column)}";

    /// <summary>Returns the column that --column names, or -1 without the option.</summary>
    public int FindColumn(string? wanted)
    {
        if (wanted is null || Source.UsedColumnOption)
        {
            return -1;
        }

        // pandas heads a lone column with a 0.
        bool namesBareZero = wanted == "0" && Names is null && Width == 1 && Sample[0][0].SequenceEqual("0"u8);
        return namesBareZero ? 0 : Header.Find(wanted, "--column");
    }

    private bool IsMissing(int column) => Current.Numbers is { } numbers
        ? double.IsNaN(numbers[column])
        : CellClassifier.IsMissing(Current[column]) || Marks?.IsWord(Current[column]) == true;

    private void ReadSample(Func<Row?> read)
    {
        Sample.Clear();
        SampleIsWhole = false;
        for (long cells = 0;
            !SampleIsWhole && Sample.Count < MostSampleRows && (cells < MostSampleCells || Sample.Count < 4);)
        {
            Row? row = read();
            SampleIsWhole = row is null;
            if (row is not null)
            {
                row.Marks = Marks;
                Sample.Add(row);
                cells += row.Count;
            }
        }
    }

    private Row? NextData(bool keep)
    {
        while (!_ended && (keep ? _feed.NextKept() : _feed.Next()) is { } row)
        {
            if (_strays?.RepeatsHeader(row) == true || _filter?.Accepts(row) == false)
            {
                continue;
            }

            _ended = _strays?.IsSuspect(row) == true && Options.SkipLast != 0 && Sample.Count > 0
                && _strays.EndsTable(row, _feed);
            return _ended ? null : row;
        }

        return null;
    }
}
