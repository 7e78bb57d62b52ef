using Toeplitz.Cli.Output;
using Toeplitz.Files;

namespace Toeplitz.Cli.Shell;

/// <summary>The exit codes, and the one place that turns a failure into a code and a message.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Defect = 1;
    public const int BadRequest = 2;
    public const int NoAnswer = 3;
    public const int HungUp = 129;
    public const int Interrupted = 130;
    public const int Terminated = 143;

    public static int Report(Exception error, Messages messages)
    {
        error = Cause(error);
        if (error is OperationCanceledException)
        {
            return Interrupted;
        }

        messages.Error(Describe(error));
        return Of(error);
    }

    /// <summary>The failure itself, without what the runtime wrapped it in.</summary>
    public static Exception Cause(Exception error)
    {
        while (error is AggregateException or TypeInitializationException && error.InnerException is not null)
        {
            error = error.InnerException;
        }

        return error;
    }

    public static string Describe(Exception error) => error switch
    {
        OutOfMemoryException =>
            $"The work passed the memory limit of {Wording.Bytes(Limits.AvailableMemory())}. "
            + "Give a smaller input, or allow more memory.",
        ArgumentException argument => WithoutParameter(argument),
        _ when Of(error) == Defect =>
            $"This is a fault in toeplitz; please report it. {error.GetType().Name}: {error.Message}",
        _ => error.Message,
    };

    public static int Of(Exception error) => error switch
    {
        NumericalException or NotFiniteException => NoAnswer,
        UsageException or InputException or OutputException or ArgumentException or FormatException or SizeLimitException or OutOfMemoryException =>
            BadRequest,
        _ => Defect,
    };

    // The name of a parameter in the library means nothing on the command line.
    private static string WithoutParameter(ArgumentException error) =>
        error.Message.LastIndexOf(" (Parameter '", StringComparison.Ordinal) is >= 0 and int tail ? error.Message[..tail] : error.Message;
}
