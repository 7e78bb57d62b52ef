namespace Toeplitz.Files;

/// <summary>
/// Overrules the guesses about a file. Each property takes what the command's option of that name takes, and messages
/// speak of it by that name. Null leaves the guess to the reader.
/// </summary>
public sealed record InputOptions
{
    /// <summary>--delimiter: one character, or comma, semicolon, tab, space or pipe.</summary>
    public string? Delimiter { get; init; }

    /// <summary>--decimal: point or comma, as a word or a character.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>--encoding: a name such as utf-16 or windows-1251, or a code page number.</summary>
    public string? Encoding { get; init; }

    /// <summary>--sheet: a worksheet's name, or its position from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>--skip: how many lines to ignore at the start.</summary>
    public int Skip { get; init; }

    /// <summary>
    /// --skip-last: how many rows to ignore at the end. With 0, no row is taken for a total or a footer.
    /// </summary>
    public int? SkipLast { get; init; }

    /// <summary>--where: the rows to read, as in site=A or site=A,depth=10.</summary>
    public string? Where { get; init; }

    /// <summary>
    /// --na: further marks of a missing value, between commas. With none, a code such as -999 is data.
    /// </summary>
    public string? MissingMarks { get; init; }

    /// <summary>--time-column: the columns of times or lags, by name or position and between commas, or none.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>--date-order: dmy, mdy or ymd, for dates such as 01/02/03.</summary>
    public string? DateOrder { get; init; }

    /// <summary>--lag-zero: the diagonal that a first row lacks, or first if its first value is the diagonal.</summary>
    public string? LagZero { get; init; }

    /// <summary>
    /// --chromosome-column: a map's column of chromosomes, by name or position, or none for one chromosome.
    /// </summary>
    public string? ChromosomeColumn { get; init; }

    /// <summary>--distances: whether a map gives positions, or the intervals between neighbours.</summary>
    public string? Distances { get; init; }

    /// <summary>--p-scale: how p-values are written: p, -log10, log10, -ln or ln.</summary>
    public string? PValueScale { get; init; }

    /// <summary>Stops a long read.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Opens what the path "-" stands for; null means the standard input of the process.</summary>
    internal Func<Stream>? OpenStandardInput { get; init; }

    /// <summary>Asked before the file system: the content that a name stands for, or null if it names a file.</summary>
    internal Func<string, Stream?>? OpenNamed { get; init; }

    /// <summary>Receives each note on what was inferred or left out.</summary>
    internal Action<string>? Note { get; init; }

    /// <summary>Receives each doubt that may change the result.</summary>
    internal Action<string>? Warn { get; init; }

    /// <summary>Whether an option's value is this word, in either case.</summary>
    internal static bool Says(string? option, string word) =>
        word.Equals(option?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns the word that an option names, or null without the option.</summary>
    internal static string? Choose(string name, string? option, params string[] words) => option is null
        ? null
        : Array.Find(words, word => Says(option, word))
            ?? throw new InputException(
                $"{name} {Wording.Quote(option)} is not known. Choose from {string.Join(", ", words)}.");
}
