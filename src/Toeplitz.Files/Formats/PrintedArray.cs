using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>
/// Arrays as the consoles of R, MATLAB and Octave print them. Those in brackets are left to
/// <see cref="BracketedArray"/>.
/// </summary>
internal static partial class PrintedArray
{
    private const int InspectedBytes = 4096;

    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        // Most files are told from these by their first byte, before any pattern is built.
        head = head[TextEncodings.ByteOrderMarkLength(head)..Math.Min(head.Length, InspectedBytes)]
            .TrimStart(" \t\r\n"u8);
        if (head is [] or [(byte)'{' or (byte)'"' or (byte)'#', ..]
            || !(head.ContainsAny("[(="u8) || head.StartsWith("Column"u8)))
        {
            return false;
        }

        string text = Prompt().Replace(Encoding.UTF8.GetString(head), "").TrimStart();
        return RLabel().IsMatch(text) || DisplayStart().IsMatch(text) || BracketedArray.Recognises(text);
    }

    /// <summary>Returns the rows, none of them empty.</summary>
    public static List<List<PrintedCell>> Parse(List<PrintedCell> lines, Func<long, string> place)
    {
        lines = lines.ConvertAll(line => line with { Text = Prompt().Replace(line.Text, "").TrimEnd() })
            .FindAll(line => line.Text.Length > 0);
        string start = string.Join('\n', lines.Take(3).Select(line => line.Text)).TrimStart();
        List<List<PrintedCell>> rows = RLabel().IsMatch(start) ? ParseR(lines, place)
            : DisplayStart().IsMatch(start) ? ParseDisplay(lines)
            : BracketedArray.Parse(lines, place);
        return rows.FindAll(row => row.Count > 0);
    }

    // Each line is labelled [7] in a vector or [7,] in a matrix, which is printed in blocks of columns.
    private static List<List<PrintedCell>> ParseR(List<PrintedCell> lines, Func<long, string> place)
    {
        List<List<PrintedCell>> rows = [[]];
        foreach (PrintedCell line in lines)
        {
            string[] words = Words(line);
            if (words[0].StartsWith("[,", StringComparison.Ordinal))
            {
                continue;
            }

            bool isMatrix = words[0].EndsWith(",]", StringComparison.Ordinal);
            bool isLabelled = int.TryParse(words[0].Trim('[', ',', ']'), CultureInfo.InvariantCulture, out int label)
                && words[0][0] == '[';
            if (!isLabelled || (isMatrix ? label < 1 || label > rows.Count + 1 : label != rows[0].Count + 1))
            {
                throw new InputException(
                    $"{place(line.Line)}: {Wording.Quote(line.Text.Trim())} does not continue the array that R printed "
                    + "above it. Give one array in full, or save it with write.csv.");
            }

            AddTo(rows, isMatrix ? label - 1 : 0, words[1..], line.Line);
        }

        return rows;
    }

    // A name, perhaps a common factor, and then the rows in blocks of columns.
    private static List<List<PrintedCell>> ParseDisplay(List<PrintedCell> lines)
    {
        List<List<PrintedCell>> rows = [];
        string exponent = "";
        int row = 0;
        foreach (PrintedCell line in lines)
        {
            if (Factor().Match(line.Text) is { Success: true } factor && rows.Count == 0)
            {
                exponent = factor.Groups[1].Value;
            }
            else if (line.Text.TrimStart().StartsWith("Column", StringComparison.Ordinal))
            {
                row = 0;
            }
            else if (rows.Count > 0 || !Caption().IsMatch(line.Text))
            {
                string[] words = Array.ConvertAll(
                    Words(line), word => char.IsAsciiDigit(word[^1]) ? word + exponent : word);
                AddTo(rows, row++, words, line.Line);
            }
        }

        return rows;
    }

    private static string[] Words(PrintedCell line) =>
        line.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static void AddTo(List<List<PrintedCell>> rows, int row, string[] words, long line)
    {
        if (row == rows.Count)
        {
            rows.Add([]);
        }

        rows[row].AddRange(words.Select(word => new PrintedCell(word, line)));
    }

    // What was typed at a console's prompt, a notebook's label for its answer, Markdown's fences,
    // and what R says above a ts.
    [GeneratedRegex(@"^(?:(?:>{1,3}|In \[\d+\]:|octave:\d+>)(?: .*|\r?$)|Out\[\d+\]:|```.*"
        + "|Time Series:|(?:Start|End|Frequency) = .*)", RegexOptions.Multiline)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"\A(?:\[1\] +[^\s,\]]|\[,1\])")]
    private static partial Regex RLabel();

    [GeneratedRegex(@"\A(?:\w+ =(?: \d+.\d+)?[ \r]*\n(?!\s*\[)|Columns 1 (?:through|to|and) \d)")]
    private static partial Regex DisplayStart();

    [GeneratedRegex(@"^\s*(?:\w+ =(?: \d+.\d+)?|\d+[x×]\d+ [a-z ]+|Diagonal Matrix)$")]
    private static partial Regex Caption();

    [GeneratedRegex(@"^\s*1(?:\.0+)?(e[-+]\d+)\s*\*$")]
    private static partial Regex Factor();
}
