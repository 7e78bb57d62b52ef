using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Toeplitz.Hardware;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// PLINK's binary format. After three bytes of signature each variant of the .bim has two bits for each sample of the
/// .fam, filled up to whole bytes: 00 and 11 for the homozygotes, 10 for a heterozygote and 01 for a missing call.
/// </summary>
internal sealed class BedReader : VariantReader
{
    private const int BytesAtOnce = 1 << 20;
    private const int MostAtOnce = 4096;

    private readonly GenotypeInput _input;
    private readonly PlinkLines _bim;
    private readonly long _variants;
    private readonly int _variantBytes;
    private readonly byte[] _buffer;
    private long _read;
    private bool _doubtedSamples;

    public BedReader(GenotypeInput input)
    {
        _input = input;
        if (!input.Bytes.Head.StartsWith(Signature))
        {
            throw input.Error(
                "not a PLINK .bed, which starts with the bytes 6c 1b 01. "
                + "It may be cut short, or a table of genome regions.");
        }

        Samples = CountSamples(input);
        _variantBytes = (Samples + 3) / 4;
        using (PlinkLines bim = OpenBim())
        {
            _variants = bim.Count();
        }

        if (input.Bytes.Remaining >= 0 && input.Bytes.Remaining != ExpectedBytes)
        {
            throw WrongSize(input.Bytes.Remaining);
        }

        input.Bytes.Fill(new byte[Signature.Length]);
        _buffer = new byte[Math.Max(Math.Min(BytesAtOnce, ExpectedBytes), _variantBytes)];
        _bim = OpenBim();
    }

    public override string Format => "PLINK";

    public override int Samples { get; }

    public override double FractionRead => _input.FractionRead;

    private static ReadOnlySpan<byte> Signature => [0x6C, 0x1B, 0x01];

    private long ExpectedBytes => Signature.Length + _variants * _variantBytes;

    public static bool Recognises(GenotypeInput input) =>
        input.Bytes.Head.StartsWith(Signature) || input.HasExtension(".bed");

    public override Variant[] Read(VariantPool pool)
    {
        Variant[] variants = pool.Take(
            (int)Math.Min(Math.Min(MostAtOnce, _buffer.Length / _variantBytes), _variants - _read));
        int length = variants.Length * _variantBytes;
        _read += variants.Length;

        // The size of a packed file shows only now.
        if (_input.Bytes.Fill(_buffer.AsSpan(0, length)) < length || (length == 0 && _input.Bytes.ReadByte() >= 0))
        {
            _input.Bytes.CopyTo(Stream.Null);
            throw WrongSize(_input.Bytes.Position);
        }

        CheckPadding(length);
        Workers.For(2, job =>
        {
            for (int i = 0; i < variants.Length; i++)
            {
                if (job == 0)
                {
                    Locate(variants[i]);
                }
                else
                {
                    Decode(_buffer.AsSpan(i * _variantBytes, _variantBytes), variants[i]);
                }
            }
        });
        return variants;
    }

    public override Exception Unusable(string cause) => _input.Error(cause);

    public override void Dispose()
    {
        _bim.Dispose();
        _input.Dispose();
    }

    private static int CountSamples(GenotypeInput input)
    {
        using var fam = new PlinkLines(PlinkFiles.OpenCompanion(input, ".fam", "its samples"));
        int samples = 0;
        while (fam.Next())
        {
            samples = samples < InputLimits.MaxValues
                ? samples + 1
                : throw InputLimits.TooMany(fam.Name, InputLimits.MaxValues, "samples");
        }

        return samples;
    }

    // 00, 10, 11 and 01 become the dosages 0, 1, 2 and the missing code 3.
    [MethodImpl(Compile.Kernel)]
    private static void Decode(ReadOnlySpan<byte> calls, Variant variant)
    {
        calls.CopyTo(MemoryMarshal.AsBytes(variant.Words.AsSpan()));
        foreach (ref ulong word in variant.Words.AsSpan())
        {
            ulong low = word & Variant.LowBits, high = (word >> 1) & Variant.LowBits;
            word = (low << 1) | (low ^ high);
        }

        variant.AcceptWords();
    }

    private PlinkLines OpenBim() => new(PlinkFiles.OpenCompanion(_input, ".bim", "its variants"));

    private void Locate(Variant variant)
    {
        if (!_bim.Next())
        {
            throw new InputException($"{_bim.Name}: the file became shorter while it was read.");
        }

        _bim.Locate(variant);
    }

    // A .fam that lacks up to three samples gives the right size. Their calls then show where the padding should be.
    private void CheckPadding(int length)
    {
        int firstPadding = Samples % 4 == 0 ? 0 : 2 << (2 * (Samples % 4));
        int called = 0;
        for (int end = _variantBytes; end <= length; end += _variantBytes)
        {
            called += (_buffer[end - 1] & firstPadding) == 0 ? 0 : 1;
        }

        // Some programs pad with ones throughout.
        if (called > 0 && called < length / _variantBytes && !_doubtedSamples)
        {
            _doubtedSamples = true;
            _input.Warn(
                $"there seem to be calls for more than the {Wording.Count(Samples, "sample")} of the .fam. "
                + "Check that the two belong together.");
        }
    }

    private InputException WrongSize(long bytes) => _input.Error(
        $"the file has {Wording.Count(bytes, "byte")}, but the {Wording.Count(_variants, "variant")} of its .bim "
        + $"and the {Wording.Count(Samples, "sample")} of its .fam need {Wording.Count(ExpectedBytes)} bytes. "
        + "One of the three is cut short, or they do not belong together.");
}
