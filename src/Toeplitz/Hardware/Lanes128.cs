using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Toeplitz.Hardware;

/// <summary>Two doubles in an SSE2 or Arm NEON register.</summary>
internal readonly unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> _lanes = lanes;

    public static int Count => 2;

    public static Lanes128 Indices => new(Vector128<double>.Indices);

    [MethodImpl(Inline)]
    public static Lanes128 Of(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Inline)]
    public static void Store(double* destination, Lanes128 value) => value._lanes.Store(destination);

    [MethodImpl(Inline)]
    public static Lanes128 LoadFirst(double* source, nint count) => new(Vector128.Create(count > 0 ? source[0] : 0, count > 1 ? source[1] : 0));

    [MethodImpl(Inline)]
    public static void StoreFirst(double* destination, Lanes128 value, nint count)
    {
        if (count > 1)
        {
            value._lanes.Store(destination);
        }
        else if (count > 0)
        {
            *destination = value._lanes.ToScalar();
        }
    }

    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._lanes & b._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 AddProduct(Lanes128 c, Lanes128 a, Lanes128 b) =>
        new(MultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static void Accumulate(ref Lanes128 sum, Lanes128 a, Lanes128 b) =>
        Unsafe.AsRef(in sum._lanes) = MultiplyAdd(a._lanes, b._lanes, sum._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 SubtractProduct(Lanes128 c, Lanes128 a, Lanes128 b) =>
        new(MultiplyAdd(-a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 AddInt16(Lanes128 a, Lanes128 b) =>
        new((a._lanes.AsInt16() + b._lanes.AsInt16()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 AddInt16(Lanes128 a, double* b) =>
        new((a._lanes.AsInt16() + Vector128.Load((short*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 LookUpXor(Lanes128 table, Lanes128 a, double* b) =>
        new(Vector128.Shuffle(table._lanes.AsByte(), a._lanes.AsByte() ^ Vector128.Load((byte*)b)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 SumBytes(Lanes128 a)
    {
        Vector128<ushort> pairs = (a._lanes.AsUInt16() & Vector128.Create<ushort>(0xFF)) + (a._lanes.AsUInt16() >>> 8);
        Vector128<uint> fours = (pairs.AsUInt32() & Vector128.Create(0xFFFFu)) + (pairs.AsUInt32() >>> 16);
        return new(
            Vector128.ConvertToDouble((fours.AsInt64() & Vector128.Create(0xFFFFFFFFL)) + (fours.AsInt64() >>> 32)));
    }

    [MethodImpl(Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Exp(Lanes128 a) => new(Vector128.Exp(a._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) =>
        new(Sse2.IsSupported ? Sse2.Max(a._lanes, b._lanes) : Vector128.Max(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a._lanes);

    [MethodImpl(Inline)]
    public static void SumEach(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, double* sums) =>
        (sums[0], sums[1], sums[2], sums[3]) = (Sum(a), Sum(b), Sum(c), Sum(d));

    [MethodImpl(Inline)]
    public static Lanes128 Greater(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 whereClear) =>
        new(Vector128.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(Inline)]
    public static uint Signs(Lanes128 a) => a._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes128 Reverse(Lanes128 a) => new(Vector128.Shuffle(a._lanes, Vector128.Create(1L, 0)));

    [MethodImpl(Inline)]
    public static Lanes128 SortPairs(Lanes128 a)
    {
        Vector128<double> rises = Vector128.LessThan(a._lanes, Reverse(a)._lanes);
        return Select(new(Vector128.Shuffle(rises, Vector128<long>.Zero)), Reverse(a), a);
    }

    [MethodImpl(Inline)]
    public static Lanes128 Permute(Lanes128 a, int* order) =>
        new(Vector128.Shuffle(a._lanes.AsInt32(), Vector128.Load(order)).AsDouble());

    [MethodImpl(Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector128<double> r0 = Vector128.Load(source), r1 = Vector128.Load(source + sourceStride);
        r0.WithElement(1, r1.ToScalar()).Store(destination);
        r1.WithElement(0, r0.GetElement(1)).Store(destination + destinationStride);
    }

    [MethodImpl(Inline)]
    private static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c)
    {
        if (Fma.IsSupported)
        {
            return Fma.MultiplyAdd(a, b, c);
        }

        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplyAdd(c, a, b) : a * b + c;
    }
}
