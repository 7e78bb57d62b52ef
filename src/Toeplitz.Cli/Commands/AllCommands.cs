using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands;

internal static class AllCommands
{
    /// <summary>In the order of --help.</summary>
    public static ToolCommand[] Create() =>
    [
        new ApproxCommand(),
        new ResidualsCommand(),
    ];
}
