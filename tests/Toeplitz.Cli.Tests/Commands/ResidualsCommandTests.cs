using System.Text.Json;
using Toeplitz.Cli.Tests.Support;

namespace Toeplitz.Cli.Tests.Commands;

public sealed class ResidualsCommandTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void TheDefaultsAreThePapersFigure()
    {
        Assert.Equal(4 * 398, Rows("--plot ~/figure.svg").Length);
        string figure = File.ReadAllText(_tool["figure.svg"]);
        Assert.All(
            ["ρ = 0.1", "ρ = 0.5", "ρ = 0.9<", "ρ = 0.95", "Grenander-Szegő", "leading term", "size M"], text => Assert.Contains(text, figure));
    }

    [Fact]
    public void RowsGoByRhoAndThenBySize()
    {
        JsonElement[] rows = Rows("--rho -0.5,0.9 --sizes 3:4,10:35:10,1e12");
        long[] sizes = [3, 4, 10, 20, 30, 1_000_000_000_000];
        Assert.Equal([.. sizes, .. sizes], rows.Select(row => row.GetProperty("size").GetInt64()));
        Assert.Equal(ExponentialDecay.NearestResidual(-0.5, 10), rows[2].GetProperty("nearest").GetDouble());
        Assert.Equal(ExponentialDecay.GrenanderSzegoResidual(0.9, 3), rows[6].GetProperty("grenanderSzego").GetDouble());
        Assert.Equal(ExponentialDecay.LeadingResidual(0.9, sizes[^1]), rows[^1].GetProperty("leading").GetDouble());
    }

    [Theory]
    [InlineData("--size 20", "nearest", "nearest", new long[] { 4, 8, 16, 20 })]
    [InlineData("--sizes 30,7", "grenander-szego", "grenanderSzego", new long[] { 30, 7 })]
    public void LeadingBlocksGiveTheRootOfTheClosedForm(string options, string method, string key, long[] sizes)
    {
        JsonElement[] blocks = Rows($"--model ar1:0.8 {options} --method {method} --plot ~/blocks.svg");
        Assert.Equal(sizes, blocks.Select(row => row.GetProperty("size").GetInt64()));
        Assert.All(blocks.Zip(Rows($"--rho 0.8 --sizes {string.Join(',', sizes)}")), pair =>
            Assert.Equal(Math.Sqrt(pair.Second.GetProperty(key).GetDouble()), pair.First.GetProperty("rmsErrorBound").GetDouble(), 1e-12));
    }

    [Theory]
    [InlineData("--rho 1.5", 2, "1.5")]
    [InlineData("--rho 1", 3, "Grenander")]
    [InlineData("--rho 0.5,", 2, "not a finite number")]
    [InlineData("--sizes 0", 2, "at least 1")]
    [InlineData("--sizes 9:3", 2, "backwards")]
    [InlineData("--sizes 1:9:0", 2, "at least 1")]
    [InlineData("--sizes 1:2:3:4", 2, "not a range")]
    [InlineData("--sizes 1:1e12", 2, "limit of 1,000,000 rows")]
    [InlineData("--sizes 1e17", 2, "limit")]
    [InlineData("--rho 0,0,0,0,0,0,0,0,0,0,0,0,0 --plot ~/p.svg", 2, "limit of 12")]
    [InlineData("--method strang", 2, "only with a matrix")]
    [InlineData("--size 10", 2, "only with --model")]
    [InlineData("--row 1,0.5 --rho 0.5", 2, "only without a matrix")]
    [InlineData("--row 1,0.5 --sizes 3", 2, "has size 2")]
    public void RefusalsNameTheirCause(string options, int code, string pattern) => _tool.Run("residuals " + options).AssertFailed(code, pattern);

    private JsonElement[] Rows(string options) => [.. _tool.Run($"residuals {options} --format json").Json.GetProperty("rows").EnumerateArray()];
}
