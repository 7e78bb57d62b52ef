using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Toeplitz.Hardware;

/// <summary>Eight doubles in an AVX-512 register.</summary>
internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Count => 8;

    public static Lanes512 Indices => new(Vector512<double>.Indices);

    [MethodImpl(Inline)]
    public static Lanes512 Of(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Inline)]
    public static void Store(double* destination, Lanes512 value) => value._lanes.Store(destination);

    [MethodImpl(Inline)]
    public static Lanes512 LoadFirst(double* source, nint count) => new(Avx512F.MaskLoad(source, FirstLanes(count), Vector512<double>.Zero));

    [MethodImpl(Inline)]
    public static void StoreFirst(double* destination, Lanes512 value, nint count) => Avx512F.MaskStore(destination, FirstLanes(count), value._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._lanes & b._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 AddProduct(Lanes512 c, Lanes512 a, Lanes512 b) => new(Avx512F.FusedMultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static void Accumulate(ref Lanes512 sum, Lanes512 a, Lanes512 b) =>
        Unsafe.AsRef(in sum._lanes) = Avx512F.FusedMultiplyAdd(a._lanes, b._lanes, sum._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 SubtractProduct(Lanes512 c, Lanes512 a, Lanes512 b) => new(Avx512F.FusedMultiplyAddNegated(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 AddInt16(Lanes512 a, Lanes512 b) =>
        new((a._lanes.AsInt16() + b._lanes.AsInt16()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 AddInt16(Lanes512 a, double* b) =>
        new((a._lanes.AsInt16() + Vector512.Load((short*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 LookUpXor(Lanes512 table, Lanes512 a, double* b) =>
        new(Avx512BW.Shuffle(table._lanes.AsByte(), a._lanes.AsByte() ^ Vector512.Load((byte*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 SumBytes(Lanes512 a) =>
        new(Vector512.ConvertToDouble(
            Avx512BW.SumAbsoluteDifferences(a._lanes.AsByte(), Vector512<byte>.Zero).AsInt64()));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Exp(Lanes512 a) => new(Vector512.Exp(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Avx512F.Max(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static double Sum(Lanes512 a) => Vector512.Sum(a._lanes);

    [MethodImpl(Inline)]
    public static void SumEach(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, double* sums)
    {
        Vector512<double> ab = Avx512F.UnpackLow(a._lanes, b._lanes) + Avx512F.UnpackHigh(a._lanes, b._lanes);
        Vector512<double> cd = Avx512F.UnpackLow(c._lanes, d._lanes) + Avx512F.UnpackHigh(c._lanes, d._lanes);
        Vector512<double> halves = Avx512F.Shuffle4x128(ab, cd, 0x88) + Avx512F.Shuffle4x128(ab, cd, 0xDD);
        halves = Avx512F.Shuffle4x128(halves, halves, 0xD8);
        (halves.GetLower() + halves.GetUpper()).Store(sums);
    }

    [MethodImpl(Inline)]
    public static Lanes512 Greater(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 whereClear) =>
        new(Vector512.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(Inline)]
    public static uint Signs(Lanes512 a) => (uint)a._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes512 Reverse(Lanes512 a) => new(Vector512.Shuffle(a._lanes, Vector512.Create(7L, 6, 5, 4, 3, 2, 1, 0)));

    [MethodImpl(Inline)]
    public static Lanes512 SortPairs(Lanes512 a)
    {
        Vector512<double> swapped = Avx512F.Permute2x64(a._lanes, 0b0101_0101);
        return new(Avx512F.Shuffle(Avx512F.Max(a._lanes, swapped), Avx512F.Min(a._lanes, swapped), 0b1010_1010));
    }

    [MethodImpl(Inline)]
    public static Lanes512 Permute(Lanes512 a, int* order) =>
        new(Avx512F.PermuteVar16x32(a._lanes.AsInt32(), Vector512.Load(order)).AsDouble());

    [MethodImpl(Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector512<double> r0 = Vector512.Load(source), r1 = Vector512.Load(source + sourceStride);
        Vector512<double> r2 = Vector512.Load(source + 2 * sourceStride), r3 = Vector512.Load(source + 3 * sourceStride);
        Vector512<double> r4 = Vector512.Load(source + 4 * sourceStride), r5 = Vector512.Load(source + 5 * sourceStride);
        Vector512<double> r6 = Vector512.Load(source + 6 * sourceStride), r7 = Vector512.Load(source + 7 * sourceStride);
        TransposePairs(Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7), destination,
            2 * destinationStride);
        TransposePairs(Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7),
            destination + destinationStride, 2 * destinationStride);
    }

    [MethodImpl(Inline)]
    private static void TransposePairs(
        Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d, double* destination, nint stride)
    {
        const byte EvenPairs = 0x88, OddPairs = 0xDD;
        Vector512<double> evenAb = Avx512F.Shuffle4x128(a, b, EvenPairs), oddAb = Avx512F.Shuffle4x128(a, b, OddPairs);
        Vector512<double> evenCd = Avx512F.Shuffle4x128(c, d, EvenPairs), oddCd = Avx512F.Shuffle4x128(c, d, OddPairs);
        Avx512F.Shuffle4x128(evenAb, evenCd, EvenPairs).Store(destination);
        Avx512F.Shuffle4x128(oddAb, oddCd, EvenPairs).Store(destination + stride);
        Avx512F.Shuffle4x128(evenAb, evenCd, OddPairs).Store(destination + 2 * stride);
        Avx512F.Shuffle4x128(oddAb, oddCd, OddPairs).Store(destination + 3 * stride);
    }

    [MethodImpl(Inline)]
    private static Vector512<double> FirstLanes(nint count) => Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();
}
