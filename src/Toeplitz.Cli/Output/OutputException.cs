namespace Toeplitz.Cli.Output;

/// <summary>An output that cannot, or must not, be written. The command exits with 2.</summary>
internal sealed class OutputException(string message) : Exception(message);

/// <summary>NaN or infinity was about to be written as a result. The command exits with 3.</summary>
internal sealed class NotFiniteException() : Exception("The result is undefined, or too large for a double. Rescale the input.");
