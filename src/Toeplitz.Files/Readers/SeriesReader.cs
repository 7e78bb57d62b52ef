using Toeplitz.Files.Checks;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Layouts;
using Toeplitz.Files.Tables;
using Toeplitz.Files.Times;
using Toeplitz.Numerics;

namespace Toeplitz.Files.Readers;

/// <summary>Reads a time series: down a column, along a line, or across years or months.</summary>
internal static class SeriesReader
{
    /// <summary>
    /// Reads the series; <paramref name="column"/> and <paramref name="missing"/> are the options as typed.
    /// </summary>
    public static double[] Read(string path, string? column, string? missing, int maxLength, InputOptions options)
    {
        if (missing is null)
        {
            return Read(path, column, maxLength, options, new GapRule(Keeps: false, "--missing mean"), out _).Values;
        }

        if (!InputOptions.Says(missing, "mean"))
        {
            throw new InputException(
                $"--missing {Wording.Quote(missing)} is not known for a series. Give --missing mean.");
        }

        double[] values = Read(path, column, maxLength, options, GapRule.Keep, out string name).Values;
        if (Gaps.FillWithMean(values) is > 0 and int filled)
        {
            options.Note?.Invoke(
                $"{name}: filled {Wording.Count(filled, "missing value")} of "
                + $"{Wording.Count(values.Length)} with the mean.");
        }

        return values;
    }

    /// <summary>Reads a series with NaN for each missing value and absent time.</summary>
    public static TimeSeries ReadWithGaps(string path, string? column, int maxLength, InputOptions options) =>
        Read(path, column, maxLength, options, GapRule.Keep, out _);

    /// <summary>Reads a series whose gaps no option can fill.</summary>
    public static double[] ReadComplete(string path, string? column, int maxLength, InputOptions options) =>
        Read(path, column, maxLength, options, GapRule.Refuse, out _).Values;

    private static TimeSeries Read(
        string path, string? column, int limit, InputOptions options, GapRule gaps, out string name)
    {
        using RowSource source = FileFormats.Open(path, options, column);
        name = source.Name;
        (Readings read, Timing? timing) = VectorScanner.ReadArray(source, column, limit, gaps) is { } array
            ? (array, null)
            : ReadTable(
                Table.WithHeader(source, RowMeaning.Steps), source.UsedColumnOption ? null : column, limit, gaps);
        if (Array.TrueForAll(read.Values, double.IsNaN))
        {
            throw new InputException($"{source.Name}: every value is missing. Choose another column with --column.");
        }

        if (!gaps.Keeps && Gaps.First(read.Values) is >= 0 and int gap)
        {
            throw new InputException($"{read.Place(gap)}: the value is missing. {gaps.Mend}");
        }

        MissingCodes.Check(read, gaps);
        SummaryValues.Check(read, hasTimes: timing is not null);
        return timing is null || InputOptions.Says(options.TimeColumn, "none")
            ? new TimeSeries(read.Values, read.Name)
            : SeriesTimes.Arrange(read, timing, gaps, limit);
    }

    private static (Readings, Timing?) ReadTable(Table table, string? column, int limit, GapRule gaps)
    {
        if (SeasonsAcross.TryRead(table, column, limit) is { } seasons)
        {
            return seasons;
        }

        if (YearsAcross.TryRead(table, column) is { } years)
        {
            return years.Values.Values.Length <= limit ? years : throw InputLimits.TooMany(table.Name, limit);
        }

        var survey = new ColumnSurvey(table);
        int chosen = table.FindColumn(column);
        if (chosen < 0 && survey.IsOneLine)
        {
            return (new VectorScanner(table, limit, gaps).ReadLine(survey), null);
        }

        chosen = chosen >= 0 ? chosen : ChooseColumn(table, survey);
        List<TimeColumn> parts = new TimeColumns(table, survey, chosen).Find();
        NoteColumns(table, column is null ? chosen : -1, parts);
        PandasHeader.Pass(table, survey, column);
        if (parts.Count == 0)
        {
            return (new VectorScanner(table, limit, gaps).ReadColumn(chosen), null);
        }

        var times = new TimeReader(table, parts, chosen);
        Readings read = new VectorScanner(table, limit, gaps).ReadColumn(chosen, times.Key);
        return (read, times.Finish(read));
    }

    private static int ChooseColumn(Table table, ColumnSurvey survey)
    {
        if (survey.Data is [int only])
        {
            return only;
        }

        var finder = new TimeColumns(table, survey, series: -1);
        List<TimeColumn> times = [.. finder.Guess().Union(table.Options.TimeColumn is null ? [] : finder.Find())];
        int[] rest = Array.FindAll(survey.Data, column => !times.Exists(time => time.Column == column));
        bool firstIsTime = times.Count == 0 && rest is [0, _] && table.Sample.Count > 2 && survey.Rises(0)
            && !survey.Rises(rest[1]);
        if (rest.Length == 1 || firstIsTime)
        {
            return rest[^1];
        }

        InputException question = survey.AskForColumn("the series", rest.Length > 0 ? rest : survey.Data);
        throw table.Names is null && times.Count == 1 && rest.Length is 4 or >= 12
            ? new InputException(
                $"{question.Message} If it runs along each row, give --column "
                + $"{rest[0] + 1}:{rest[Math.Min(rest.Length, 12) - 1] + 1}.")
            : question;
    }

    private static void NoteColumns(Table table, int guessed, List<TimeColumn> parts)
    {
        string times = $"times from column {table.Header.Labels(parts.Select(part => part.Column))}";
        if (guessed >= 0 && table.Width > 1)
        {
            table.Source.Note(
                "reading the series from column "
                + $"{table.Header.Label(guessed)}{(parts.Count > 0 ? $", and its {times}" : "")}; "
                + "--column chooses another.");
        }
        else if (parts.Count > 0 && table.Names is null && table.Options.TimeColumn is null)
        {
            table.Source.Note($"reading the {times}; --time-column chooses others, or none.");
        }
    }
}
