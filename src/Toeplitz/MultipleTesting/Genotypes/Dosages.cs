using System.Numerics;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>Passes over a row of dosages from 0 to 2, with NaN for the missing ones.</summary>
internal static class Dosages
{
    /// <summary>Writes <see cref="Variant"/>'s code for each dosage, unless one of them is a fraction.</summary>
    [MethodImpl(JitKernel)]
    public static bool TryEncode(ReadOnlySpan<double> dosages, Span<byte> codes)
    {
        int done = 0, quarter = Vector<int>.Count;
        for (; done + Vector<byte>.Count <= dosages.Length; done += Vector<byte>.Count)
        {
            ReadOnlySpan<double> part = dosages.Slice(done, Vector<byte>.Count);
            Vector<double> fractions = default;
            Vector<ushort> lower = Vector.Narrow(Encode(part, ref fractions), Encode(part[quarter..], ref fractions));
            Vector<ushort> upper = Vector.Narrow(
                Encode(part[(2 * quarter)..], ref fractions), Encode(part[(3 * quarter)..], ref fractions));
            Vector.Narrow(lower, upper).CopyTo(codes[done..]);
            if (fractions != Vector<double>.Zero)
            {
                return false;
            }
        }

        for (; done < dosages.Length; done++)
        {
            double code = double.IsNaN(dosages[done]) ? Variant.Missing : dosages[done];
            codes[done] = (byte)double.ConvertToIntegerNative<int>(code);
            if (codes[done] != code)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the dosages less their mean, and 0 for the missing ones. At least one must be there.</summary>
    [MethodImpl(Kernel)]
    public static (int Called, double Sum) Centre(ReadOnlySpan<double> dosages, Span<double> centred)
    {
        // Measured from one of the dosages, those of a constant variant are exactly 0.
        int first = 0;
        while (double.IsNaN(dosages[first]))
        {
            first++;
        }

        double origin = dosages[first], sum = 0;
        int called = 0;
        foreach (double dosage in dosages)
        {
            if (!double.IsNaN(dosage))
            {
                sum += dosage - origin;
                called++;
            }
        }

        double mean = sum / called;
        for (int i = 0; i < dosages.Length; i++)
        {
            centred[i] = double.IsNaN(dosages[i]) ? 0 : dosages[i] - origin - mean;
        }

        return (called, sum + called * origin);
    }

    /// <summary>Two registers of dosages, whose fractional parts are added to <paramref name="fractions"/>.</summary>
    [MethodImpl(Inline)]
    private static Vector<uint> Encode(ReadOnlySpan<double> dosages, ref Vector<double> fractions)
    {
        Vector<double> lower = new(dosages);
        Vector<double> upper = new(dosages[Vector<double>.Count..]);
        Vector<double> missing = new(Variant.Missing);
        lower = Vector.ConditionalSelect(Vector.IsNaN(lower), missing, lower);
        upper = Vector.ConditionalSelect(Vector.IsNaN(upper), missing, upper);
        fractions += lower - Vector.Floor(lower) + (upper - Vector.Floor(upper));
        return Vector.AsVectorUInt32(Vector.ConvertToInt32Native(Vector.Narrow(lower, upper)));
    }
}
