using System.Globalization;

namespace Toeplitz;

// What fits in memory. Near a heap limit the runtime may crash instead of throwing, so large work asks first.
public static partial class Limits
{
    // Asking is not worth its cost for less than this.
    private const long SmallBytes = 1 << 22;

    /// <summary>
    /// The least of the machine's memory, a container's cap, the heap limit, and what ulimit -v leaves.
    /// </summary>
    internal static long AvailableMemory() => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, AddressSpace());

    /// <summary>
    /// Refuses work whose peak is past the memory at hand; <paramref name="what"/> follows "needed for".
    /// </summary>
    internal static void RequireMemory(double bytes, string what)
    {
        if (bytes > SmallBytes && AvailableMemory() is long available && bytes > available)
        {
            throw new SizeLimitException(
                $"About {Wording.Bytes((long)bytes)} are needed for {what}, "
                + $"past the memory limit of {Wording.Bytes(available)}. "
                + "Give a smaller size, or allow more memory.");
        }
    }

    /// <summary>Whether this much fits beside what is in use, for a buffer that grows to an unknown size.</summary>
    internal static bool HasRoomFor(long bytes)
    {
        if (bytes <= SmallBytes)
        {
            return true;
        }

        long room = AvailableMemory() - bytes - SmallBytes;
        return GC.GetTotalMemory(forceFullCollection: false) <= room
            || GC.GetTotalMemory(forceFullCollection: true) <= room;
    }

    // The runtime sets half of a limited address space aside for its heap. Up to half of a peak is the
    // FFT's scratch, which lies outside the heap and so must fit in what is still free.
    private static long AddressSpace() =>
        OperatingSystem.IsLinux() && NumberAfter("Max address space", "/proc/self/limits") is long limit
            ? Math.Clamp(2 * (limit - (1024 * (NumberAfter("VmSize:", "/proc/self/status") ?? 0))), 0, limit / 2)
            : long.MaxValue;

    private static long? NumberAfter(string label, string path)
    {
        try
        {
            string text = File.ReadAllText(path);
            int at = text.IndexOf(label, StringComparison.Ordinal);
            ReadOnlySpan<char> rest = at < 0 ? " " : text.AsSpan(at + label.Length).TrimStart();
            return long.TryParse(rest[..rest.IndexOf(' ')], CultureInfo.InvariantCulture, out long number)
                ? number
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
