[module: SkipLocalsInit]

namespace Toeplitz.Hardware;

/// <summary>How the JIT is to treat a method.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised from the first call, for the processor at hand: a short run never sees unoptimised code.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
