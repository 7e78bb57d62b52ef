using Toeplitz.Cli.Output;
using Toeplitz.Cli.Tests.Support;

namespace Toeplitz.Cli.Tests.Shell;

public sealed class ShellTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("", "No command")]
    [InlineData("aprox", "\"aprox\" is not a command.*approx")]
    [InlineData("approx", "No matrix")]
    [InlineData("approx --row 1 --metod strang", "no option \"--metod\"")]
    [InlineData("approx --row", "--row")]
    [InlineData("approx --row --format json", "--row needs a value")]
    [InlineData("approx --row 1 --row 2", "--row")]
    [InlineData("approx --row 1 --model ar1:0.5 --size 2", "only one of")]
    [InlineData("approx --row 1 0.5", "\"0.5\" is taken for FILE")]
    [InlineData("approx --row 1 --size 2", "--size applies only with --model")]
    [InlineData("approx --row 1 --max-lag 2", "--max-lag applies only with --series")]
    [InlineData("approx --row 1 --column 2", "--column applies only when a file is read")]
    [InlineData("approx --row 1 --format xml", "text, csv, json")]
    [InlineData("approx --row 1,NaN", "value 2")]
    [InlineData("approx @absent", "@absent: no such file")]
    [InlineData("approx -- -absent", "-absent: no such file")]
    [InlineData("approx --model ar1:0.5", "needs --size")]
    [InlineData("approx --model ar2:0.5 --size 3", "not a model")]
    [InlineData("approx --model ar1:1.5 --size 3", @"it is 1\.5\.$")]
    [InlineData("approx --model ar1:0.5 --size 0", "at least 1")]
    [InlineData("approx --model ar1:0.5 --size -3", "at least 1")]
    [InlineData("approx --model ar1:0.5 --size 2.5", "not a whole number")]
    [InlineData("approx --model ar1:0.5 --size 134217729", "limit of 134,217,728")]
    [InlineData("approx --model ar1:0.5 --size 1e30", "limit")]
    public void WrongUsageGetsCodeTwoAndItsCause(string line, string pattern) => _tool.Run(line).AssertFailed(2, pattern);

    [Fact]
    public void HelpAndVersionGoToStandardOutput()
    {
        Assert.Contains("residuals", _tool.Run("--help").Succeeded().Output);
        Assert.Matches("(?s)--series FILE.*Examples:\n  toeplitz approx", _tool.Run("approx -h").Succeeded().Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\S*\n$", _tool.Run("--version").Succeeded().Output);
    }

    [Fact]
    public void FailuresOnOtherThreadsAreUnwrapped() =>
        _tool.Run(_ => throw new AggregateException(new InsufficientMemoryException())).AssertFailed(2, "memory limit");

    [Fact]
    public void ADefectIsOneLine() =>
        _tool.Run(_ => throw new InvalidOperationException("two\nlines")).AssertFailed(1, "please report it.*two.*lines");

    [Fact]
    public void MessagesCannotActOnTheTerminal() => _tool.Run(["approx", "\u001B[2J\u202E.csv"]).AssertFailed(2, @"\\u001B\[2J\\u202E");

    [Fact]
    public void ACancelledRunIsQuietAndLeavesNoFile()
    {
        using var tool = new Tool { Cancellation = new CancellationToken(canceled: true) };
        Assert.Equal(new Outcome(130, "", ""), tool.Run("approx --row 1,0.5 --output ~/out.csv"));
        Assert.Empty(tool.Files);
    }

    [Theory]
    [InlineData(true, "\r25% done, about 6 s left\r                        \r")]
    [InlineData(false, "")]
    public void ProgressShowsOnATerminalAfterASecondAndIsWiped(bool isTerminal, string expected)
    {
        var clock = new SetClock();
        using var tool = new Tool { IsTerminal = isTerminal, Clock = clock };
        Outcome outcome = tool.Run(run =>
        {
            IProgress<double> progress = run.StartProgress();
            foreach ((long milliseconds, double done) in new[] { (900, 0.1), (2000, 0.25), (2010, 0.3) })
            {
                clock.Milliseconds = milliseconds;
                progress.Report(done);
            }

            return new Report("Done");
        });
        Assert.Equal(new Outcome(0, "Done\n", expected), outcome);
    }

    private sealed class SetClock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
