using Toeplitz.Cli.Commands;

namespace Toeplitz.Native.Arguments;

/// <summary>
/// Refuses work that cannot fit, by the peaks that the command goes by. Linux grants memory that it does not have,
/// and would end the caller's whole process once the work touched it.
/// </summary>
internal static class Room
{
    /// <summary>For work that is a few FFTs of a first column, on numbers of type T.</summary>
    public static void ForTransforms<T>(long size)
        where T : unmanaged =>
        Require<T>(size, ApproxCommand.Budget(ApproximationMethod.Nearest).BytesPerElementIfRough);

    public static void ForSolves<T>(long size)
        where T : unmanaged =>
        Require<T>(size, SolveCommand.Budget.BytesPerElement);

    /// <summary>The caller's fresh array takes its memory only when it is written.</summary>
    public static void ForResults<T>(GivenVectors<T> results)
        where T : unmanaged =>
        Limits.RequireMemory(Bytes<T>() * results.Length * results.Count, "the results");

    private static void Require<T>(long size, int bytesPerRealElement)
        where T : unmanaged =>
        Limits.RequireMemory(
            Bytes<T>() / sizeof(double) * bytesPerRealElement * Given.Size(size), "a matrix of this size");

    private static unsafe double Bytes<T>()
        where T : unmanaged => sizeof(T);
}
