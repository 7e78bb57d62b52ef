using Toeplitz.Hardware;

namespace Toeplitz.Tests.Support;

/// <summary>Narrows the vectors or changes the thread count until disposed.</summary>
public sealed class Machine : IDisposable
{
    public Machine(int? lanes = null, int? threads = null) =>
        (Simd.Lanes, Workers.Threads) = (lanes ?? Simd.WidestLanes, threads ?? Environment.ProcessorCount);

    /// <summary>Every width that this processor has.</summary>
    public static TheoryData<int> Widths => [.. Enumerable.Range(1, int.Log2(Simd.WidestLanes)).Select(bits => 1 << bits)];

    public void Dispose() => (Simd.Lanes, Workers.Threads) = (Simd.WidestLanes, Environment.ProcessorCount);
}
