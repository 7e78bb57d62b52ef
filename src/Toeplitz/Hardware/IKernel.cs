namespace Toeplitz.Hardware;

/// <summary>
/// Work that is written once for every vector width. A struct holds its arguments, and <see cref="Simd"/> runs it.
/// </summary>
internal interface IKernel
{
    void Run<TV>()
        where TV : unmanaged, ILanes<TV>;
}

/// <summary>A kernel with a result, which may be an object that is built for the width.</summary>
internal interface IKernel<out TResult>
{
    TResult Run<TV>()
        where TV : unmanaged, ILanes<TV>;
}
