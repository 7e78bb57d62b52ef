using System.Globalization;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>
/// One variable of a file from Octave's save -text, whose comments say what the numbers under them mean.
/// </summary>
internal sealed class OctaveRows : RowSource
{
    private readonly LineReader _lines;
    private readonly Dictionary<string, string> _facts = [];
    private readonly IEnumerator<double>? _range;
    private bool _hasLine;

    public OctaveRows(ByteSource bytes, InputOptions options, LineReader lines, string? variable)
        : base(bytes, options)
    {
        _lines = lines;
        HasOnlyData = HasTypedNumbers = true;
        bool wantsName = variable is not null && !variable.All(char.IsAsciiDigit);
        List<string> others = [];
        while (!ReadFacts() || (wantsName && _facts.GetValueOrDefault("name") != variable))
        {
            if (!_hasLine)
            {
                throw new InputException(wantsName
                    ? $"{Name}: no variable {Wording.Quote(variable!)}. Give --column one of {Wording.List(others)}."
                    : $"{Name}: empty, with no values to read. Check that it was saved in full.");
            }

            others.AddRange(_facts.Remove("name", out string? other) ? [other] : []);
        }

        UsedColumnOption = wantsName;
        string type = _facts.GetValueOrDefault("type", "").Replace("global ", "", StringComparison.Ordinal);
        if (type is "range" or "double_range")
        {
            _range = Expand().GetEnumerator();
        }
        else if (type is not ("scalar" or "matrix" or "float scalar" or "float matrix") || _facts.ContainsKey("ndims"))
        {
            throw new InputException(
                $"{Place(lines.Number)}: Octave's type {Wording.Quote(type)} is not a plain real matrix. "
                + "Save full(double(x)) in its place.");
        }
    }

    public static bool Recognises(ReadOnlySpan<byte> text) =>
        (text.StartsWith("# Created by Octave"u8) || text.StartsWith("# name: "u8))
        && text[..Math.Min(text.Length, 1024)].IndexOf("\n# type: "u8) > 0;

    public override bool Read(Row row)
    {
        if (_range?.MoveNext() == true)
        {
            row.StartNumbers(_lines.Number, 1)[0] = _range.Current;
            return true;
        }

        _hasLine &= _range is null;
        string? name = _facts.GetValueOrDefault("name");
        if (!_hasLine && !ReadFacts())
        {
            return false;
        }

        if (_facts.GetValueOrDefault("name") is var next && next != name)
        {
            return UsedColumnOption ? false : throw new InputException(
                $"{Name}: several variables, among them {name} and {next}. Choose one, as in --column {name}.");
        }

        _hasLine = false;
        Split(row);
        return true;
    }

    public override string Place(long line) => $"{Name}, line {line}";

    // Moves to the next line of values, keeping what the comments on the way say.
    private bool ReadFacts()
    {
        while ((_hasLine = _lines.Next()) && _lines.Line.Trim((byte)' ') is [] or [(byte)'#', ..])
        {
            if (_lines.Text.Split(':', 2) is [['#', ' ', .. string key], string value])
            {
                if (key == "name")
                {
                    _facts.Clear();
                }

                _facts[key] = value.Trim();
            }
        }

        return _hasLine;
    }

    private void Split(Row row)
    {
        row.Start(_lines.Number, _lines.Buffer);
        CellSplitter.Split(row, _lines.Start, _lines.End, CellSplitter.WhiteSpace);
    }

    // A range is saved as its first value, its limit and its step.
    private IEnumerable<double> Expand()
    {
        double[] parts = Array.ConvertAll(
            _lines.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            part => double.TryParse(part, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        double steps = parts is [double first, double limit, double step] ? (limit - first) / step : double.NaN;
        if (!(steps is >= 0 and < InputLimits.MaxValues))
        {
            throw new InputException(
                $"{Place(_lines.Number)}: the range is empty, damaged or past the limit. Save its values, as [x].");
        }

        return Enumerable.Range(0, (int)(steps * (1 + 1e-15)) + 1).Select(i => parts[0] + (i * parts[2]));
    }
}
