using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using Toeplitz.Files.Formats;
using Toeplitz.Hardware;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// The HapMap table of the HapMap project, TASSEL and GAPIT: eleven columns about the variant, then a call
/// for each sample, as two alleles or as one IUPAC letter. A dosage counts the alleles that are not the
/// commonest among the calls.
/// </summary>
internal sealed class HapMapReader : LineVariantReader
{
    private const int FixedColumns = 11;
    private const int AllelesColumn = 1;
    private const int ChromosomeColumn = 2;
    private const int PositionColumn = 3;

    // An allele is its index here. N is unknown, + and - or I and D are an insertion and a deletion, and B goes with A
    // on arrays.
    private const string Alleles = "NACGT+-IDB";
    private const byte Unknown = 0;
    private const byte Insertion = 5;
    private const byte Deletion = 6;
    private const byte Invalid = 15;

    // By letter: an allele, and the two alleles of a one-letter call in the halves of a byte.
    private static readonly byte[] AlleleOf = MakeAlleles();
    private static readonly byte[] PairOf = MakePairs();

    private readonly byte _delimiter;

    public HapMapReader(TextLines lines)
        : base(lines)
    {
        _delimiter = lines.Delimiter();
        Samples = Math.Max(0, Header(lines).Filled - FixedColumns);
    }

    public override string Format => "HapMap";

    public override int Samples { get; }

    public static bool Recognises(TextLines lines)
    {
        Row header = Header(lines);
        return header[AllelesColumn].Length >= 7 && Ascii.EqualsIgnoreCase(header[AllelesColumn][^7..], "alleles"u8)
            && Ascii.EqualsIgnoreCase(header[PositionColumn + 1], "strand"u8);
    }

    protected override LineParser NewParser()
    {
        var row = new Row();
        var chromosomes = new NameCache();
        byte[] calls = new byte[Samples];
        return (line, variant) =>
        {
            line.Split(row, _delimiter);
            if (row.Filled > FixedColumns + Samples || row.Count < FixedColumns + Samples)
            {
                throw WrongCallCount(line, row.Filled - FixedColumns);
            }

            if (line.Number == Lines.UnendedLine && EndsInHalfACall(row))
            {
                throw Input.Error(line.Number, "the file is cut short within its last call.");
            }

            variant.Chromosome = chromosomes.Of(row[ChromosomeColumn]);
            variant.Position =
                Utf8Parser.TryParse(row[PositionColumn], out double position, out _) ? (long)position : 0;
            ReadPairs(row, calls);
            ToCodes(calls, hasDeletion: row[AllelesColumn].Contains((byte)'-'));
            variant.SetCalls(calls);
        };
    }

    private static Row Header(TextLines lines)
    {
        var row = new Row();
        lines.First.Split(row, lines.Delimiter());
        return row;
    }

    private static byte[] MakeAlleles()
    {
        byte[] alleles = new byte[256];
        Array.Fill(alleles, Invalid);
        for (byte allele = 0; allele < Alleles.Length; allele++)
        {
            alleles[Alleles[allele]] = alleles[char.ToLowerInvariant(Alleles[allele])] = allele;
        }

        alleles['0'] = alleles['.'] = alleles['?'] = alleles['X'] = Unknown;
        return alleles;
    }

    private static byte[] MakePairs()
    {
        // Each letter and its two alleles. Those that stand for three or four bases are missing calls.
        const string Calls = "AAA CCC GGG TTT RAG YCT SCG WAT KGT MAC +++ --- 0+- NNN BNN DNN HNN VNN XNN .NN ?NN";
        byte[] pairs = new byte[256];
        Array.Fill(pairs, Pair(Invalid, Invalid));
        foreach (string call in Calls.Split(' '))
        {
            pairs[call[0]] = pairs[char.ToLowerInvariant(call[0])] = Pair(AlleleOf[call[1]], AlleleOf[call[2]]);
        }

        return pairs;
    }

    private static byte Pair(byte first, byte second) => (byte)((first << 4) | second);

    /// <summary>Turns pairs of alleles into dosages, in place.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void ToCodes(Span<byte> calls, bool hasDeletion)
    {
        Span<int> counts = stackalloc int[16];
        counts.Clear();
        foreach (byte pair in calls)
        {
            counts[pair >> 4]++;
            counts[pair & 15]++;
        }

        // Many programs write -- for a missing call, so a dash is an allele only where the variant is said or seen to
        // be an indel.
        byte alsoUnknown = hasDeletion || counts[Insertion] > 0 ? Unknown : Deletion;
        counts[Unknown] = counts[alsoUnknown] = 0;
        Span<byte> others = stackalloc byte[16];
        int commonest = 0;
        for (int allele = 0; allele < counts.Length; allele++)
        {
            commonest = counts[allele] > counts[commonest] ? allele : commonest;
        }

        others.Fill(1);
        others[commonest] = 0;
        others[Unknown] = others[alsoUnknown] = Variant.Missing;
        foreach (ref byte call in calls)
        {
            call = (byte)Math.Min(others[call >> 4] + others[call & 15], Variant.Missing);
        }
    }

    private bool EndsInHalfACall(Row row) =>
        row[FixedColumns + Samples - 1].Length < Math.Min(row[FixedColumns].Length, row[FixedColumns + 1].Length);

    [MethodImpl(Compile.Kernel)]
    private void ReadPairs(Row row, Span<byte> pairs)
    {
        for (int sample = 0; sample < pairs.Length; sample++)
        {
            ReadOnlySpan<byte> cell = row[FixedColumns + sample];
            byte pair = cell switch
            {
                [] => Pair(Unknown, Unknown),
                [byte letter] => PairOf[letter],
                [byte first, byte second] => Pair(AlleleOf[first], AlleleOf[second]),
                [byte first, (byte)'/' or (byte)'|' or (byte)':', byte second] =>
                    Pair(AlleleOf[first], AlleleOf[second]),
                _ => Pair(Invalid, Invalid),
            };
            if (pair >> 4 == Invalid || (pair & 15) == Invalid)
            {
                throw Input.Error(
                    row.Line, FixedColumns + sample + 1,
                    $"{TextLines.Quote(cell)} is not a call, such as AG, R or NN.");
            }

            // Half a call is none, and its other allele must not count towards the commonest: NA is no A.
            pairs[sample] = pair >> 4 == Unknown || (pair & 15) == Unknown ? Pair(Unknown, Unknown) : pair;
        }
    }
}
