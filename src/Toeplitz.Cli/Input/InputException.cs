namespace Toeplitz.Cli.Input;

/// <summary>Input that cannot be read. The message gives the place, the cause and the mend; the command exits with 2.</summary>
internal sealed class InputException(string message) : Exception(message);
