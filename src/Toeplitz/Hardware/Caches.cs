using System.Runtime.Intrinsics.X86;

namespace Toeplitz.Hardware;

/// <summary>What the processor says of its caches. It decides how work is grouped, and never a result.</summary>
internal static class Caches
{
    private const int UsualSecondLevelBytes = 1 << 20;

    /// <summary>The second-level cache of one core.</summary>
    public static int SecondLevelBytes { get; } = ReadSecondLevelBytes();

    private static int ReadSecondLevelBytes()
    {
        if (!X86Base.IsSupported)
        {
            return UsualSecondLevelBytes;
        }

        // The list comes first, since in AMD's summary some Xeons give 256 KiB whatever they have.
        if (TryReadIntelList(out int bytes) || TryReadAmdSummary(out bytes))
        {
            return bytes;
        }

        return UsualSecondLevelBytes;
    }

    // Each entry describes one cache, with every count less by one. AMD's processors leave the list empty.
    private static bool TryReadIntelList(out int bytes)
    {
        const int ListLeaf = 4;
        const int MostCaches = 8;
        int highestLeaf = X86Base.CpuId(0, 0).Eax;
        for (int index = 0; index < MostCaches && highestLeaf >= ListLeaf; index++)
        {
            (int kind, int shape, int lastSet, _) = X86Base.CpuId(ListLeaf, index);
            int level = (kind >> 5) & 7;
            if (level == 0)
            {
                break;
            }

            if (level == 2)
            {
                int ways = (shape >>> 22) + 1;
                int partitions = ((shape >> 12) & 0x3FF) + 1;
                int lineBytes = (shape & 0xFFF) + 1;
                bytes = ways * partitions * lineBytes * (lastSet + 1);
                return true;
            }
        }

        bytes = 0;
        return false;
    }

    private static bool TryReadAmdSummary(out int bytes)
    {
        const int SummaryLeaf = unchecked((int)0x8000_0006);
        int kilobytes = X86Base.CpuId(SummaryLeaf, 0).Ecx >>> 16;
        bytes = kilobytes << 10;
        return bytes > 0;
    }
}
