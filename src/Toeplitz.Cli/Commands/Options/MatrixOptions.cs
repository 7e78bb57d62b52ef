using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>The four ways to name a matrix.</summary>
internal sealed class MatrixOptions
{
    // The transform behind the autocovariance of a series, measured.
    private const int SeriesBytesPerElement = 80;

    private readonly TextOption _row;
    private readonly TextOption _model;
    private readonly TextOption _size;
    private readonly TextOption _series;
    private readonly TextOption _maxLag;
    private readonly TextOption _missing;
    private readonly TextOption _lagZero;
    private readonly TextOption? _firstColumn;
    private TextOption? _alsoTakesMissing;

    /// <summary>With <paramref name="general"/>, the matrix need not be symmetric.</summary>
    public MatrixOptions(ToolCommand command, bool general = false)
    {
        const OptionGroup Group = OptionGroup.Matrix;
        command.AddFileArgument(
            "The first row, or the full matrix: text, JSON, .npy or a workbook, also packed. - is standard input.");
        _row = command.AddOption("--row", "VALUES", "The first row, as in 1,0.5,0.25.", Group);
        _model = command.AddOption(
            "--model",
            "MODEL",
            "ar1:RHO, equi:RHO, fgn:H, matern:NU,L, gauss:L, sinc:W, arma:AR/MA or arfima:D/AR/MA; "
            + "any may end in +nugget:S.",
            Group);
        _size = command.AddOption("--size", "M", "With --model: the number of rows.", Group);
        _series = command.AddInputFile("--series", "A time series, whose sample autocovariance is the first row.", Group);
        _maxLag = command.AddOption("--max-lag", "L", "With --series: taper the autocovariance to 0 after lag L.", Group);
        _missing = command.AddOption("--missing", "mean", "With --series: fill missing values with the mean.", Group);
        _lagZero = command.AddOption(
            "--lag-zero", "VALUE", "The diagonal, for a FILE that starts at lag 1; or first if it starts with "
            + "the diagonal.", OptionGroup.Reading);
        _firstColumn = general
            ? command.AddInputFile("--first-column", "The first column, where it differs from the first row.", Group)
            : null;
    }

    /// <summary>A file's name for titles.</summary>
    public static string Name(string path) => path == "-" ? "standard input" : Path.GetFileName(path);

    /// <summary>Lets --missing go with another file too, where it takes another value.</summary>
    public TextOption ShareMissing(TextOption file, string value, string description)
    {
        _alsoTakesMissing = file;
        _missing.HelpName += $"|{value}";
        _missing.Description += $" With {file.Name}: {description}";
        return _missing;
    }

    /// <summary>Whether a matrix was named. Refuses two, and options that belong to a form that was not given.</summary>
    public bool IsGiven(Invocation run)
    {
        int forms =
            (run.File is null ? 0 : 1) + (run.Has(_row) ? 1 : 0)
            + (run.Has(_model) ? 1 : 0) + (run.Has(_series) ? 1 : 0);
        if (forms > 1)
        {
            string file = run.File is null ? "" : $" {Wording.Quote(run.File)} is taken for FILE.";
            throw new UsageException(
                $"The matrix is named more than once. Give only one of FILE, --row, --model and --series.{file}");
        }

        if (!run.Has(_model))
        {
            run.Refuse("applies only with --model", _size);
        }

        if (!run.Has(_series))
        {
            run.Refuse("applies only with --series", _maxLag);
            string others = _alsoTakesMissing is null ? "" : $" or {_alsoTakesMissing.Name}";
            run.Refuse($"applies only with --series{others}", run.Has(_alsoTakesMissing) ? [] : [_missing]);
        }

        run.Refuse("applies only with a FILE", run.File is null ? [_lagZero] : []);
        return forms == 1;
    }

    public bool ReadsFile(Invocation run) => run.File is not null || run.Has(_series);

    /// <summary>A few words for titles, such as "the model ar1:0.9".</summary>
    public string Describe(Invocation run) =>
        run.Text(_model) is { } model ? $"the model {model}"
        : run.Text(_series) is { } series ? $"the autocovariance of {Name(series)}"
        : run.File is { } file ? $"the matrix in {Name(file)}" : "the given matrix";

    /// <summary>
    /// Reads the matrix, refusing early a size past the budget. <paramref name="defaultSize"/> stands in for --size.
    /// </summary>
    public SymmetricToeplitz Read(Invocation run, SizeBudget budget, long? defaultSize = null)
    {
        if (!IsGiven(run))
        {
            throw new UsageException(
                "No matrix was given. Give a FILE, --row 1,0.5,0.25, --model ar1:0.9 --size 100, or --series FILE.");
        }

        if (run.Text(_model) is { } text)
        {
            var model = CorrelationModel.Parse(text);
            long size = run.Integer(_size, least: 1) ?? defaultSize
                ?? throw new UsageException("--model needs --size, the number of rows, as in --size 100.");
            return SymmetricToeplitz.FromModel(model, budget.Require(size));
        }

        if (run.Text(_series) is { } path)
        {
            int? maxLag = (int?)run.Integer(_maxLag, least: 0, most: int.MaxValue);
            budget = budget with { BytesPerElement = Math.Max(budget.BytesPerElement, SeriesBytesPerElement) };
            return SymmetricToeplitz.FromSeries(
                ReadFile(budget, most => SeriesReader.Read(path, run.Column, run.Text(_missing), most, run.Input)), maxLag);
        }

        return new SymmetricToeplitz(run.Text(_row) is { } row
            ? RowArgument.Parse(row, budget.Limit)
            : ReadFile(budget, most => RowReader.Read(run.File!, run.Column, most, RowInput(run))));
    }

    /// <summary>As <see cref="Read"/>, but a full matrix need not be symmetric, and --first-column is read.</summary>
    public GivenMatrix ReadGeneral(Invocation run, SizeBudget budget, long? defaultSize = null)
    {
        if (run.Text(_firstColumn) is { } path)
        {
            SymmetricToeplitz matrix = Read(run, budget, defaultSize);
            return new GivenMatrix(matrix, ReadFirstColumn(run, path, matrix.FirstRow, budget));
        }

        if (!IsGiven(run) || run.File is not { } file)
        {
            return new GivenMatrix(Read(run, budget, defaultSize), FirstColumn: null);
        }

        double[]? column = null;
        double[] row = ReadFile(budget, most =>
        {
            (double[] firstRow, column) = RowReader.Read(file, run.Column, most, RowInput(run), mustBeSymmetric: false);
            return firstRow;
        });
        return new GivenMatrix(new SymmetricToeplitz(row), column);
    }

    private InputOptions RowInput(Invocation run) => run.Input with { LagZero = run.Text(_lagZero) };

    private double[]? ReadFirstColumn(Invocation run, string path, ReadOnlySpan<double> row, SizeBudget budget)
    {
        double[] column = ReadFile(
            budget, most => RowReader.Read(path, run.File is null ? null : run.Column, most, RowInput(run)));
        if (column.Length != row.Length)
        {
            throw new UsageException(
                $"--first-column has {Wording.Count(column.Length, "value")}, and the first row "
                + $"{Wording.Count(row.Length)}. Give both in full, each starting with the diagonal entry.");
        }

        if (column[0] != row[0])
        {
            throw new UsageException(
                $"--first-column starts with {Wording.Number(column[0])}, and the first row with "
                + $"{Wording.Number(row[0])}. Both start with the diagonal entry, so make the two equal.");
        }

        return row.SequenceEqual(column) ? null : column;
    }

    private static double[] ReadFile(SizeBudget budget, Func<int, double[]> read)
    {
        int most = budget.Largest();
        try
        {
            double[] values = read(most);
            budget.Require(values.Length);
            return values;
        }
        catch (InputException error) when (error.Passed is { } passed && passed.Limit == most)
        {
            throw most == budget.Limit
                ? passed.Refuse(SizeBudget.Advice)
                : passed.RefuseForMemory(Limits.AvailableMemory());
        }
    }
}
