namespace Toeplitz.Cli.Shell;

/// <summary>A command line that cannot be carried out. The message gives the cause and the mend; the command exits with 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
