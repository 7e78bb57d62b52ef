using Toeplitz.Files.Formats;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>A table of dosages with a line for each variant, such as PLINK's .traw.</summary>
internal sealed class DosageLineReader(TextLines lines, DosageLayout layout, ChromosomeList? chromosomes)
    : LineVariantReader(lines)
{
    private long _read;

    public override string Format => DosageTable.FormatName;

    public override int Samples => layout.Dosages;

    public override Variant[] Read(VariantPool pool)
    {
        Variant[] variants = base.Read(pool);
        for (int i = 0; i < variants.Length && chromosomes is not null; i++)
        {
            variants[i].Chromosome = chromosomes.NameAt((int)Math.Min(_read + i, int.MaxValue));
        }

        _read += variants.Length;
        if (variants.Length == 0)
        {
            chromosomes?.Require(_read);
            layout.Values.RefuseCentredCoding();
        }

        return variants;
    }

    protected override List<TextLine> NextBatch(int most) => _read == 0 ? [layout.FirstData] : base.NextBatch(most);

    protected override LineParser NewParser()
    {
        var row = new Row();
        var names = new NameCache();
        double[] dosages = new double[Samples];
        return (line, variant) =>
        {
            layout.Parse(line, row, dosages);
            variant.Chromosome = layout.ChromosomeColumn is int column
                ? names.Of(row[column])
                : GridReader.OnlyChromosome;
            variant.SetDosages(dosages);
        };
    }
}
