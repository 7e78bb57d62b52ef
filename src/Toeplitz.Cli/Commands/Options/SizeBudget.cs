using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>The largest matrix that a command takes, and its peak memory for each element of the first row.</summary>
internal sealed record SizeBudget(int Limit, int BytesPerElement)
{
    /// <summary>What to do about a size past the limit.</summary>
    public const string Advice = "Give a smaller size.";

    // The largest prime that the library's FFT takes without padding.
    private const int LargestSmoothFactor = 127;

    /// <summary>The peak where the size has a large prime factor, if that is higher: the FFT then pads its arrays.</summary>
    public int BytesPerElementIfRough { get; init; }

    /// <summary>The most values worth reading from a file.</summary>
    public int Largest() => (int)Math.Min(Limit, MemoryAtHand.Bytes() / BytesPerElement);

    /// <summary>Returns the size, or refuses it.</summary>
    public int Require(long size)
    {
        if (size > Limit)
        {
            throw new UsageException($"The size {Prose.Count(size)} is past the limit of {Prose.Count(Limit)}. {Advice}");
        }

        MemoryAtHand.Require((double)size * Math.Max(BytesPerElement, IsSmooth(size) ? 0 : BytesPerElementIfRough), $"The size {Prose.Count(size)}");
        return (int)size;
    }

    private static bool IsSmooth(long size)
    {
        for (int factor = 2; factor <= LargestSmoothFactor && size > 1; factor++)
        {
            while (size > 1 && size % factor == 0)
            {
                size /= factor;
            }
        }

        return size == 1;
    }
}
