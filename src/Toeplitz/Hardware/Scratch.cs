using System.Numerics;
using System.Runtime.InteropServices;

namespace Toeplitz.Hardware;

/// <summary>Aligned, uninitialised working memory from a pool that keeps a bounded amount between calls.</summary>
internal readonly unsafe struct Scratch : IDisposable
{
    private const long MaxKeptBytes = 160L << 20;
    private const int SlotsPerClass = 8;
    private const int SmallestClassBytes = 4096;
    private static readonly nint[] Kept = new nint[64 * SlotsPerClass];
    private static long _keptBytes;

    private readonly long _bytes;

    /// <param name="length">The number of doubles.</param>
    public Scratch(long length)
    {
        Length = length;
        _bytes = Math.Max(length * sizeof(double), SmallestClassBytes);
        if (_bytes <= MaxKeptBytes)
        {
            // Pages that are never touched cost nothing, so rounding up wastes only addresses.
            _bytes = (long)BitOperations.RoundUpToPowerOf2((ulong)_bytes);
            Pointer = TakeKept(_bytes);
        }

        if (Pointer == null)
        {
            Pointer = (double*)NativeMemory.AlignedAlloc(
                (nuint)_bytes, (nuint)(_bytes >= LargeArrays.HugePageBytes ? LargeArrays.HugePageBytes : 64));
            LargeArrays.PreferHugePages(Pointer, length * sizeof(double));
        }
    }

    public double* Pointer { get; }

    public long Length { get; }

    public Span<double> Span => new(Pointer, checked((int)Length));

    public static Scratch Zeroed(long length)
    {
        var scratch = new Scratch(length);
        NativeMemory.Clear(scratch.Pointer, (nuint)(length * sizeof(double)));
        return scratch;
    }

    public void Dispose()
    {
        if (Interlocked.Add(ref _keptBytes, _bytes) <= MaxKeptBytes)
        {
            foreach (ref nint slot in SlotsFor(_bytes))
            {
                if (slot == 0 && Interlocked.CompareExchange(ref slot, (nint)Pointer, 0) == 0)
                {
                    return;
                }
            }
        }

        Interlocked.Add(ref _keptBytes, -_bytes);
        NativeMemory.AlignedFree(Pointer);
    }

    private static Span<nint> SlotsFor(long bytes) => Kept.AsSpan(BitOperations.Log2((ulong)bytes) * SlotsPerClass, SlotsPerClass);

    private static double* TakeKept(long bytes)
    {
        foreach (ref nint slot in SlotsFor(bytes))
        {
            if (slot != 0 && Interlocked.Exchange(ref slot, 0) is not 0 and nint block)
            {
                Interlocked.Add(ref _keptBytes, -bytes);
                return (double*)block;
            }
        }

        return null;
    }
}
