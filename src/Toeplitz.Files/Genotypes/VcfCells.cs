using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Toeplitz.Files.Cells;
using Toeplitz.Hardware;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>The samples' cells of a VCF record, as dosages.</summary>
internal static class VcfCells
{
    // A few printed dosages may add up to a little over 2.
    private const double LargestSum = 2.02;

    /// <summary>
    /// The usual record, whose cells are all like 0/1 or ./. and so take four bytes with their tabs: a register of them
    /// at a time. Returns false for any other.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static bool TryReadPlainCalls(ReadOnlySpan<byte> cells, Span<byte> codes)
    {
        if (cells.Length != 4L * codes.Length - 1)
        {
            return false;
        }

        ReadOnlySpan<uint> calls = MemoryMarshal.Cast<byte, uint>(cells);
        Vector<uint> valid = Vector<uint>.AllBitsSet;
        int done = 0;
        for (; done + Vector<byte>.Count <= calls.Length; done += Vector<byte>.Count)
        {
            Decode(calls[done..], ref valid).CopyTo(codes[done..]);
        }

        // The rest goes through a copy, which gives the last cell its tab and fills the register with valid calls.
        Span<uint> rest = stackalloc uint[Vector<byte>.Count];
        Span<byte> restCodes = stackalloc byte[Vector<byte>.Count];
        rest.Fill(MemoryMarshal.Read<uint>("0/0\t"u8));
        cells[(4 * done)..].CopyTo(MemoryMarshal.AsBytes(rest));
        Decode(rest, ref valid).CopyTo(restCodes);
        restCodes[..(codes.Length - done)].CopyTo(codes[done..]);
        return valid == Vector<uint>.AllBitsSet;
    }

    /// <summary>
    /// Reads one part of each cell, and returns how many cells were valid before the first that is not.
    /// </summary>
    /// <param name="cells">As many as there are dosages.</param>
    /// <param name="part">Which part between colons. A cell may end before it, and is then missing.</param>
    /// <param name="areCalls">Whether the part is GT, or else DS.</param>
    /// <param name="dosages">The result.</param>
    /// <param name="last">The last cell that was looked at.</param>
    [MethodImpl(Compile.Kernel)]
    public static int Read(
        ReadOnlySpan<byte> cells, int part, bool areCalls, Span<double> dosages, out ReadOnlySpan<byte> last)
    {
        last = default;
        for (int sample = 0; sample < dosages.Length; sample++)
        {
            if (areCalls && part == 0 && TryTakeUsualCall(ref cells, out dosages[sample]))
            {
                continue;
            }

            int end = cells.IndexOf((byte)'\t');
            ReadOnlySpan<byte> cell = end < 0 ? cells : cells[..end];
            cells = cells[(end + 1)..];
            ReadOnlySpan<byte> text = cell;
            for (int skipped = 0; skipped < part; skipped++)
            {
                int colon = text.IndexOf((byte)':');
                text = colon < 0 ? "."u8 : text[(colon + 1)..];
            }

            if (cell.IsEmpty
                || !(areCalls ? TryReadCall(text, out dosages[sample]) : TryReadDosage(text, out dosages[sample])))
            {
                last = cell;
                return sample;
            }
        }

        return dosages.Length;
    }

    /// <summary>Takes a cell that starts like 0/1: off the front, without a branch on its alleles.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool TryTakeUsualCall(ref ReadOnlySpan<byte> cells, out double dosage)
    {
        dosage = 0;
        if (cells.Length < Vector128<byte>.Count)
        {
            return false;
        }

        uint start = MemoryMarshal.Read<uint>(cells), shape = start & 0xFFFE_FFFE;
        if (shape != MemoryMarshal.Read<uint>("0/0:"u8) && shape != MemoryMarshal.Read<uint>("0|0:"u8))
        {
            return false;
        }

        dosage = (int)((start & 1) + ((start >> 16) & 1));
        uint tabs = Vector128.Equals(Vector128.Create(cells), Vector128.Create((byte)'\t'))
            .ExtractMostSignificantBits();
        cells = cells[(1 + (tabs != 0 ? BitOperations.TrailingZeroCount(tabs) : cells.IndexOf((byte)'\t')))..];
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<byte> Decode(ReadOnlySpan<uint> calls, ref Vector<uint> valid)
    {
        int count = Vector<uint>.Count;
        Vector<ushort> lower = Vector.Narrow(
            Decode(new Vector<uint>(calls), ref valid), Decode(new Vector<uint>(calls[count..]), ref valid));
        Vector<ushort> upper = Vector.Narrow(
            Decode(new Vector<uint>(calls[(2 * count)..]), ref valid),
            Decode(new Vector<uint>(calls[(3 * count)..]), ref valid));
        return Vector.Narrow(lower, upper);
    }

    // Each lane holds a cell as two halves: an allele and the separator, then an allele and the tab.
    [MethodImpl(Compile.Inline)]
    private static Vector<uint> Decode(Vector<uint> cells, ref Vector<uint> valid)
    {
        Vector<uint> separators = cells & new Vector<uint>(0xFF00FF00);
        Vector<ushort> alleles = Vector.AsVectorUInt16(cells ^ separators);
        Vector<ushort> digits = alleles - new Vector<ushort>('0');
        Vector<ushort> missing = Vector.Equals(alleles, new Vector<ushort>('.'));
        valid &= Vector.Equals(separators, new Vector<uint>(('\t' << 24) | ('/' << 8)))
            | Vector.Equals(separators, new Vector<uint>(('\t' << 24) | ('|' << 8)));
        valid &= Vector.AsVectorUInt32(missing | Vector.LessThanOrEqual(digits, new Vector<ushort>(9)));
        Vector<uint> halves = Vector.AsVectorUInt32(Vector.Min(digits, Vector<ushort>.One) | missing);
        return Vector.Min((halves & new Vector<uint>(0xFFFF)) + (halves >>> 16), new Vector<uint>(Variant.Missing));
    }

    /// <summary>
    /// Twice the share of the alleles that are not the reference, at any ploidy; missing if one of them is.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static bool TryReadCall(ReadOnlySpan<byte> text, out double dosage)
    {
        int alleles = 0, others = 0;
        bool isMissing = false;

        // From version 4.4 a separator may come before the first allele too.
        int at = text is [(byte)'/' or (byte)'|', ..] ? 1 : 0;
        while (true)
        {
            int start = at, digits = 0;
            for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
            {
                digits |= text[at] - '0';
            }

            if (at == start && at < text.Length && text[at] == '.')
            {
                (isMissing, at) = (true, at + 1);
            }

            alleles++;
            others += digits == 0 ? 0 : 1;
            if (at == start || at == text.Length || text[at] is not ((byte)'/' or (byte)'|'))
            {
                dosage = isMissing ? double.NaN : 2.0 * others / alleles;
                return at > start && (at == text.Length || text[at] == ':');
            }

            at++;
        }
    }

    /// <summary>The sum of the dosages of the alternative alleles.</summary>
    private static bool TryReadDosage(ReadOnlySpan<byte> text, out double dosage)
    {
        dosage = 0;
        while (true)
        {
            int end = text.IndexOfAny((byte)',', (byte)':');
            ReadOnlySpan<byte> number = end < 0 ? text : text[..end];
            double value = double.NaN;
            if (number is not [(byte)'.'] && !(NumberSyntax.TryParsePlain(number, (byte)'.', out value) && value >= 0))
            {
                return false;
            }

            dosage += value;
            if (end < 0 || text[end] == ':')
            {
                bool isValid = !(dosage > LargestSum);
                dosage = Math.Min(dosage, 2);
                return isValid;
            }

            text = text[(end + 1)..];
        }
    }
}
