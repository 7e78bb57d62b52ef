using System.Globalization;
using Toeplitz.Cli.Input;

namespace Toeplitz.Cli.Shell;

/// <summary>How much memory this process may use.</summary>
internal static class MemoryAtHand
{
    // Asking is not worth its cost for less than this.
    private const long SmallBytes = 1 << 22;

    /// <summary>The least of the machine's memory, a container's cap, the runtime's heap limit, and what ulimit -v leaves.</summary>
    public static long Bytes() => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, AddressSpace());

    /// <summary>Refuses work that needs more; <paramref name="what"/> starts the sentence.</summary>
    public static void Require(double bytes, string what)
    {
        if (bytes > SmallBytes && Bytes() is long available && bytes > available)
        {
            throw new UsageException(
                $"{what} needs about {Wording.Bytes((long)bytes)}, past the memory limit of {Wording.Bytes(available)}. "
                + "Give a smaller size, or allow more memory.");
        }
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
            return long.TryParse(rest[..rest.IndexOf(' ')], CultureInfo.InvariantCulture, out long number) ? number : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
