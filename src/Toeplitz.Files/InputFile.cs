using Toeplitz.Files.Bytes;
using Toeplitz.Files.Genotypes;
using Toeplitz.Files.Readers;

namespace Toeplitz.Files;

/// <summary>
/// A file or a stream to be read, in whichever format its content shows. Every read throws <see cref="InputException"/>
/// for input that is faulty or could be read in two ways. A column is named, or counted from 1.
/// </summary>
public sealed class InputFile
{
    private readonly string _path;
    private readonly InputOptions _options;
    private readonly List<InputNote> _notes = [];

    /// <summary>A file, which is opened for each read; "-" is standard input.</summary>
    public InputFile(string path, InputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        _path = path;
        _options = (options ?? new InputOptions()) with
        {
            Note = text => _notes.Add(new InputNote(text, isWarning: false)),
            Warn = text => _notes.Add(new InputNote(text, isWarning: true)),
        };
    }

    /// <summary>What the reads so far inferred or left out.</summary>
    public IReadOnlyList<InputNote> Notes => _notes;

    /// <summary>
    /// A stream, which is read once from where it stands, and left open. Messages call it by the name.
    /// </summary>
    public static InputFile FromStream(Stream content, string name = "the stream", InputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        return new InputFile(name, (options ?? new InputOptions()) with { OpenNamed = Open });

        Stream? Open(string asked) => asked == name ? new BorrowedStream(content) : null;
    }

    /// <summary>Reads a symmetric Toeplitz matrix: its first row, a table of lags, or the full matrix.</summary>
    public SymmetricToeplitz ReadToeplitz(string? column = null) =>
        new(RowReader.Read(_path, column, Limits.Size, _options));

    /// <summary>Reads a time series, in order of time and with NaN for missing values and absent times.</summary>
    public TimeSeries ReadSeries(string? column = null) =>
        SeriesReader.ReadWithGaps(_path, column, Limits.Size, _options);

    /// <summary>Reads vectors of a known length, such as right-hand sides: an array for each column.</summary>
    public double[][] ReadVectors(int length, string? column = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return ColumnsReader.Read(_path, column, length, _options);
    }

    /// <summary>
    /// Reads a correlation or covariance matrix. Markers with missing entries are refused, or else dropped.
    /// </summary>
    public CorrelationMatrix ReadCorrelations(bool dropMissing = false) =>
        CorrelationReader.Read(_path, Limits.CorrelationMatrixSize, dropMissing, _options);

    /// <summary>Reads a genetic map.</summary>
    /// <param name="column">The column of positions.</param>
    /// <param name="unit">Their unit: cM, M, bp, kb or Mb.</param>
    /// <param name="cmPerMb">The rate at which to derive genetic positions from physical ones.</param>
    public GeneticMap ReadMap(string? column = null, string? unit = null, double? cmPerMb = null) =>
        MapReader.Read(_path, column, unit, cmPerMb, _options);

    /// <summary>
    /// Takes the file for genotypes: PLINK's .bed or its prefix, a VCF, a HapMap table, or dosages as a table or .npy.
    /// It is read, and any fault is thrown, only when their tests are counted.
    /// </summary>
    /// <param name="variantsIn">
    /// For dosages: which way round they are. By default a table's header or shape decides, and
    /// .npy has them in columns.
    /// </param>
    /// <param name="chromosomesPath">
    /// For dosages: a file with each variant's chromosome first on a line, such as a .bim.
    /// </param>
    public GenotypeSource AsGenotypes(VariantsIn? variantsIn = null, string? chromosomesPath = null) =>
        GenotypeFile.Open(_path, variantsIn, chromosomesPath, _options);

    /// <summary>Reads p-values or their logarithms, with the table around them.</summary>
    public PValueTable ReadPValues(string? column = null) => PValueReader.Read(_path, column, _options);
}
