using System.Runtime.InteropServices;
using Toeplitz.Hardware;

namespace Toeplitz.Native.Calls;

/// <summary>
/// Lets one call's large arrays reuse the pages of the last one's. The collector gives back to the system whatever
/// follows a heap's last live object, and touching fresh pages can cost several times as much as an FFT on them.
/// So a fence stays alive at some distance from the start of each heap, and the gap before it is used again and again.
/// </summary>
internal static unsafe class WarmHeap
{
    // Gap and fence must share a region of the heap, which has 32 MiB.
    private const int GapBytes = 30 << 20;

    // Enough to count as a large object.
    private const int FenceBytes = 96 << 10;

    // With less, the regions are smaller, and the gaps would be missed.
    private const long LeastMemory = 2L << 30;

    private static int _isPrepared;

    /// <summary>Sets the fences up on the first call. A gap takes memory only as far as it is used.</summary>
    public static void Prepare()
    {
        if (_isPrepared == 0 && Interlocked.Exchange(ref _isPrepared, 1) == 0 && Limits.AvailableMemory() >= LeastMemory)
        {
            Fence(pinnedHeap: false);
            Fence(pinnedHeap: true);
            GC.Collect();
        }
    }

    private static void Fence(bool pinnedHeap)
    {
        byte[] gap = GC.AllocateUninitializedArray<byte>(GapBytes, pinnedHeap);
        byte[] fence = GC.AllocateUninitializedArray<byte>(FenceBytes, pinnedHeap);
        _ = GCHandle.Alloc(fence, GCHandleType.Pinned);
        fixed (byte* start = gap)
        {
            LargeArrays.PreferHugePages(start, GapBytes);
        }
    }
}
