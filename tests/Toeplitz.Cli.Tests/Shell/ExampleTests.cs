using System.Text.RegularExpressions;
using Toeplitz.Cli.Commands;
using Toeplitz.Cli.Tests.Support;

namespace Toeplitz.Cli.Tests.Shell;

/// <summary>Runs the examples of the docs and of --help. They change the current folder, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(ExampleTests), DisableParallelization = true)]
[Collection(nameof(ExampleTests))]
public sealed class ExampleTests
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Path.Join(Root, "docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page)).Append("README.md").Where(
            page => ExamplesIn(page).Length > 0)];

    public static TheoryData<string> Commands => [.. AllCommands.Create().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ExamplesInTheDocsRun(string page) => RunInOrder(ExamplesIn(page));

    [Theory]
    [MemberData(nameof(Commands))]
    public void ExamplesInHelpRun(string command) => RunInOrder(AllCommands.Create().Single(each => each.Name == command).Examples);

    private static string[] ExamplesIn(string page) =>
    [
        .. Regex.Matches(File.ReadAllText(Path.Join(Root, page)), "^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ").Split('\n'))
            .Where(line => line.StartsWith("toeplitz ", StringComparison.Ordinal)),
    ];

    private static void RunInOrder(string[] lines)
    {
        Assert.NotEmpty(lines);
        using var tool = new Tool();
        Directory.CreateDirectory(tool["samples"]);
        foreach (string sample in Directory.GetFiles(Path.Join(Root, "samples")))
        {
            File.Copy(sample, Path.Join(tool["samples"], Path.GetFileName(sample)));
        }

        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = tool.Folder;
        try
        {
            foreach (string line in lines)
            {
                Outcome outcome = tool.Run(Arguments(line));
                Assert.True(outcome.Code == 0 && outcome.Output.Length > 0, $"{line}\n{outcome.Error}");
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    // The words after "toeplitz", up to a comment, a pipe or a redirection.
    private static string[] Arguments(string line) =>
        [.. Regex.Matches(line, "\"[^\"]*\"|'[^']*'|\\S+").Skip(1).TakeWhile(word => word.Value[0] is not ('#' or '|' or '>')).Select(
            word => word.Value.Trim('"', '\''))];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Toeplitz.slnx")) ? folder : FindRoot(Directory.GetParent(folder).FullName);
}
