[module: SkipLocalsInit]

namespace Toeplitz.Hardware;

/// <summary>How the JIT is to treat a method.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A kernel that is never precompiled. Use it where the framework's operations named Estimate or Native occur,
    /// which precompiled code would call once for each value.
    /// </summary>
    public const MethodImplOptions JitKernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

#if PRECOMPILED_KERNELS
    /// <summary>In the tool's own copy of the library, a kernel is precompiled.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining;
#else
    /// <summary>Optimised from the first call, for the processor at hand: a short run never sees unoptimised code.</summary>
    public const MethodImplOptions Kernel = JitKernel;
#endif
}
