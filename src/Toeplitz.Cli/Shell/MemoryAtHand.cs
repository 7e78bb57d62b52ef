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
            throw new UsageException($"{what} needs about {Wording.Bytes((long)bytes)}, past the memory limit of {Wording.Bytes(available)}. Give a smaller size, or allow more memory.");
        }
    }

    // The runtime sets about half of a limited address space aside for its heap.
    private static long AddressSpace()
    {
        const string Label = "Max address space";
        try
        {
            string limits = OperatingSystem.IsLinux() ? File.ReadAllText("/proc/self/limits") : "";
            int at = limits.IndexOf(Label, StringComparison.Ordinal);
            ReadOnlySpan<char> rest = at < 0 ? " " : limits.AsSpan(at + Label.Length).TrimStart();
            return long.TryParse(rest[..rest.IndexOf(' ')], CultureInfo.InvariantCulture, out long limit) ? limit / 2 : long.MaxValue;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return long.MaxValue;
        }
    }
}
