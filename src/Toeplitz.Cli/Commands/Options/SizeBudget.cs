using Toeplitz.Cli.Shell;
using Toeplitz.Fourier;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>The largest matrix that a command takes, and its peak memory for each element of the first row.</summary>
internal sealed record SizeBudget(int Limit, int BytesPerElement)
{
    /// <summary>What to do about a size past the limit.</summary>
    public const string Advice = "Give a smaller size.";

    /// <summary>The peak where the size has a large prime factor, if that is higher: the FFT then pads its arrays.</summary>
    public int BytesPerElementIfRough { get; init; }

    /// <summary>The most values worth reading from a file.</summary>
    public int Largest() => (int)Math.Min(Limit, Limits.AvailableMemory() / BytesPerElement);

    /// <summary>Returns the size, or refuses it.</summary>
    public int Require(long size)
    {
        if (size > Limit)
        {
            throw new UsageException(
                $"The size {Wording.Count(size)} is past the limit of {Wording.Count(Limit)}. {Advice}");
        }

        bool isRough = BytesPerElementIfRough > BytesPerElement
            && size > 1 && Recipe.Radices((int)size)[^1] > Recipe.LargestRadix;
        Limits.RequireMemory(
            (double)size * (isRough ? BytesPerElementIfRough : BytesPerElement), $"the size {Wording.Count(size)}");
        return (int)size;
    }
}
