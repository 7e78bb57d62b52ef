using System.Text.RegularExpressions;

namespace Toeplitz.Files.Formats;

/// <summary>
/// An array in brackets that is not JSON: NumPy's [1. 0.5] and array([1., 0.5]), R's c(1, 0.5), MATLAB's [1 0.5; 0.5
/// 1].
/// </summary>
internal static partial class BracketedArray
{
    // NumPy breaks a line before this width, and shows three values on each side of those that it leaves out.
    private const int NumPyWidth = 72;
    private const int NumPyEdgeItems = 3;

    public static bool Recognises(string text) =>
        Opening().Match(text) is { Success: true } opening
        && (opening.Length > 0 || text[0] == '(' || (!text.AsSpan().ContainsAny("\"{/") && NotJson().IsMatch(text)));

    /// <summary>Returns the text from the first bracket on, without a name or a function before it.</summary>
    public static string WithoutOpening(string text) => text[Opening().Match(text).Length..];

    public static List<List<PrintedCell>> Parse(List<PrintedCell> lines, Func<long, string> place)
    {
        string whole = string.Join('\n', lines.Select(line => line.Text)).TrimStart();
        string text = WithoutOpening(whole);
        bool isShapedByR = Opening().Match(whole).Groups["shaped"].Success;
        bool breaksAtLines = LinesAreRows(text);
        List<List<PrintedCell>> rows = [[]];
        int line = Math.Max(0, lines.Count - 1 - text.AsSpan().Count('\n'));
        int depth = 0;
        for (Match token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            int end = token.Index + token.Length;
            bool endsRow = false;
            switch (token.Value)
            {
                case "[" or "(":
                    depth++;
                    break;
                case ")" when depth == 1 && isShapedByR:
                    return Shape(rows[0], text[end..])
                        ?? throw Fault("the matrix's dimensions do not fit its values. Save it with write.csv.");
                case "]" or ")" when --depth == 0 && Closing().Match(text, end) is { Success: true } closing:
                    return closing.Value.Contains('\'') ? Transposed(rows) : rows;
                case "]" or ")" or ";":
                    endsRow = true;
                    break;
                case "\n":
                    line++;
                    endsRow = breaksAtLines;
                    break;
                case ['.', '.', '.', ..] when token.Value[^1] == '\n'
                    && text is not ['[', '[', ..] && !IsShortenedVector(text):
                    line++;
                    break;
                case ['.', '.', '.', ..]:
                    throw Fault(
                        "\"...\" stands for values that were left out in printing. Save the array with numpy.save.");
                case var _ when depth is < 1 or > 2:
                    throw Fault(
                        $"{Wording.Quote(token.Value)} is outside the rows of the array. Give one vector or matrix.");
                default:
                    rows[^1].Add(
                        new PrintedCell(
                            token.Groups[1].Success ? token.Groups[1].Value : token.Value, lines[line].Line));
                    break;
            }

            if (endsRow && rows[^1].Count > 0)
            {
                rows.Add([]);
            }
        }

        throw Fault("the array ends too early, before its closing bracket. Check that it was copied in full.");

        InputException Fault(string cause) => new($"{place(lines.Count > 0 ? lines[line].Line : 1)}: {cause}");
    }

    // What follows the values in R's matrix(c(...), nrow = 3) and in dput's structure(c(...), dim = c(3L, 3L)).
    private static List<List<PrintedCell>>? Shape(List<PrintedCell> values, string arguments)
    {
        Match shape = Dimension().Match(arguments);
        if (!shape.Success)
        {
            return [values];
        }

        int given = int.Parse(shape.Groups["size"].ValueSpan, provider: null);
        if (given == 0 || values.Count < given || values.Count % given != 0)
        {
            return null;
        }

        bool isByRow = ByRow().IsMatch(arguments);
        int run = shape.Groups["columns"].Success == isByRow ? given : values.Count / given;
        List<List<PrintedCell>> runs = [.. values.Chunk(run).Select(chunk => chunk.ToList())];
        return isByRow ? runs : Transposed(runs);
    }

    // In MATLAB a new line starts a row; in NumPy it only means that the last was full.
    private static bool LinesAreRows(string text)
    {
        if (text is not ['[', not '[', ..])
        {
            return false;
        }

        string[] lines = text.Split('\n');
        int count = Values(lines[0]).Length;
        if (text.TrimEnd(';').Contains(';') || count == 0)
        {
            return count > 0 || !text.Contains(",\n", StringComparison.Ordinal);
        }

        bool hadRoom = lines[0].Length + (lines[0].Length / count) < NumPyWidth && !lines[0].EndsWith(',');
        return hadRoom && Array.TrueForAll(
            lines, line => Values(line).Length is int others && (others == count || others == 0));
    }

    private static bool IsShortenedVector(string text) =>
        text.Split("...") is [string before, string after] && Values(before).Length == NumPyEdgeItems
            && Values(after).Length == NumPyEdgeItems;

    private static string[] Values(string text) =>
        text.Split([' ', '\t', '\n', ',', ';', '[', ']', '\''], StringSplitOptions.RemoveEmptyEntries);

    // Rows of unequal length are left for the table to report.
    private static List<List<PrintedCell>> Transposed(List<List<PrintedCell>> rows)
    {
        rows = rows.FindAll(row => row.Count > 0);
        return rows.Count == 0 || rows.Exists(row => row.Count != rows[0].Count)
            ? rows
            : [.. Enumerable.Range(0, rows[0].Count).Select(column => rows.ConvertAll(row => row[column]))];
    }

    [GeneratedRegex(@"\A(?:[\w.]+\s*(?:=|<-)\s*)?(?:(?:\w+\.)?(?:array|asarray|matrix|tensor)\((?=\[)"
        + @"|(?<shaped>(?:matrix|structure)\()?c(?=\())?"
        + @"(?=\[[\[\s]*(?:[-+−.\d]|np\.|nan|NaN)|(?<=c)\(\s*(?:[-+−.\d]|NA)|\([-+.\de]+, )")]
    private static partial Regex Opening();

    [GeneratedRegex(@"(?:\A\s*,\s*|\b[dD]im\s*=\s*c\(|\bnrow\s*=\s*|(?<columns>\bncol)\s*=\s*)(?<size>[0-9]{1,9})")]
    private static partial Regex Dimension();

    [GeneratedRegex(@"\bbyrow\s*=\s*T")]
    private static partial Regex ByRow();

    // Values with only space between them, a semicolon, a bare point, or NumPy's words.
    [GeneratedRegex(@"[\d.\]]\s+[-+−.\d\[]|;|\.(?!\d)|(?<!\d)\.|nan|\]'")]
    private static partial Regex NotJson();

    // The group is the number inside np.float64(0.5), or before the L of an integer in R.
    [GeneratedRegex(@"(?:np\.\w+\((?<1>[^()\n]*)\))|(?<1>-?\d+)L|\.\.\.[ \t]*\n?|[\[\]();\n]|[^\s,;\[\]()]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"\G(?:,\s*(?:dtype=[\w.]+|shape=\([\d, ]*\)))*[\s).';]*\z")]
    private static partial Regex Closing();
}
