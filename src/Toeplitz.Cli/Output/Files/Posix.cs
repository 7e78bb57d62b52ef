using System.Runtime.InteropServices;
using System.Text;

namespace Toeplitz.Cli.Output.Files;

/// <summary>The few system calls that .NET does not offer.</summary>
internal static class Posix
{
    public const int Interrupted = 4;
    public const int BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static byte[] PathBytes(string path) => Encoding.UTF8.GetBytes(path + '\0');

    /// <summary>
    /// The number of a closed descriptor goes to one of the runtime's own, which unlike an
    /// inherited one closes on exec.
    /// </summary>
    public static bool WasInherited(int descriptor)
    {
        const int GetFlags = 1;
        return Control(descriptor, GetFlags) == 0;
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc", EntryPoint = "isatty")]
    public static extern int IsTerminal(int descriptor);

    [DllImport("libc", EntryPoint = "signal")]
    public static extern nint SetSignalAction(int signal, nint action);

    [DllImport("libc", EntryPoint = "fchown")]
    public static extern int ChangeOwner(int descriptor, int user, int group);

    /// <summary>The runtime's own wrapper of stat, which has one layout on every Unix.</summary>
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    public static extern int PortableStatus(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
