using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Toeplitz.Hardware;

/// <summary>Four doubles in an AVX2 register.</summary>
internal readonly unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> _lanes = lanes;

    public static int Count => 4;

    public static Lanes256 Indices => new(Vector256<double>.Indices);

    [MethodImpl(Inline)]
    public static Lanes256 Of(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Inline)]
    public static void Store(double* destination, Lanes256 value) => value._lanes.Store(destination);

    [MethodImpl(Inline)]
    public static Lanes256 LoadFirst(double* source, nint count) => new(Avx.MaskLoad(source, FirstLanes(count)));

    [MethodImpl(Inline)]
    public static void StoreFirst(double* destination, Lanes256 value, nint count) => Avx.MaskStore(destination, FirstLanes(count), value._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._lanes & b._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 AddProduct(Lanes256 c, Lanes256 a, Lanes256 b) =>
        new(Fma.MultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static void Accumulate(ref Lanes256 sum, Lanes256 a, Lanes256 b) =>
        Unsafe.AsRef(in sum._lanes) = Fma.MultiplyAdd(a._lanes, b._lanes, sum._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 SubtractProduct(Lanes256 c, Lanes256 a, Lanes256 b) => new(Fma.MultiplyAddNegated(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 AddInt16(Lanes256 a, Lanes256 b) =>
        new((a._lanes.AsInt16() + b._lanes.AsInt16()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 AddInt16(Lanes256 a, double* b) =>
        new((a._lanes.AsInt16() + Vector256.Load((short*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 LookUpXor(Lanes256 table, Lanes256 a, double* b) =>
        new(Avx2.Shuffle(table._lanes.AsByte(), a._lanes.AsByte() ^ Vector256.Load((byte*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 SumBytes(Lanes256 a)
    {
        // A small whole number in the low bits of 2^52 adds itself to that.
        Vector256<double> sums = Avx2.SumAbsoluteDifferences(a._lanes.AsByte(), Vector256<byte>.Zero).AsDouble();
        Vector256<double> large = Vector256.Create((double)(1L << 52));
        return new((sums | large) - large);
    }

    [MethodImpl(Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Exp(Lanes256 a) => new(Vector256.Exp(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Avx.Max(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static double Sum(Lanes256 a) => Vector256.Sum(a._lanes);

    [MethodImpl(Inline)]
    public static void SumEach(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, double* sums)
    {
        Vector256<double> ab = Avx.HorizontalAdd(a._lanes, b._lanes), cd = Avx.HorizontalAdd(c._lanes, d._lanes);
        (Avx.Permute2x128(ab, cd, 0x20) + Avx.Permute2x128(ab, cd, 0x31)).Store(sums);
    }

    [MethodImpl(Inline)]
    public static Lanes256 Greater(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 whereClear) =>
        new(Vector256.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(Inline)]
    public static uint Signs(Lanes256 a) => a._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes256 Reverse(Lanes256 a) => new(Vector256.Shuffle(a._lanes, Vector256.Create(3L, 2, 1, 0)));

    [MethodImpl(Inline)]
    public static Lanes256 SortPairs(Lanes256 a)
    {
        Vector256<double> swapped = Avx.Permute(a._lanes, 0b0101);
        return new(Avx.Blend(Avx.Max(a._lanes, swapped), Avx.Min(a._lanes, swapped), 0b1010));
    }

    [MethodImpl(Inline)]
    public static Lanes256 Permute(Lanes256 a, int* order) =>
        new(Avx2.PermuteVar8x32(a._lanes.AsInt32(), Vector256.Load(order)).AsDouble());

    [MethodImpl(Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector256<double> r0 = Vector256.Load(source), r1 = Vector256.Load(source + sourceStride);
        Vector256<double> r2 = Vector256.Load(source + 2 * sourceStride), r3 = Vector256.Load(source + 3 * sourceStride);
        Vector256<double> even01 = Avx.UnpackLow(r0, r1), odd01 = Avx.UnpackHigh(r0, r1);
        Vector256<double> even23 = Avx.UnpackLow(r2, r3), odd23 = Avx.UnpackHigh(r2, r3);
        Avx.Permute2x128(even01, even23, 0x20).Store(destination);
        Avx.Permute2x128(odd01, odd23, 0x20).Store(destination + destinationStride);
        Avx.Permute2x128(even01, even23, 0x31).Store(destination + 2 * destinationStride);
        Avx.Permute2x128(odd01, odd23, 0x31).Store(destination + 3 * destinationStride);
    }

    [MethodImpl(Inline)]
    private static Vector256<double> FirstLanes(nint count) => Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count)).AsDouble();
}
