using System.Runtime.InteropServices;

namespace Toeplitz.Hardware;

/// <summary>
/// Allocates long arrays on huge pages, which Linux often grants only on request. First touches and strided reads are several times faster there.
/// </summary>
internal static unsafe partial class LargeArrays
{
    public const int HugePageBytes = 2 << 20;
    private const int PageBytes = 64 << 10;
    private const int AdviceHugePage = 14;
    private static bool _canAdvise = OperatingSystem.IsLinux();

    public static double[] Uninitialized(int length) => Uninitialized<double>(length);

    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        if ((long)length * sizeof(T) < PageBytes)
        {
            return new T[length];
        }

        T[] array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
        {
            PreferHugePages(start, (long)length * sizeof(T));
        }

        return array;
    }

    public static double[] CopyOf(ReadOnlySpan<double> values)
    {
        double[] copy = Uninitialized(values.Length);
        values.CopyTo(copy);
        return copy;
    }

    public static void PreferHugePages(void* start, long bytes)
    {
        if (bytes >= HugePageBytes && _canAdvise)
        {
            Advise((nuint)start, (nuint)bytes);
        }
    }

    private static void Advise(nuint start, nuint bytes)
    {
        nuint first = (start + PageBytes - 1) & ~(nuint)(PageBytes - 1), end = (start + bytes) & ~(nuint)(PageBytes - 1);
        try
        {
            _canAdvise = Madvise(first, end - first, AdviceHugePage) == 0;
        }
        catch (TypeLoadException)
        {
            // No such library or entry point: the advice is only a hint.
            _canAdvise = false;
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(nuint address, nuint length, int advice);
}
