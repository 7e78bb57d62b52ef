namespace Toeplitz.Cli.Output;

/// <summary>
/// What a command says beside its result: to standard error, or to a program that runs it in its own process.
/// </summary>
internal interface IMessages
{
    void Note(string text);

    void Warn(string text);

    /// <summary>Starts a step that reports its fraction done.</summary>
    IProgress<double> StartProgress();

    void EndProgress();
}
