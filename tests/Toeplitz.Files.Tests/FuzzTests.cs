using System.Text;
using Toeplitz.Files.Readers;

namespace Toeplitz.Files.Tests;

public class FuzzTests
{
    // TOEPLITZ_FUZZ_ROUNDS asks for a longer search.
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("TOEPLITZ_FUZZ_ROUNDS") ?? "150", provider: null);

    private static readonly string[] Texts =
    [
        "Title\n\nlag,acf\n(days),(unit)\n0,1\n1,0.5\n2,-0.25\n,\n",
        "sep=;\r\n\"\";\"x\"\r\n\"1\";1,5\r\n\"2\";\"1.234,5\"\r\n",
        "# a b c\n1 .5 .2\n.5 1 .5\n.2 .5 1\n",
        ",0,1\n0,1,0.5\n1,0.5,1\n",
        "a\t1\nb\t0.5\t1\nc\t0.25\t0.5\t1\n",
        "1,0.5,0.25",
        "date,p\n2024-01-01,NA\n2024-01-02,1e-300\n",
        "1 a 0.01 1000000 A G\n1 b 0.02 2000000 C T\n0 c 0 -1 A C\n",
        "w,a,b\n,1,X\n,0,5.5\n3,A,H\n",
        "w,,,3,4\na,1,0,A,H\nb,1,5.5,A,B\n",
        "position rate(cM/Mb) Map(cM)\n1 0.5 0\n9 0.5 1\n",
        "[[1,0.5],[0.5,1]]",
        """{"size":2,"firstRow":[1,0.5],"gaps":[1,NaN],"solutions":[[1,2],[3,4]]}""",
        """{"a":{"0":1,"1":0.5},"b":{"0":0.5,"1":1}}""",
        """{"columns":["chr","cM"],"data":[[1,2],["\u00e9",3]]}""",
        "{\"chr\":1,\"pos\":2}\n{\"chr\":1,\"pos\":3}\n",
        "site,date,x\nA,31/01/24 23:00,1.5\nA,01/02/24 00:00,-999\nA,01/02/24 02:00,2\nA,01/02/24 03:00,4\nTotal,,7\nSource: us",
        "#YY MM DD hh x\n#yr mo dy hr degC\n2024 1 31 23 1.5\n2024 2 1 0 2\n2024 2 1 2 4\n",
        "when,x\n2024-W05,1\n2024Q1,2\n",
        "date,x\n2024-02-09T10:00:00.5+01:00,1\n2024-02-12T11:00Z,2\n2024-02-13 9:00 PM,4\n",
        "t,x\n20240131,1\n20240229,2\n20240430,4\n",
        "Name,1990,1991,1992\nA,1,..,2.5\n",
        "Year,Q1,Q2,Q3,Q4\n1990,,1,2,3\n1991,4,***,5,\n",
        "lag,acf\n-1,0.5\n0,1\n1,0.5\n",
        "r = array([[1. , 0.5],\n [0.5, 1. ]], dtype=float32)",
        "structure(c(1, 0.5, 0.5, 1), dim = c(2L, 2L))",
        "[1 .5; ...\n .5 1]';",
        "> m\n [,1]\n[1,] 1\n[2,] 0.5\n [,2]\n[1,] 0.5\n[2,] 1\n",
        "r =\n\n 1.0e+03 *\n Columns 1 through 2\n 1 0.5\n Column 3\n 0.25\n",
        "# name: r\n# type: range\n# base, limit, increment\n5 1 -1\n",
        "#CHROM\tPOS\tID\tCM\n1\t1000000\ta\t0.01\n1\t9000000\tb\t0.1\n",
        "a 1000000 1 1\nb 9000000 1 9\nc 5000000 2 5\n",
        "chr,pos,Interval (cM)\n1,0,0\n1,12,12\n1,15,3\n",
        "id LOG10P\na 400\nb 0.5\n",
    ];

    private static readonly InputOptions[] Settings =
    [
        new(), new(), new(), new() { Skip = 1 }, new() { SkipLast = 1, MissingMarks = "-999,A" }, new() { Where = "1=A" },
        new() { TimeColumn = "1,2", ChromosomeColumn = "2" }, new() { TimeColumn = "1", Distances = "intervals", LagZero = "1", PValueScale = "-ln" },
    ];

    private static readonly string[] Pieces =
        [",", ";", "\t", " ", "\n", "\r", "\"", "\"\"", "#", ".", "-", "e", "0", "1", "NA", "1e308", "lag", "chr", "[", "]", "{", "}", "[]", "{}",
            ":", "(", ")", "/", "99", "9999", "-1e308", "\\", "\u2212", "\0", "\n\n"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Texts.Length + 11)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryInputEndsInAResultOrARefusal(int seed)
    {
        var random = new Random(seed);
        byte[] original = Sample(seed);
        int results = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] content = round == 0 ? original : Mutate(original, random);
            string column = round % 4 == 3 ? $"{random.Next(4)}" : null;
            foreach (Func<IEnumerable<double>> read in Readers(content, column, Settings[round / 3 % Settings.Length], random))
            {
                Exception error = Record.Exception(() => Assert.All(read(), value => Assert.True(double.IsFinite(value))));
                Assert.True(
                    error is null or InputException, error is null or InputException ? null : $"Input {Convert.ToHexString(content)}: {error}");
                results += error is null ? 1 : 0;
            }
        }

        Assert.NotEqual(0, results);
    }

    private static byte[] Sample(int seed) => (seed - Texts.Length) switch
    {
        0 => SampleFiles.Npy("(2, 2)", 1, 0.5, 0.5, 1),
        1 => SampleFiles.Npy(">i2", "(2,)", true, [0, 1, 0, 2], version: 3),
        2 => SampleFiles.Gzip(Encoding.UTF8.GetBytes(Texts[0])),
        3 => Encoding.Unicode.GetBytes("\uFEFF" + Texts[2]),
        4 => SampleFiles.Workbook(("Data", "lag,acf\n0,1\n1,0.5")),
        5 => SampleFiles.OldWorkbook(1, 0.5),
        6 => Convert.FromHexString("0000803F0000003F0000803F"),
        7 => SampleFiles.Zip(("a.csv", Texts[3])),
        8 => Convert.FromBase64String(SampleFiles.Bzip2),
        9 => Convert.FromBase64String(SampleFiles.Xz),
        10 => Convert.FromBase64String(SampleFiles.Zstd),
        _ => Encoding.UTF8.GetBytes(Texts[seed]),
    };

    private static Func<IEnumerable<double>>[] Readers(byte[] content, string column, InputOptions options, Random random)
    {
        var input = new Piped(content) { Settings = options };
        return
        [
            () => input.Row(column),
            () => input.Series(column, "mean"),
            () => input.Columns(random.Next(1, 4), column).SelectMany(values => values),
            () => input.WithGaps(column) is var series && series.TimeLabel(series.Values.Length + 1) != "" ? [series.Time(0)] : [double.NaN],
            () => input.Correlations(drop: random.Next(2) == 0).Values.ToArray(),
            () => input.Map(cmPerMb: random.Next(4) == 0 ? 1 : null, column: column).Chromosomes.SelectMany(chromosome => chromosome.Morgans),
            () => input.PValues(column).PValues.Where(p => !double.IsNaN(p)),
            () => RowArgument.Parse(Encoding.UTF8.GetString(content), 100),
        ];
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 9), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3 or 4:
                    bytes.RemoveRange(at, length);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
