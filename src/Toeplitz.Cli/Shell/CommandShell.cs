using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>
/// Runs one command line for a user: a failure becomes a message and an exit code, and leaves no file behind.
/// </summary>
internal sealed class CommandShell(ToolCommand[] commands, StandardStreams streams)
{
    private readonly Messages _messages = new(streams.Error, streams.ErrorIsTerminal, streams.Clock);
    private readonly Lock _ending = new();
    private PendingFiles? _pending;

    /// <summary>Returns the exit code. Nothing is thrown.</summary>
    public int Run(string[] args, CancellationToken cancellation)
    {
        using var pending = new PendingFiles();
        lock (_ending)
        {
            _pending = pending;
        }

        int code = ExitCode.Success;
        try
        {
            new CommandRunner(commands, streams, _messages).Run(args, pending, cancellation);
        }
        catch (Exception error)
        {
            code = ExitCode.Report(error, _messages);
        }

        lock (_ending)
        {
            _messages.EndProgress();
            return code;
        }
    }

    /// <summary>From another thread: removes unfinished files and calls <paramref name="exit"/>, and keeps the run from ending meanwhile.</summary>
    public void Abandon(Action exit)
    {
        lock (_ending)
        {
            _pending?.Dispose();
            _messages.EndProgress();
            exit();
        }
    }
}
