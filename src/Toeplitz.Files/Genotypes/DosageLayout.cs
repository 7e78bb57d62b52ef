using System.Runtime.CompilerServices;
using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// Where a text table's dosages are: after any header, and after the leading columns that label each row.
/// </summary>
internal sealed class DosageLayout
{
    // No code for a call, or for a missing one, is larger.
    private const double LargestCode = 9;

    // Names of leading columns, in lower case and without underscores.
    private static readonly string[] SampleLabels =
    [
        "fid", "iid", "sid", "pat", "mat", "sex", "phenotype",
        "taxa", "taxon", "sample", "sampleid", "individual", "ind", "accession", "animal", "line",
    ];
    private static readonly string[] ChromosomeLabels = ["chr", "chrom", "chromosome"];
    private static readonly string[] VariantLabels =
    [
        .. ChromosomeLabels, "snp", "snpid", "rs", "rsid", "marker", "variant", "locus", "cm", "pos", "position", "bp",
        "counted", "ref", "alt", "allele", "alleles", "allelea", "alleleb",
    ];
    private static readonly string[] OtherLabels = ["", "id", "name", "index"];

    private readonly GenotypeInput _input;
    private readonly byte _delimiter;
    private readonly long _firstLine;

    /// <summary>
    /// Looks at the first line and, if that is a header, takes the next one from <paramref name="lines"/> too.
    /// </summary>
    public DosageLayout(TextLines lines, DosageValues values)
    {
        (_input, _delimiter, Values) = (lines.Input, lines.Delimiter(), values);
        Row header = new(), first = new();
        lines.First.Split(header, _delimiter);
        if (!IsHeader(header))
        {
            lines.TakeFirstAsData();
            header = new Row();
        }

        FirstData = lines.NextBatch(1) is [TextLine line] ? line.Kept() : throw _input.Error(
            lines.First.Number,
            "this line was read as a header, and no dosages follow. Give a PLINK .bed, "
            + "a VCF, a HapMap table or dosages.");
        FirstData.Split(first, _delimiter);

        // R writes no name over its row names.
        int unnamed = lines.HasHeader && first.Filled == header.Filled + 1 ? 1 : 0;

        // After a last comma comes a missing call, but scripts often leave a last tab.
        int cells = _delimiter == '\t' ? first.Filled : first.Count;
        Width = lines.HasHeader ? header.Filled + unnamed : cells;
        _firstLine = lines.First.Number;
        for (Labels = unnamed; Labels < Width; Labels++)
        {
            string? name = lines.HasHeader ? LabelName(header[Labels - unnamed]) : null;
            if (!TakeLabel(name) && !HoldsLabel(first, Labels))
            {
                break;
            }
        }

        if (header[Labels + 1].EndsWith("_HET"u8))
        {
            throw _input.Error(
                _firstLine,
                Labels + 2,
                "each variant has a second column, for dominance. Write the table with PLINK's --recode A.");
        }

        if (Labels == Width)
        {
            throw _input.Error(
                FirstData.Number,
                "no dosages, which are numbers from 0 to 2. Give those, a PLINK .bed, a VCF or a HapMap table.");
        }
    }

    public DosageValues Values { get; }

    /// <summary>The first line of dosages, which has been taken from the lines already.</summary>
    public TextLine FirstData { get; }

    /// <summary>The number of dosages in a line.</summary>
    public int Dosages => Width - Labels;

    /// <summary>What the names of the leading columns say, if anything.</summary>
    public VariantsIn? VariantsIn { get; private set; }

    public int? ChromosomeColumn { get; private set; }

    private int Width { get; }

    private int Labels { get; }

    /// <summary>Splits a line into the row, and writes its dosages.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Parse(TextLine line, Row row, Span<double> dosages)
    {
        line.Split(row, _delimiter);
        if (row.Count < Width || row.Filled > Width)
        {
            throw WrongWidth(row);
        }

        for (int i = 0; i < dosages.Length; i++)
        {
            ReadOnlySpan<byte> cell = row[Labels + i];
            if (cell is [>= (byte)'0' and <= (byte)'2'])
            {
                dosages[i] = cell[0] - '0';
            }
            else if (!TryRead(cell, out dosages[i]))
            {
                throw NotADosage(row, Labels + i);
            }
        }

        if (Values.Clean(dosages) is >= 0 and int wrong)
        {
            throw NotADosage(row, Labels + wrong);
        }
    }

    private static string LabelName(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(cell).ToLowerInvariant().Replace("(c)m", "cm", StringComparison.Ordinal)
            .Replace("_", "", StringComparison.Ordinal).Trim('#', '<', '>', '.');

    private static bool IsLabel(string name) =>
        VariantLabels.Contains(name) || SampleLabels.Contains(name) || OtherLabels.Contains(name);

    private bool TryRead(ReadOnlySpan<byte> cell, out double value)
    {
        bool hasComma = _delimiter != ',' && cell.Contains((byte)',');
        if (NumberSyntax.TryParsePlain(cell, hasComma ? (byte)',' : (byte)'.', out value))
        {
            return true;
        }

        value = double.NaN;
        return Values.IsMissing(cell);
    }

    private bool IsCall(ReadOnlySpan<byte> cell) =>
        TryRead(cell, out double value) && (!(value > LargestCode) || Values.IsMarked(value));

    // It starts with a label's name, most of its last cells are no calls, or it counts the columns from 0 or 1 as
    // pandas and MATLAB do.
    private bool IsHeader(Row row)
    {
        if (LabelName(row[0]) is { Length: > 0 } first && IsLabel(first))
        {
            return true;
        }

        int looked = Math.Min(Math.Max(1, row.Filled / 2), 10), names = 0;
        bool counts = row.Filled > 3;
        for (int i = 1; i <= looked; i++)
        {
            names += IsCall(row[Math.Max(0, row.Filled - i)]) ? 0 : 1;
        }

        for (int i = 2; i < row.Filled && counts; i++)
        {
            counts = TryRead(row[i - 1], out double before) && TryRead(row[i], out double value) && value == before + 1;
        }

        return 2 * names > looked || (counts && (row[0].IsEmpty || row[row.Filled - 1] is not [(byte)'2']));
    }

    /// <summary>Whether the header names the next column as a label, which may tell what the rows are.</summary>
    private bool TakeLabel(string? name)
    {
        if (name is null)
        {
            return false;
        }

        ChromosomeColumn ??= ChromosomeLabels.Contains(name) ? Labels : null;
        if (VariantLabels.Contains(name))
        {
            VariantsIn ??= Toeplitz.VariantsIn.Rows;
        }
        else if (SampleLabels.Contains(name))
        {
            VariantsIn ??= Toeplitz.VariantsIn.Columns;
        }

        return IsLabel(name);
    }

    // A chromosome's number looks like a call, but a name follows it.
    private bool HoldsLabel(Row row, int column) => !IsCall(row[column]) || (column == 0 && !TryRead(row[1], out _));

    private InputException WrongWidth(Row row) => _input.Error(
        row.Line,
        $"{Wording.Count(row.Filled, "cell")}, but line {_firstLine} makes the table {Wording.Count(Width)} wide. "
        + (row.Count < Width ? "The line is cut short." : "Two lines may have run together."));

    private InputException NotADosage(Row row, int column) => _input.Error(
        row.Line,
        column + 1,
        DosageValues.NotADosage(TextLines.Quote(row[column]))
        + (column == Labels ? " If the column holds labels, head it id." : ""));
}
