using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>
/// Compares column names, and knows the usual ones. A key is a name as <see cref="Simplify"/> leaves it.
/// </summary>
internal static class ColumnNames
{
    /// <summary>Keeps only letters and digits, in lower case, so that "P-value" and "p_value" are one name.</summary>
    public static string Simplify(string name) => string.Concat(Words(name));

    /// <summary>The runs of letters and digits in a name, in lower case.</summary>
    public static List<string> Words(string name)
    {
        List<string> words = [];
        for (int start = 0, end = 0; end <= name.Length; end++)
        {
            if (end == name.Length || !char.IsLetterOrDigit(name[end]))
            {
                words.AddRange(end > start ? [name[start..end].ToLowerInvariant()] : []);
                start = end + 1;
            }
        }

        return words;
    }

    /// <summary>Whether the name is one that a reader looks for, which shows a row to be a header.</summary>
    public static bool IsKnown(string key) =>
        IsPValue(key) || IsLag(key) || IsIndex(key) || IsTime(key) || IsCalendar(key) || IsChromosome(key)
        || key is "pos" or "position" or "cm" or "bp" or "yy" or "acf";

    public static bool IsPValue(string key) =>
        key is "p" or "pval" or "pvals" or "pvalue" or "pvalues" or "prt" or "prz" or "prf" or "prchisq";

    /// <summary>"Lag (days)" names lags, but lag1 and lagoon do not.</summary>
    public static bool IsLag(string name) =>
        Simplify(name) is "lagk" or "lagh" or "lagindex" or "timelag"
            || (Words(name) is ["lag" or "lags", ..] && !name.Any(char.IsDigit));

    public static bool IsChromosome(string key) =>
        key is "chr" or "chm" or "chrom" or "chromosome" or "chromosomes" or "chrs" or "chrname" or "chrid" or "chrno"
            or "chromosomename" or "chromosomeid" or "chromosom";

    /// <summary>The names that R, pandas and this command give to a column of row labels.</summary>
    public static bool IsRowLabel(string key) => key is "" or "unnamed0" or "rownames" or "rowname";

    /// <summary>Names that mean an index only if the values rise.</summary>
    public static bool IsIndex(string key) =>
        key is "index" or "idx" or "rank" or "row" or "id" or "no" or "obs" or "i" or "k" or "n" or "t"
            or "time" or "step" or "period"
            or "record";

    /// <summary>Names of a whole time, with or without a unit, as in "Time (s)".</summary>
    public static bool IsTime(string name) =>
        Simplify(name) is "datetime" or "timestamp" or "decimaldate" or "decimalyear"
            or "datum" or "zeit" or "fecha" or "epoch"
        || Words(name) is ["time" or "date"] or ["time" or "date", _];

    public static bool IsCalendar(string key) =>
        key is "date" or "datetime" or "timestamp" or "year" or "yr"
            or "quarter" or "month" or "week" or "day" or "hour";

    public static bool IsYear(double value) => value is >= 1000 and <= 2200 && double.IsInteger(value);

    public static bool IsSummary(string key) =>
        key is "total" or "totals" or "grandtotal" or "subtotal" or "sum" or "summe" or "gesamt"
            or "mean" or "average" or "avg";

    public static bool IsStatistic(string key) =>
        key is "min" or "minimum" or "max" or "maximum" or "median"
            or "sd" or "std" or "stdev" or "stddev" or "count" or "all";

    public static bool AreUnits(Row row, RowSource source) =>
        !row.Has(CellKind.Number) && Enumerable.Range(0, row.Inspected).All(column => IsUnit(source.Text(row, column)));

    /// <summary>
    /// Whether a cell under a name is a unit, or a field's width and type as in the USGS's tables: 14n.
    /// </summary>
    public static bool IsUnit(string cell) =>
        cell is ['(', .., ')'] or ['[', .., ']']
        || (cell is [>= '1' and <= '9', .., 's' or 'd' or 'n'] && cell.Length <= 4 && char.IsAsciiDigit(cell[^2]))
        || Simplify(cell) is "" or "unit" or "units" or "cm" or "bp" or "kb" or "mb"
            or "kg" or "mm" or "ppm" or "days" or "years";
}
