namespace Toeplitz.Tests.Support;

/// <summary>Rows that are indefinite, singular, clustered or badly scaled.</summary>
internal static class HardRows
{
    public static IEnumerable<(string Name, double[] Row)> OfSize(int size)
    {
        double[] noise = Reference.Noise(size, size);
        yield return ("random", noise);
        yield return ("huge", [.. noise.Select(value => value * 1e200)]);
        yield return ("tiny", [.. noise.Select(value => value * 1e-200)]);
        yield return ("prolate", Reference.Row(size, m => m == 0 ? 0.4 : double.SinPi(0.4 * m) / (Math.PI * m)));
        yield return ("two tones", Reference.Row(size, m => Math.Cos(0.3 * m) + Math.Cos(0.31 * m)));
        yield return ("one far diagonal", Reference.Row(size, m => m == size * 2 / 5 ? 1 : 0));
        yield return ("corner", Reference.Row(size, m => m == size - 1 ? 1 : 0));
        yield return ("growing", Reference.Row(size, m => m));
        yield return ("near identity", Reference.Row(size, m => m == 0 ? 1 : 1e-13 * noise[m]));
        yield return ("banded", Reference.Row(size, m => m < 3 ? 3 - m : 0));
        yield return ("nearly exponential", Reference.Row(size, m => Math.Pow(0.9, m) + (m == 5 ? 1e-9 : 0)));
        foreach (string model in (string[])["fgn:0.8", "fgn:0.1", "gauss:20", "matern:2.5,30"])
        {
            yield return (model, Reference.Model(model, size).FirstRow.ToArray());
        }
    }

    /// <summary>By Math.NET, on a copy scaled to suit it.</summary>
    public static double[] Eigenvalues(double[] row)
    {
        double unit = Math.Max(row.MaxAbs(), 1e-300);
        return [.. Reference.Eigenvalues(Reference.Toeplitz(row) / unit).Select(value => value * unit)];
    }
}
