#:project ../src/Toeplitz/Toeplitz.csproj
#:property PublishAot=false

using System.Globalization;
using Toeplitz;

// Checks a table of k, p, N and Σ n^k·p^n to 1e-12 of the sum of the terms' magnitudes.
string[] lines = File.ReadAllLines(args[0])[1..];
int failed = 0;
foreach (string line in lines)
{
    double[] cells = Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture));
    double sum = GeometricSums.PowerSum((int)cells[0], cells[1], (long)cells[2]);
    if (!(Math.Abs(sum - cells[3]) <= 1e-12 * GeometricSums.PowerSum((int)cells[0], Math.Abs(cells[1]), (long)cells[2])))
    {
        Console.WriteLine($"FAIL {line}: {sum}");
        failed++;
    }
}

Console.WriteLine($"{lines.Length - failed} passed, {failed} failed");
return failed == 0 && lines.Length > 0 ? 0 : 1;
