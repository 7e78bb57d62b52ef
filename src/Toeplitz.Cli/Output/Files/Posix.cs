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

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc", EntryPoint = "isatty")]
    public static extern int IsTerminal(int descriptor);

    [DllImport("libc", EntryPoint = "signal")]
    public static extern nint SetSignalAction(int signal, nint action);

    [DllImport("libc", EntryPoint = "fchown")]
    public static extern int ChangeOwner(int descriptor, int user, int group);

    /// <summary>Linux only. Unlike stat, it has one layout on every processor.</summary>
    [DllImport("libc", EntryPoint = "statx")]
    public static extern int Status(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);
}
