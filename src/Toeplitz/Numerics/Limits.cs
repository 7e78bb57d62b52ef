namespace Toeplitz;

/// <summary>The largest sizes that each operation accepts. A later release may raise them.</summary>
public static class Limits
{
    /// <summary>The size of any matrix, and so of approximations and products: 2^27.</summary>
    public static int Size => 1 << 27;

    internal static void Require(long size, int limit, string what, string advice = "")
    {
        if (size > limit)
        {
            throw new SizeLimitException(Invariant($"The size {size:N0} is past the limit of {limit:N0} for {what}.{(advice.Length > 0 ? " " : "")}{advice}"));
        }
    }
}

/// <summary>The problem is larger than the operation's entry in <see cref="Limits"/>. Nothing large was allocated.</summary>
public sealed class SizeLimitException : NotSupportedException
{
    internal SizeLimitException(string message)
        : base(message)
    {
    }
}
