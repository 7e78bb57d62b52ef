namespace Toeplitz.Files.Tests;

public class CorrelationReaderTests
{
    [Theory]
    [InlineData("1 0.5 -0.25 \n0.5 1 0.125 \n-0.25 0.125 1 \n")]
    [InlineData("1\n0.5\t1\n-0.25\t0.125\t1\n")]
    [InlineData("1\t0\t0\n0.5\t1\t0\n-0.25\t0.125\t1\n")]
    [InlineData(",a,b,c\na,1,,\nb,0.5,1,\nc,-0.25,0.125,1")]
    [InlineData(",a,b,c\na,1,0.5,-0.25\nb,,1,0.125\nc,,,1")]
    [InlineData(",c,a,b\na,-0.25,1,0.5\nb,0.125,0.5,1\nc,1,-0.25,0.125")]
    [InlineData("c,b,a,marker\n-0.25,0.5,1,a\n0.125,1,0.5,b\n1,0.125,-0.25,c")]
    [InlineData(",a,b,c,remarks\na,1,0.5,-0.25,checked\nb,0.5,1,0.125,\nc,-0.25,0.125,1,ok")]
    [InlineData("a 1\nb 0.5 1\nc -0.25 0.125 1")]
    [InlineData("year,lag,id\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData("\"\";\"a\";\"b\";\"c\"\n\"a\";1;0,5;-0,25\n\"b\";0,5;1;0,125\n\"c\";-0,25;0,125;1")]
    [InlineData("\"a\" \"b\" \"c\"\n\"a\" 1 0.5 -0.25\n\"b\" 0.5 1 0.125\n\"c\" -0.25 0.125 1")]
    [InlineData("V1 V2 V3\n1 1 0.5 -0.25\n2 0.5 1 0.125\n3 -0.25 0.125 1")]
    [InlineData("1:10 1:20 1:30\n1:10 1 0.5 -0.25\n1:20 0.5 1 0.125\n1:30 -0.25 0.125 1")]
    [InlineData("7_10000,7_20000,7_30000\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData(",105,230,999\n105,1,0.5,-0.25\n230,0.5,1,0.125\n999,-0.25,0.125,1")]
    [InlineData("0,1,2\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData("\"101\",\"102\",\"103\"\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData("SNP,103,101,102\n101,-0.25,1,0.5\n102,0.125,0.5,1\n103,1,-0.25,0.125")]
    [InlineData("SNP,101,102,103\n101,1,0.5,-0.25\n102,0.5,1,0.125\n103,-0.25,0.125,1")]
    [InlineData("V1,V2,V3\n1,1,0.5,-0.25\n2,0.5,1,0.125\n3,-0.25,0.125,1")]
    [InlineData("4 1 -2\n1 1 0.5\n-2 0.5 16")]
    [InlineData("[[1,0.5,-0.25],[0.5,1,0.125],[-0.25,0.125,1]]")]
    [InlineData("""{"a":{"a":1,"b":0.5,"c":-0.25},"b":{"a":0.5,"b":1,"c":0.125},"c":{"a":-0.25,"b":0.125,"c":1}}""")]
    public void ReadsEveryLayoutAlike(string text) =>
        Assert.Equal([1, 0.5, -0.25, 0.5, 1, 0.125, -0.25, 0.125, 1], new Piped(text).Correlations().Values);

    [Theory]
    [InlineData("1,0.2,0.1\n0.2,1,NA\n0.1,NA,1", "row 2, column 3.*--missing drop")]
    [InlineData("1,0.2,0.1\n0.2,1,0.3\n0.1,,1", "row 3, column 2.*missing")]
    [InlineData("nan nan nan\nnan 1 0.5\nnan 0.5 1", "row 1, column 1.*missing")]
    [InlineData("1 0.2\n0.3 1", "row 1, column 2.*not symmetric.*0.2.*0.3")]
    [InlineData("1 0.123456\n0.123459 1", "not symmetric")]
    [InlineData("1 0 0\n0 1 0\n0.5 0 1", "not symmetric")]
    [InlineData("1 1.2\n1.2 1", "1.2.*outside")]
    [InlineData("0 0.5\n0.5 0", "diagonal")]
    [InlineData("1 0.5 0.2\n0.5 1 0.5", "3 columns.*2 rows.*square")]
    [InlineData("1\n0.5 1\n0.2 1", "line 3.*triangle")]
    [InlineData(",a,b\nb,1,0.5\na,0.5,1", "outside")]
    [InlineData(",a,b\nb,0.5,1\nb,0.5,1", "line 3.*row 2.*same names")]
    [InlineData("a,b\n1,0.5\n0.5,l", "line 3.*not a number")]
    [InlineData("CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2\n1 10 a 1 20 b 0.5", "--r square")]
    public void RefusesWithRowAndColumn(string text, string pattern) => Piped.AssertRefused(() => new Piped(text).Correlations(), pattern);

    [Theory]
    [InlineData("1.000 0.120\n0.120 1.000", 5e-4)]
    [InlineData("1 0.654321 1.23456e-05\n0.654321 1 0.5\n1.23456e-05 0.5 1", 5e-7)]
    [InlineData("1 0.18652715092480604\n0.18652715092480604 1", 0)]
    [InlineData("1 0\n0 1", 0)]
    public void ReportsThePrintRounding(string text, double rounding) => Assert.Equal(rounding, new Piped(text).Correlations().Rounding, 1e-20);

    [Theory]
    [InlineData("1 0.5 -0.25 0.5 1 0.125 -0.25 0.125 1")]
    [InlineData("1 0.5 1 -0.25 0.125 1")]
    [InlineData("1 0 0 0.5 1 0 -0.25 0.125 1")]
    [InlineData("NaN NaN 1 NaN 0.5 1 NaN -0.25 0.125 1")]
    public void ReadsPlinksBinaryInBothPrecisions(string text)
    {
        double[] entries = Array.ConvertAll(text.Split(' '), entry => double.Parse(entry, System.Globalization.CultureInfo.InvariantCulture));
        byte[] doubles = [.. entries.SelectMany(BitConverter.GetBytes)];
        foreach (byte[] content in (byte[][])[doubles, [.. entries.SelectMany(entry => BitConverter.GetBytes((float)entry))]])
        {
            Assert.Equal([1, 0.5, -0.25, 0.5, 1, 0.125, -0.25, 0.125, 1], new Piped(content).Correlations(drop: true).Values);
            Piped.AssertRefused(() => new Piped(content[..^2]).Correlations(), "PLINK.*in full");
        }
    }

    [Fact]
    public void AveragesADifferenceInTheLastDigit()
    {
        double[] values = new Piped("1 0.123456\n0.123457 1").Correlations().Values.ToArray();
        Assert.Equal(0.1234565, values[1], 1e-15);
        Assert.Equal(values[1], values[2]);
    }

    [Fact]
    public void ReportsTheRoundingOfSinglePrecision()
    {
        byte[] data = Convert.FromHexString("0000803FCDCCCC3DCDCCCC3D0000803F");
        Assert.InRange(new Piped(SampleFiles.Npy("<f4", "(2, 2)", false, data)).Correlations().Rounding, 1e-8, 1e-7);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReadsAMatrixLargerThanTheSampleUpToTheLimit(bool triangle)
    {
        const int Size = 300;
        static string Entry(int i, int j) => i == j ? "1" : $"0.{(i * j % 89) + 10}";
        var input = new Piped(
            string.Join('\n',
                Enumerable.Range(0, Size).Select(i => string.Join('\t', Enumerable.Range(0, triangle ? i + 1 : Size).Select(j => Entry(i, j))))));
        CorrelationMatrix matrix = input.Correlations(Size);
        Assert.Equal(
            Enumerable.Range(0, Size * Size).Select(k => k / Size == k % Size ? 1 : ((k / Size * (k % Size) % 89) + 10) / 100.0), matrix.Values.ToArray());
        Piped.AssertRefused(() => input.Correlations(Size - 1), "limit of 299");
    }
}
