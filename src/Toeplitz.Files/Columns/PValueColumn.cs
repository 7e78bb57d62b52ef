using System.Text.RegularExpressions;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>Finds a table's column of p-values, and the scale that they are written on.</summary>
internal static partial class PValueColumn
{
    public static int Choose(Table table, ColumnSurvey survey)
    {
        string[] names = table.Names ?? [];
        Predicate<string>[] spellings =
            [name => ColumnNames.IsPValue(ColumnNames.Simplify(name)), SuggestsPValue, IsLogarithm];
        int[] found = spellings
            .Select(matches => Enumerable.Range(0, names.Length).Where(i => matches(names[i])).ToArray())
            .FirstOrDefault(columns => columns.Length > 0) ?? Unnamed(table, survey);
        if (found is not [int column])
        {
            throw survey.AskForColumn("the p-values", found.Length > 0 ? found : survey.Data);
        }

        if (table.Width > 1)
        {
            table.Source.Note(
                $"reading the p-values from column {table.Header.Label(column)}; --column chooses another.");
        }

        return column;
    }

    /// <summary>
    /// Returns the scale as --p-scale spells it. A name says that they are logarithms, and the values give the sign.
    /// </summary>
    public static string Scale(Table table, int column)
    {
        if (InputOptions.Choose("--p-scale", table.Options.PValueScale, "p", "-log10", "log10", "-ln", "ln")
            is { } given)
        {
            return given;
        }

        if (table.Names is null
            || Logarithm().Match(ColumnNames.Simplify(table.Names[column])) is not { Success: true } name)
        {
            return "p";
        }

        // REGENIE's LOG10P is minus the logarithm, and METAL's log(P) is not.
        bool isNegative = table.SampleOf(column).FirstOrDefault(value => Math.Abs(value) > 0) < 0;
        string scale = (isNegative ? "" : "-") + (name.Groups["log"].Value is "ln" or "loge" ? "ln" : "log10");
        table.Source.Note($"column {table.Header.Label(column)} is read as {scale} p; --p-scale overrules this.");
        return scale;
    }

    private static int[] Unnamed(Table table, ColumnSurvey survey)
    {
        // Under a name that says otherwise, values from 0 to 1 may be frequencies.
        if (table.Names is not null && survey.Data is [int only] && NamesAnotherStatistic(table.Header.Key(only)))
        {
            throw new InputException(
                $"{table.Name}: no column is named p, and column {table.Header.Label(only)} seems to hold something "
                + "else. If it holds p-values, choose it with --column.");
        }

        return table.Names is null && survey.Data.Length > 1
            ? Array.FindAll(survey.Data, i => HoldsFractions(table.SampleOf(i)))
            : survey.Data;
    }

    // Such as GEMMA's p_wald, BOLT's P_BOLT_LMM and SNPTEST's frequentist_add_pvalue.
    private static bool SuggestsPValue(string name) => ColumnNames.Words(name) is var words
        && words.Exists(word => word == "p" || word.Contains("pval", StringComparison.Ordinal)) && !IsLogarithm(name)
        && !words.Exists(
            word => word.Contains("log", StringComparison.Ordinal) || word.StartsWith("adj", StringComparison.Ordinal)
            || word is "hwe" or "het" or "fdr");

    private static bool IsLogarithm(string name) => Logarithm().IsMatch(ColumnNames.Simplify(name));

    private static bool NamesAnotherStatistic(string key) =>
        key is "af" or "se" or "or" or "z" or "t" or "r" or "r2" or "q"
        || Array.Exists(
            [
                "log", "lod", "maf", "eaf", "freq", "frq", "beta", "effect", "stat", "chisq", "score", "info", "fdr",
                "qval", "adj",
            ],
            part => key.Contains(part, StringComparison.Ordinal));

    private static bool HoldsFractions(double[] values) =>
        !values.Any(value => value is < 0 or > 1) && values.Any(value => value is > 0 and < 1);

    // LOG10P, -log10(p), neg_log_10_p_value, mlogp, neglog10_pval_EUR, pval_log10 and GWAS-VCF's LP,
    // without their punctuation.
    [GeneratedRegex(
        "^(?:(?:x|m|n|neg|negative|minus)?(?<log>log10|loge|log|lg|ln)(?:of)?(?:p|pv|pval.*|pwald|plrt|pscore)"
        + "|(?:p|pval|pvalue)(?:m|n|neg|minus)?(?<log>log10|log|ln)|lp|mlp|nlp)$")]
    private static partial Regex Logarithm();
}
