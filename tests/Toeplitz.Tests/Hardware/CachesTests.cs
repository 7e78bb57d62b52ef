using System.Globalization;
using System.Runtime.Intrinsics.X86;
using Toeplitz.Hardware;

namespace Toeplitz.Tests.Hardware;

public class CachesTests
{
    private const string Processors = "/sys/devices/system/cpu";

    // Cores may be of two kinds, and any of them may have been asked.
    [ListedCachesFact]
    public void TheSecondLevelIsOneThatLinuxLists()
    {
        IEnumerable<int> listed =
            from core in Directory.GetDirectories(Processors, "cpu*")
            let file = SizeFile(core)
            where File.Exists(file)
            select 1024 * int.Parse(File.ReadAllText(file).TrimEnd('K', '\n'), CultureInfo.InvariantCulture);
        Assert.Contains(Caches.SecondLevelBytes, listed);
    }

    // Entries 0 and 1 are the first level's data and instructions.
    private static string SizeFile(string core) => $"{core}/cache/index2/size";

    private sealed class ListedCachesFactAttribute : FactAttribute
    {
        public ListedCachesFactAttribute()
        {
            if (!X86Base.IsSupported || !File.Exists(SizeFile($"{Processors}/cpu0")))
            {
                Skip = "Needs Linux's list of an x86 processor's caches.";
            }
        }
    }
}
