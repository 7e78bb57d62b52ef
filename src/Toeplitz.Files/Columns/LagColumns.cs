using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Columns;

/// <summary>Finds which column of a table holds a first row, and which its lags.</summary>
internal sealed class LagColumns
{
    private readonly Table _table;
    private readonly ColumnSurvey _survey;

    public LagColumns(Table table, ColumnSurvey survey, int chosen)
    {
        _table = table;
        _survey = survey;
        string? option = table.Options.TimeColumn;
        bool ignoresLags = InputOptions.Says(option, "none");
        int lag = option is null || ignoresLags ? survey.Lag : table.Header.Find(option, "--time-column");
        int[] data = Array.FindAll(survey.Data, column => column != lag);
        int counter = lag >= 0 ? lag : survey.Index;
        if (chosen >= 0)
        {
            Values = chosen;
            counter = lag >= 0 ? lag : CounterBesideChosen();
        }
        else if (data is [int only])
        {
            Values = counter < 0 && table.Width > 1 ? CheckUncounted(only) : only;
        }
        else if (data is [int left, int right] && lag < 0 && FindUnnamedLags(left, right) is >= 0 and int unnamed)
        {
            counter = unnamed;
            Values = unnamed == left ? right : left;
        }
        else if (lag >= 0 || data.Length == 0)
        {
            throw survey.AskForColumn("the first row", data);
        }

        Counter = counter == Values || ignoresLags ? -1 : counter;
        CounterIsLag = Counter >= 0 && Counter == lag;
    }

    /// <summary>The column of values, or -1 if the table must be the full matrix.</summary>
    public int Values { get; } = -1;

    /// <summary>The column of lags or row numbers, or -1.</summary>
    public int Counter { get; }

    /// <summary>Whether a name or the option says that the counter holds lags.</summary>
    public bool CounterIsLag { get; }

    // Beside a chosen column an index may be anything, such as years; but what starts like lags must be lags.
    private int CounterBesideChosen()
    {
        int[] data = _survey.Data;
        int counter = _survey.Index >= 0 ? _survey.Index : _table.Names is null && data.Length == 2
            && _table.Sample.Count > 2 ? data[0] : -1;
        return counter >= 0 && _survey.StartsLikeCount(counter) ? counter : -1;
    }

    // Beside a column that is empty or unreadable, the only numbers may be the lags themselves.
    private int CheckUncounted(int column)
    {
        string label = _table.Header.Label(column);
        if (column == 0 && _table.Sample.Count > 1 && _survey.Counts(column))
        {
            throw new InputException(
                $"{_table.Name}: column {label} counts like lags, and no other holds numbers. "
                + "Correct the values, or give --column 1 if it is the row.");
        }

        _table.Source.Note(
            $"reading the first row from column {label}. If these are observations, give the file with --series.");
        return column;
    }

    private int FindUnnamedLags(int left, int right)
    {
        double[] lefts = _table.SampleOf(left);
        double[] rights = _table.SampleOf(right);
        int rows = lefts.Length;
        if (rows == 3 && _survey.FirstRowCounts() && !_survey.Counts(left) && IsMatrix(top: 1))
        {
            return -1;
        }

        if (rows == 2 && IsMatrix(top: 0))
        {
            return !_survey.Counts(left) || _table.Source.HasOnlyData || _survey.Index >= 0
                ? -1
                : throw new InputException(
                    $"{_table.Name}: this may be a 2 by 2 matrix or a table of two lags. "
                    + $"Give --column {left + 1} for the matrix, or --column {right + 1} for the lags' values.");
        }

        if (_survey.Counts(left) != _survey.Counts(right))
        {
            // Two rows such as "1 0.5" and "2 1" are as likely a matrix.
            int counter = _survey.Counts(left) ? left : right;
            return rows > 2 || (_table.Names is not null && lefts[0] != rights[^1])
                || (counter == left && lefts[0] == 0)
                ? counter
                : -1;
        }

        // Taking faulty lags for lags leads to the message that says where they go wrong.
        return rows > 2 && !_survey.Counts(left) && _survey.StartsLikeCount(left) ? left : -1;

        bool IsMatrix(int top) => lefts[top] == rights[top + 1] && rights[top] == lefts[top + 1];
    }
}
