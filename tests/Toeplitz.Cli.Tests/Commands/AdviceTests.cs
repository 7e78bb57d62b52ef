using System.Text.RegularExpressions;
using Toeplitz.Cli.Tests.Support;

namespace Toeplitz.Cli.Tests.Commands;

/// <summary>The options in a message are copied out of it and given; the result must be that of a clean file.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Series = "approx --series ~/in";
    private const string Row = "approx ~/in";
    private const string Map = "meff --map ~/in";
    private const string CleanMap = "chr,cM\n1,0\n1,12\n1,15\n1,35\n2,0\n2,9\n2,11\n2,30";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("meff ~/in", CleanMap, "say which: --map, --genotypes or --corr")]
    [InlineData("fit ~/in --model arma:1,1", "4\n3\n5", "is a family.* --family")]
    [InlineData("fit ~/in --model ar1:2", "4\n3\n5", "ar1 correlation must be")]
    [InlineData("meff --genotypes ~/in --variants-in rows", "1 2 3 1\n3 2 1 2", "subtract 1")]
    public void ALikelySlipIsNamed(string command, string file, string advice) => Run(command, file).AssertFailed(2, advice);

    [Fact]
    public void HelpMayComeBeforeTheCommand() => Assert.Equal(_tool.Run("eig --help").Output, _tool.Run("help eig").Succeeded().Output);

    [Theory]
    [InlineData(Series, "4\n-999\n5\n2\n1", @"--na=\S+ --missing mean", "4\n3\n5\n2\n1")]
    [InlineData(Series, "4\nNA\n2", "--missing mean", "4\n3\n2")]
    [InlineData(Series, "year,x\n1990,4\n1991,2\n1993,6", "--missing mean", "4\n2\n4\n6")]
    [InlineData(Series, "4\n3\n5\n2\n1\n15", @"--skip-last \d", "4\n3\n5\n2\n1")]
    [InlineData(Series, "year,x\n1990,4\n1991,2\n1992,7\n,13", @"--skip-last \d", "4\n2\n7")]
    [InlineData(Series, "site,year,x\nA,1990,4\nA,1991,2\nB,1990,7\nB,1991,8", "--where \".*?\"", "4\n2")]
    [InlineData(Series, "year,site,x\n1990,A,4\n1990,B,7\n1991,A,2\n1991,B,8", "--where \".*?\"", "4\n2")]
    [InlineData(Series, "month,x\n1,4\n2,3\n1,7\n2,8", "--time-column none", "4\n3\n7\n8")]
    [InlineData(Series, "land,1990,1991,1992\nA,4,2,7\nB,1,1,2", "--where \".*?\"", "4\n2\n7")]
    [InlineData(Series, "1990 4 3 7 8\n1991 1 2 6 5\n1992 2 2 9 4", @"--column \d+:\d+", "4 3 7 8 1 2 6 5 2 2 9 4")]
    [InlineData(Row, "lag,acf\n1,0.5\n2,0.25", "--lag-zero 1", "1\n0.5\n0.25")]
    [InlineData(Row, "1 0.5\n2 0.25\n3 0.1", "--lag-zero 1", "1\n0.5\n0.25\n0.1")]
    [InlineData(Row, "acf\n0.5\n0.25", "--lag-zero first", "0.5\n0.25")]
    [InlineData(Row, "lag,r\n0,1\n1,0.5\n3,0.25", "--time-column none", "1\n0.5\n0.25")]
    [InlineData(Map, "chr,Distance (cM)\n1,0\n1,12\n1,3\n1,20\n2,0\n2,9\n2,2\n2,19", "--distances intervals", CleanMap)]
    [InlineData(Map, "chr,cM\n1,12\n1,3\n1,20\n1,0\n2,9\n2,2\n2,19\n2,0", "--distances intervals", CleanMap)]
    [InlineData(Map, "chr,pos\n1,0\n1,12\n1,15\n1,35\n1,-999\n2,0\n2,9\n2,11\n2,30", @"--na=-\d+", CleanMap)]
    [InlineData(Map + " --cm-per-mb 1", "chr,pos\n1,0\n1,12\n1,15\n1,35\n2,0\n2,9\n2,11\n2,30", "--unit Mb", null)]
    [InlineData(Map, "chr,cM,bp\n1,0.01,1000000\n1,0.21,21000000", "--unit M", "chr,cM\n1,1\n1,21")]
    [InlineData(Map, "ID,pos,type\na,0,x\nb,12,x\nc,15,x", "--chromosome-column none", "chr,cM\n1,0\n1,12\n1,15")]
    [InlineData("meff --corr ~/in", "1 NA .5\nNA 1 NA\n.5 NA 1", "--missing drop", "1 .5\n.5 1")]
    [InlineData("meff --corr ~/in", "1 -999 .5\n-999 1 -999\n.5 -999 1", @"--na=\S+ --missing drop", "1 .5\n.5 1")]
    [InlineData("solve ~/row --rhs ~/in", "4\n3\n5\n2\n14", @"--data-skip-last \d", "4\n3\n5\n2")]
    public void FollowingTheAdviceGivesTheRightAnswer(string command, string file, string advice, string clean)
    {
        File.WriteAllText(_tool["row"], "4\n1\n0\n0");
        string[] options = Follow(Run(command, file), advice);
        Outcome expected = clean is null ? Run(Map, CleanMap) : Run(command, clean);
        string key = command.Split(' ')[0] switch { "approx" => "eigenvalues", "meff" => "meff", _ => "solutions" };
        Assert.Equal(Rounded(expected, key), Rounded(Run(command, file, options), key));
    }

    [Fact]
    public void MinusLogarithmsAreAdjustedAsSuchAndPastTheLeastDouble()
    {
        const string Command = "meff --row 1,0,0,0,0,0,0,0,0,0 --pvalues ~/in";
        const string Scores = "id,value\na,3\nb,400";
        var rows = Run(Command, Scores, Follow(Run(Command, Scores), "--p-scale -log10")).Json.GetProperty("pvalues");
        Assert.Equal(0.01, rows[0].GetProperty("pBonferroni").GetDouble(), 1e-15);
        Assert.Equal(-Math.Log10(1 - Math.Pow(0.999, 10)), rows[0].GetProperty("minusLog10Sidak").GetDouble(), 1e-12);
        Assert.Equal(399, rows[1].GetProperty("minusLog10Sidak").GetDouble(), 1e-12);
    }

    [Fact]
    public void AMapBesidePValuesHasItsOwnColumnOption()
    {
        File.WriteAllText(_tool["p"], "p\n0.5\n0.25");
        const string Sexes = "chr,pos.female,pos.male\n1,0,0\n1,30,10";
        Run(Map + " --pvalues ~/p", Sexes).AssertFailed(2, "--position-column");
        Assert.Equal(Rounded(Run(Map, "chr,cM\n1,0\n1,10"), "meff"), Rounded(Run(Map + " --pvalues ~/p --position-column pos.male", Sexes), "meff"));
    }

    [Fact]
    public void AnIndefiniteMatrixIsSimulatedOnceRepaired()
    {
        const string Command = "meff --corr ~/in --simulate 2000 --seed 1";
        const string Matrix = "1 0.987654 0.312345\n0.987654 1 0.612345\n0.312345 0.612345 1";
        Outcome refused = Run(Command, Matrix);
        Assert.Equal(3, refused.Code);
        Assert.InRange(Run(Command, Matrix, Follow(refused, "--repair")).Json.GetProperty("repairLargestChange").GetDouble(), 0.01, 0.1);
    }

    private static string[] Follow(Outcome outcome, string advice)
    {
        Assert.Matches(advice, outcome.Error);
        return [.. Regex.Matches(Regex.Match(outcome.Error, advice).Value, "\".*\"|\\S+").Select(word => word.Value.Trim('"'))];
    }

    private static string Rounded(Outcome outcome, string key) =>
        Regex.Replace(outcome.Json.GetProperty(key).GetRawText(), @"-?\d[\d.eE+-]*", number => $"{double.Parse(number.Value, null) + 1e-11:F8}");

    private Outcome Run(string command, string file, params string[] options)
    {
        File.WriteAllText(_tool["in"], file);
        return _tool.Run([.. command.Split(' ').Select(word => word is ['~', '/', ..] ? _tool[word[2..]] : word), "--format", "json", .. options]);
    }
}
