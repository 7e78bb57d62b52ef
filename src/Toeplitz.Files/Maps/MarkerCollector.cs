using System.Globalization;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Maps;

/// <summary>Groups markers by chromosome in the order of the file, and accounts for those that have no place.</summary>
internal sealed class MarkerCollector(Table table)
{
    private const int MostChromosomes = 1 << 20;

    private readonly List<MarkerGroup> _groups = [];
    private readonly Dictionary<string, MarkerGroup?> _bySpelling = [];
    private readonly Dictionary<string, MarkerGroup> _byKey = [];
    private byte[] _lastSpelling = new byte[16];
    private int _lastLength = -1;
    private MarkerGroup? _last;
    private long _markers;
    private long _unplaced;
    private long _firstUnplacedLine;

    /// <summary>Whether the numbers are intervals between neighbours, to be added up to positions.</summary>
    public bool AddsUpIntervals { get; init; }

    /// <summary>
    /// Adds a marker of the chromosome that a cell names, or of the file's only one for column -1. NaN is no position.
    /// </summary>
    public void Add(Row row, int chromosomeColumn, double position, double physical)
    {
        ReadOnlySpan<byte> spelling = chromosomeColumn < 0 ? "1"u8 : row[chromosomeColumn];
        if (spelling.Length != _lastLength || row.Numbers is not null
            || !spelling.SequenceEqual(_lastSpelling.AsSpan(0, _lastLength)))
        {
            Switch(spelling, chromosomeColumn < 0 ? "1" : table.Source.Text(row, chromosomeColumn));
        }

        if (++_markers > InputLimits.MaxValues)
        {
            throw InputLimits.TooMany(table.Name, InputLimits.MaxValues, "markers");
        }

        // PLINK excludes a marker by a negative physical position.
        if (_last is null || (double.IsNaN(position) && !AddsUpIntervals) || physical < 0)
        {
            _firstUnplacedLine = _unplaced++ == 0 ? row.Line : _firstUnplacedLine;
        }
        else if (AddsUpIntervals)
        {
            _last.AddInterval(position, physical);
        }
        else
        {
            _last.Add(position, physical);
        }
    }

    /// <summary>Returns the chromosomes that have markers. In PLINK's files, chromosome 0 holds the unplaced ones.</summary>
    public List<MarkerGroup> Finish(bool zeroIsUnplaced)
    {
        List<MarkerGroup> groups = _groups.FindAll(group => group.Positions.Count > 0);
        if (groups.Count == 0)
        {
            throw new InputException(
                $"{table.Name}: no marker has both a chromosome and a position. Fill them in, or use base pairs with "
                + "--cm-per-mb.");
        }

        if (_unplaced > 0)
        {
            table.Source.Options.Note?.Invoke(
                $"{table.Source.Place(_firstUnplacedLine)}: left out {Wording.Count(_unplaced, "marker")} of "
                + $"{Wording.Count(_markers)}, from here on, for a missing chromosome or position, "
                + "or negative base pairs. They are not counted as tests.");
        }

        if (_byKey.TryGetValue("0", out MarkerGroup? zero) && zero.Positions.Count > 0)
        {
            bool leftOut = zeroIsUnplaced && groups.Count > 1 && groups.Remove(zero);
            string markers = Wording.Count(zero.Positions.Count, "marker");
            table.Source.Note(leftOut
                ? $"left out {markers} on chromosome 0, which means unplaced. They are not counted as tests."
                : $"chromosome 0 often means unplaced; here it is read as one chromosome of {markers}.");
        }

        return groups;
    }

    // "chr1", "Chr1", "01" and a spreadsheet's "1.0" are all chromosome 1.
    private static string KeyOf(string name)
    {
        string key = name.ToLowerInvariant();
        key = key.StartsWith("chr", StringComparison.Ordinal) && key.Length > 3 ? key[3..] : key;
        return key.Length < 10 && double.TryParse(
            key, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number)
            && double.IsInteger(number)
            ? Wording.Number(number)
            : key;
    }

    // GEMMA writes -9 for a chromosome that it does not know.
    private bool IsMarked(ReadOnlySpan<byte> spelling) =>
        spelling.SequenceEqual("-9"u8) || table.Marks?.IsWord(spelling) == true
        || (NumberSyntax.TryParsePlain(spelling, NumberSyntax.Point, out double number)
            && table.Marks?.IsCode(number) == true);

    private void Switch(ReadOnlySpan<byte> spelling, string name)
    {
        _lastSpelling = spelling.Length > _lastSpelling.Length ? new byte[spelling.Length] : _lastSpelling;
        spelling.CopyTo(_lastSpelling);
        _lastLength = spelling.Length;
        if (_bySpelling.TryGetValue(name, out _last))
        {
            return;
        }

        if (_bySpelling.Count == MostChromosomes)
        {
            throw InputLimits.TooMany(table.Name, MostChromosomes, "chromosomes");
        }

        string trimmed = name.Trim().Trim('\0');
        string key = KeyOf(trimmed);
        bool isPlaced = key is not ("" or "un" or "unk" or "unknown" or "unplaced" or "unmapped" or "nan")
            && (spelling.IsEmpty || !CellClassifier.IsMissing(spelling)) && !IsMarked(spelling);
        if (isPlaced && !_byKey.TryGetValue(key, out _last))
        {
            _last = _byKey[key] = new MarkerGroup(trimmed.EndsWith(".0", StringComparison.Ordinal) ? key : trimmed, table.Name);
            _groups.Add(_last);
        }

        _bySpelling[name] = _last;
    }
}
