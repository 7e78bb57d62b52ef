using System.Runtime.Versioning;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Files;
using Toeplitz.Cli.Tests.Support;

namespace Toeplitz.Cli.Tests.Output;

public sealed class OutputFileTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("--output ~/absent/out.csv", "folder does not exist")]
    [InlineData("--output ~/out.txt", @"\.csv or \.json or \.npy")]
    [InlineData("--output ~/", "a folder")]
    [InlineData("--plot ~/out.png", @"\.svg")]
    [InlineData("--output ~/out.csv --vectors ~/./out.csv", "the same file")]
    [InlineData("--output - --plot -", "the same file")]
    public void BadOutputsAreRefusedBeforeTheWork(string options, string pattern)
    {
        _tool.Run(_ => throw new InvalidOperationException("The work began."), options).AssertFailed(2, pattern);
        Assert.Empty(_tool.Files);
    }

    [Fact]
    public void StandardOutputGetsTheSummaryOrTheChosenFormat()
    {
        string summary = _tool.Run("approx --row 2,1 --output ~/out.CSV").Output;
        Assert.Contains("Wrote ", summary);
        Assert.DoesNotContain("rank", summary);
        Assert.Equal([3, 1], _tool.Run("approx --row 2,1 --output ~/out.CSV --format json").Numbers("eigenvalues"));
        Assert.Equal("rank,eigenvalue\n1,3\n2,1\n", File.ReadAllText(_tool["out.CSV"]));
        Assert.Equal("rank,eigenvalue\n1,3\n2,1\n", _tool.Run("approx --row 2,1 --output -").Output);
        Assert.Equal(["out.CSV"], _tool.Files);
    }

    [LinuxFact]
    public void AnInputIsNeverOverwritten()
    {
        File.WriteAllText(_tool["in.csv"], "1\n0.5\n");
        File.CreateSymbolicLink(_tool["link.csv"], "in.csv");
        Directory.CreateSymbolicLink(_tool["here"], ".");
        Assert.All(
            ["~/in.csv --output ~/in.csv", "~/in.csv --vectors ~/link.csv", "--series ~/link.csv --output ~/here/in.csv"],
            options => _tool.Run("approx " + options).AssertFailed(2, "overwrite the input"));
        Assert.Equal("1\n0.5\n", File.ReadAllText(_tool["in.csv"]));
    }

    [LinuxFact]
    [SupportedOSPlatform("linux")]
    public void AReplacedFileKeepsItsLinkAndPermissions()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        File.WriteAllText(_tool["real.csv"], "earlier");
        File.SetUnixFileMode(_tool["real.csv"], Mode);
        File.CreateSymbolicLink(_tool["link.csv"], "real.csv");
        _tool.Run("approx --row 2 --output ~/link.csv --vectors ~/v.npy").Succeeded();
        Assert.Equal("real.csv", new FileInfo(_tool["link.csv"]).LinkTarget);
        Assert.Equal(("rank,eigenvalue\n1,2\n", Mode), (File.ReadAllText(_tool["real.csv"]), File.GetUnixFileMode(_tool["real.csv"])));
        Assert.Equal(["link.csv", "real.csv", "v.npy"], _tool.Files);
    }

    [LinuxFact]
    public void ALoopOfLinksIsRefused()
    {
        File.CreateSymbolicLink(_tool["loop.csv"], "loop.csv");
        _tool.Run("approx --row 2 --output ~/loop.csv").AssertFailed(2, "symbolic links");
    }

    [LinuxFact]
    public void AFullDiskUnderOneOutputLeavesNone()
    {
        File.WriteAllText(_tool["out.csv"], "earlier");
        _tool.Run("approx --row 2 --output ~/out.csv --vectors ~/v.npy --plot /dev/full").AssertFailed(2, "/dev/full: cannot be written");
        Assert.Equal(["out.csv"], _tool.Files);
        Assert.Equal("earlier", File.ReadAllText(_tool["out.csv"]));
    }

    [LinuxFact]
    public void ADeviceMayTakeSeveralOutputs() =>
        Assert.Contains("Wrote /dev/null, /dev/null", _tool.Run("approx --row 2 --output /dev/null --vectors /dev/null").Output);

    [Fact]
    public void AFailedRenameUndoesTheEarlierOnes()
    {
        File.WriteAllText(_tool["a.csv"], "earlier");
        using (var pending = new PendingFiles())
        {
            foreach (string name in (string[])["a.csv", "b.csv", "c.csv"])
            {
                pending.Create(new FileIdentity(_tool[name])).Dispose();
            }

            Directory.CreateDirectory(_tool["c.csv"]);
            Assert.Throws<OutputException>(pending.Commit);
        }

        Assert.Equal(["a.csv", "c.csv"], _tool.Files);
        Assert.Equal("earlier", File.ReadAllText(_tool["a.csv"]));
    }
}
