using System.Runtime.InteropServices;
using Toeplitz.Cli.Output.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>Runs the shell on the streams and signals of this process.</summary>
internal static class ProcessHost
{
    private const int FileTooLarge = 25;
    private const nint Ignore = 1;

    public static int Run(string[] args, ToolCommand[] commands)
    {
        var shell = new CommandShell(commands, OperatingSystem.IsWindows() ? ConsoleStreams() : UnixStreams());
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

        // With this signal ignored, the write fails and is cleaned up after, as on a full disk.
        // A managed handler would run on another thread, and may come too late.
        if (!OperatingSystem.IsWindows())
        {
            Posix.SetSignalAction(FileTooLarge, Ignore);
        }

        return shell.Run(args, CancellationToken.None);

        // The work may be blocked, or in a step that cannot be cancelled, so the handler tidies up and ends the process itself.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            shell.Abandon(() => Environment.Exit(signal.Signal switch
            {
                PosixSignal.SIGINT => ExitCode.Interrupted,
                PosixSignal.SIGTERM => ExitCode.Terminated,
                _ => ExitCode.HungUp,
            }));
        }
    }

    private static StandardStreams UnixStreams() =>
        new(new DescriptorStream(1), new DescriptorStream(2))
        {
            OpenInput = () => Posix.WasInherited(0) ? Console.OpenStandardInput() : throw ClosedInput(),
            OpenNamed = path =>
                path is "/dev/stdin" or "/dev/fd/0" && !Posix.WasInherited(0) ? throw ClosedInput() : null,
            ErrorIsTerminal = () => Posix.IsTerminal(2) == 1,
        };

    private static UsageException ClosedInput() => new("standard input is closed. Give a file, or pipe the data in.");

    private static StandardStreams ConsoleStreams() =>
        new(Console.OpenStandardOutput(), Console.OpenStandardError()) { ErrorIsTerminal = () => !Console.IsErrorRedirected };
}
