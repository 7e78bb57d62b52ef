using System.Runtime.CompilerServices;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>A file's one decimal mark: given by the user, or shown by the first number that can be read only one way.</summary>
internal sealed class DecimalMark
{
    private readonly bool _given;
    private byte _mark;
    private bool _settled;

    public DecimalMark(string? option, List<Row> sample, RowSource source)
    {
        _mark = NumberSyntax.ParseMark(option);
        _given = _settled = _mark != 0;
        if (!_given || source.HasTypedNumbers)
        {
            Infer(sample, source);
        }
    }

    /// <summary>The mark, or while none has been seen, a byte that valid text never holds.</summary>
    public byte Settled => _settled ? _mark : byte.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParse(ReadOnlySpan<byte> cell, out double value) =>
        (_settled && NumberSyntax.TryParsePlain(cell, _mark, out value)) || TryParseUnusual(cell, out value);

    private bool TryParseUnusual(ReadOnlySpan<byte> cell, out double value)
    {
        if (!_settled && (cell.Contains(NumberSyntax.Point) || cell.Contains(NumberSyntax.Comma)))
        {
            _settled = true;
            _mark = ShowsOnly(cell, NumberSyntax.Comma) ? NumberSyntax.Comma : NumberSyntax.Point;
        }

        return NumberSyntax.TryParse(cell, _mark, _given, out value);
    }

    private static bool ShowsOnly(ReadOnlySpan<byte> cell, byte mark) =>
        NumberSyntax.TryParse(cell, mark, false, out _)
        && !NumberSyntax.TryParse(cell, mark == NumberSyntax.Point ? NumberSyntax.Comma : NumberSyntax.Point, true, out _);

    private void Infer(List<Row> sample, RowSource source)
    {
        _mark = NumberSyntax.Point;
        if (source.HasTypedNumbers)
        {
            _settled = true;
            return;
        }

        int points = 0;
        int commas = 0;
        string? twoWays = null;
        foreach (Row row in sample)
        {
            for (int i = 0; i < row.Inspected && points + commas < 32; i++)
            {
                ReadOnlySpan<byte> cell = row[i];
                if (row.Kind(i) != CellKind.Number || !(cell.Contains(NumberSyntax.Point) || cell.Contains(NumberSyntax.Comma)))
                {
                    continue;
                }

                if (ShowsOnly(cell, NumberSyntax.Point))
                {
                    points++;
                }
                else if (ShowsOnly(cell, NumberSyntax.Comma))
                {
                    commas++;
                }
                else
                {
                    twoWays ??= source.Text(row, i);
                }
            }
        }

        _settled = points + commas > 0;
        _mark = commas > points ? NumberSyntax.Comma : NumberSyntax.Point;
        if (_mark == NumberSyntax.Comma && source.Delimiter == CellSplitter.WhiteSpace)
        {
            source.Note("commas are read as decimal marks. If they separate values, give --delimiter comma.");
        }

        // Semicolons come from locales where the comma marks decimals and the point may group thousands.
        if (!_settled && twoWays is not null && source.Delimiter == ';')
        {
            _settled = true;
            _mark = twoWays.Contains(',') ? NumberSyntax.Comma : NumberSyntax.Point;
            source.Note(
                $"{Wording.Quote(twoWays)} is read as a fraction. If its mark groups thousands, "
                + "name the other mark with --decimal.");
        }
    }
}
