using System.Text;

namespace Toeplitz.Files.Cells;

/// <summary>Tells numbers, mistyped numbers, gaps, dates and names apart.</summary>
internal static class CellClassifier
{
    private const int LongestInspected = 64;

    public static CellKind Classify(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
        {
            return CellKind.Empty;
        }

        if (NumberSyntax.IsNumber(cell))
        {
            return CellKind.Number;
        }

        if (IsMissing(cell))
        {
            return CellKind.Missing;
        }

        string text = Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, LongestInspected)]);
        return IsDate(text) ? CellKind.Date : IsGarbled(text) ? CellKind.Garbled : CellKind.Text;
    }

    /// <summary>
    /// The usual marks of a missing value. Three points are not among them: they stand for rows left out in printing.
    /// </summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        !cell.ContainsAnyExcept((byte)'*') || (cell.Length <= 8 && Encoding.UTF8.GetString(cell).ToLowerInvariant()
            is "na" or "nan" or "-nan" or "n/a" or "n.a." or "#n/a" or "#na" or "<na>" or "null" or "none"
            or "missing" or "na_real_"
            or "." or ".." or "-" or "--" or "---" or "\u2013" or "\u2014" or ":" or "?" or "\\n");

    public static bool IsInfinity(string text) =>
        text.TrimStart('+', '-', '\u2212').ToLowerInvariant() is "inf" or "infinity" or "\u221E" or "1.#inf";

    /// <summary>Tells a spreadsheet's error value, such as #DIV/0!, from a comment.</summary>
    public static bool StartsWithErrorValue(ReadOnlySpan<byte> text) =>
        text.StartsWith("#N/A"u8) || text.StartsWith("#DIV/0"u8) || text.StartsWith("#VALUE!"u8) || text.StartsWith("#REF!"u8)
        || text.StartsWith("#NAME?"u8) || text.StartsWith("#NUM!"u8) || text.StartsWith("#NULL!"u8)
        || text.StartsWith("#SPILL!"u8)
        || text.StartsWith("#NV"u8) || text.StartsWith("#WERT!"u8) || text.StartsWith("#ERROR"u8);

    // Covers 2024-01-31, 1/31/24, 31.01.2024, 31 Jan 2024, 2024-01, 2024Q1 and 12:30.
    private static bool IsDate(string text)
    {
        if (!char.IsAsciiDigit(text[0]))
        {
            return false;
        }

        string[] parts = text.Split(['-', '/', '.', ' ', 'Q', 'M', 'W'], StringSplitOptions.RemoveEmptyEntries);
        bool hasPoint = text.Contains('.');
        return text.Contains(':')
            || (parts.Length == 2 && parts[0].Length == 4 && !hasPoint && char.IsAsciiDigit(parts[1][0]))
            || (parts.Length == 3 && parts[0].Length <= 4 && char.IsAsciiDigit(parts[2][0]) && (!hasPoint || text.Length >= 8));
    }

    private static bool IsGarbled(string text)
    {
        int digits = 0;
        int letters = 0;
        int lookalikes = 0;
        bool digitFirst = false;
        bool hasFraction = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsDigit(text[i]))
            {
                digitFirst |= letters == 0;
                hasFraction |= i > 0 && text[i - 1] is '.' or ',';
                digits++;
            }
            else if (char.IsLetter(text[i]))
            {
                lookalikes += text[i] is 'O' or 'o' or 'l' or 'I' ? 1 : 0;
                letters++;
            }
        }

        if (digits == 0)
        {
            return IsInfinity(text) || text is "l" or "O" or "l.O" or "!"
                || (text[0] == '#' && (text[^1] is '!' or '?' or '#') && text.Length > 1);
        }

        // A marker is often named by its chromosome and position, as in 7_123456_A_G; and a year may be 1990 [YR1990].
        if (digits > 4 && !hasFraction && text.AsSpan().ContainsAny('_', '['))
        {
            return false;
        }

        // V1 and PM2.5 are names; 1.0x, $1, l.0, x1.0 and "about 1" are not, nor is a 1 behind a misdecoded byte-order mark.
        int space = text.IndexOf(' ');
        return (digitFirst && letters <= 2) || letters == lookalikes || (hasFraction && letters == 1)
            || text[0] is '=' or '#' or '\u00EF'
            || (space > 0 && IsHedge(text[..space]));
    }

    /// <summary>Tells a word that people put before an uncertain number.</summary>
    public static bool IsHedge(string word) =>
        word.TrimEnd('.').ToLowerInvariant() is "about" or "approx" or "around" or "ca" or "circa" or "est";
}
