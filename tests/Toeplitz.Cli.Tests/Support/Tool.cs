using System.Text;
using System.Text.Json;
using Toeplitz.Cli.Commands;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Tests.Support;

/// <summary>Runs command lines in this process, with a temporary folder that ~/ stands for.</summary>
internal sealed class Tool : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("toeplitz-tests-").FullName;

    public string StandardInput { get; set; } = "";

    public bool IsTerminal { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public CancellationToken Cancellation { get; init; }

    public string[] Files => [.. Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Join(Folder, name);

    public Outcome Run(string line) => Run(Split(line));

    public Outcome Run(string[] args) => Run(AllCommands.Create(), args);

    /// <summary>Runs a command whose work is given here.</summary>
    public Outcome Run(Func<Invocation, Report> work, string options = "") => Run([new GivenCommand(work)], Split("given " + options));

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string[] Split(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(
            word => word.StartsWith("~/", StringComparison.Ordinal) ? this[word[2..]] : word)];

    private Outcome Run(ToolCommand[] commands, string[] args)
    {
        using MemoryStream output = new(), error = new();
        var streams = new StandardStreams(output, error)
        {
            OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(StandardInput)),
            ErrorIsTerminal = () => IsTerminal,
            Clock = Clock,
        };
        int code = new CommandShell(commands, streams).Run(args, Cancellation);
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private sealed class GivenCommand(Func<Invocation, Report> work) : ToolCommand("given", "For tests.", plots: true, hasVectors: true)
    {
        public override string[] Examples => ["toeplitz given"];

        public override Report Run(Invocation run) => work(run);
    }
}

internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Succeeded().Output);

    public double[] Numbers(string key) => Json.GetProperty(key).Deserialize<double[]>();

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    public void AssertFailed(int code, string pattern)
    {
        Assert.Matches($"^toeplitz: error: .*{pattern}", Error.TrimEnd('\n').Split('\n')[^1]);
        Assert.Equal((code, ""), (Code, Output));
    }
}
