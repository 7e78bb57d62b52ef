using System.Buffers.Text;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// The Variant Call Format, versions 4.0 to 4.5. Between tabs, a record has nine fields and then a cell for each
/// sample. The ninth field, FORMAT, names the parts of those cells, of which GT is read, or else DS.
/// </summary>
internal sealed class VcfReader : LineVariantReader
{
    private const int FixedFields = 9;
    private const byte Tab = (byte)'\t';

    public VcfReader(TextLines lines)
        : base(lines)
    {
        ReadOnlySpan<byte> header = lines.First.Text.TrimEnd("\t "u8);
        if (!header.StartsWith("#CHROM\t"u8))
        {
            throw Input.Error(
                lines.First.Number,
                header.StartsWith("#CHROM"u8)
                    ? "the fields of a VCF must be separated by tabs. An editor may have turned them into spaces."
                    : "the header line of a VCF is missing. It starts with #CHROM and names the samples.");
        }

        Samples = header.Count(Tab) + 1 - FixedFields;
        if (Samples <= 0)
        {
            throw Input.Error(
                lines.First.Number, "the VCF lists sites only, with no samples. Give one that has genotypes.");
        }

        if (lines.DeclaresCalls && lines.DeclaresDosages)
        {
            Input.Note("the calls (GT) are used where a record has them, and the dosages (DS) only where it does not.");
        }
    }

    public override string Format => "VCF";

    public override int Samples { get; }

    public static bool Recognises(TextLines lines) =>
        lines.DeclaresVcf
        || lines.Input.HasExtension(".vcf")
        || (lines.First.Text.StartsWith("#CHROM"u8) && lines.First.Text.IndexOf("QUAL"u8) > 0)
        || lines.First.Text.IndexOf("\tGT:"u8) > 0
        || lines.First.Text.IndexOf("\tGT\t0"u8) > 0;

    protected override LineParser NewParser() => new Parser(this).Parse;

    /// <summary>Which part of a cell the key names, or -1.</summary>
    private static int PartOf(ReadOnlySpan<byte> key, ReadOnlySpan<byte> format)
    {
        int part = 0;
        foreach (Range range in format.Split((byte)':'))
        {
            if (format[range].SequenceEqual(key))
            {
                return part;
            }

            part++;
        }

        return -1;
    }

    private sealed class Parser(VcfReader reader)
    {
        private readonly NameCache _chromosomes = new();
        private readonly byte[] _codes = new byte[reader.Samples];
        private double[]? _dosages;

        public void Parse(TextLine line, Variant variant)
        {
            ReadOnlySpan<byte> rest = line.Text.TrimEnd("\t "u8);
            if (rest.StartsWith("#CHROM"u8))
            {
                throw reader.Input.Error(
                    line.Number, "a second header, with other samples. Files that are joined must have the same ones.");
            }

            variant.Chromosome = _chromosomes.Of(NextField(ref rest, line));
            variant.Position = Utf8Parser.TryParse(NextField(ref rest, line), out long position, out _) ? position : 0;
            ReadOnlySpan<byte> format = default;
            for (int field = 2; field < FixedFields; field++)
            {
                format = NextField(ref rest, line);
            }

            if (format.SequenceEqual("GT"u8) && VcfCells.TryReadPlainCalls(rest, _codes))
            {
                variant.SetCalls(_codes);
                return;
            }

            _dosages ??= new double[reader.Samples];
            ReadCells(rest, format, line, _dosages);
            variant.SetDosages(_dosages);
        }

        private ReadOnlySpan<byte> NextField(scoped ref ReadOnlySpan<byte> rest, TextLine line)
        {
            int end = rest.IndexOf(Tab);
            ReadOnlySpan<byte> field = end >= 0 ? rest[..end] : throw reader.WrongCallCount(line, 0);
            rest = rest[(end + 1)..];
            return field;
        }

        private void ReadCells(ReadOnlySpan<byte> cells, ReadOnlySpan<byte> format, TextLine line, double[] dosages)
        {
            if (cells.Count(Tab) + 1 is int count && count != dosages.Length)
            {
                throw reader.WrongCallCount(line, count);
            }

            bool hasCalls = PartOf("GT"u8, format) >= 0;
            int part = PartOf(hasCalls ? "GT"u8 : "DS"u8, format);
            if (part < 0)
            {
                throw reader.Input.Error(
                    line.Number,
                    FixedFields,
                    $"the FORMAT {TextLines.Quote(format)} has neither calls (GT) nor dosages (DS).");
            }

            int read = VcfCells.Read(cells, part, hasCalls, dosages, out ReadOnlySpan<byte> last);
            if (read < dosages.Length)
            {
                string expected = hasCalls ? "a call, such as 0/1, 1|0, 1 or ./." : "a dosage from 0 to 2, or a dot";
                throw reader.Input.Error(
                    line.Number, FixedFields + read + 1, $"{TextLines.Quote(last)} is not {expected}.");
            }

            if (line.Number == reader.Lines.UnendedLine)
            {
                CheckEnding(cells, hasCalls, line);
            }
        }

        // A cut within the last cell can leave a valid one: 0/1 becomes the haploid 0.
        private void CheckEnding(ReadOnlySpan<byte> cells, bool hasCalls, TextLine line)
        {
            ReadOnlySpan<byte> last = cells[(cells.LastIndexOf(Tab) + 1)..];
            bool isSingle = hasCalls && last.Length == 1;
            if (isSingle && cells.Count((byte)'/') + cells.Count((byte)'|') == reader.Samples - 1 && last[0] != '.')
            {
                throw reader.Input.Error(
                    line.Number,
                    "the file is cut short within its last call. If that call is whole, end the line after it.");
            }

            if (isSingle || !hasCalls)
            {
                reader.Input.Warn($"no line break ends line {line.Number}, the last, so the file may be cut short.");
            }
        }
    }
}
