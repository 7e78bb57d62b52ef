using System.Globalization;

namespace Toeplitz.Matrices;

/// <summary>Reads the text form of a correlation model.</summary>
internal readonly struct ModelText(string text)
{
    private const string NuggetMark = "+nugget:";
    private const string Forms = "ar1:RHO, equi:RHO, fgn:H, matern:NU,L, gauss:L, sinc:W, arma:AR/MA or arfima:D/AR/MA";

    public CorrelationModel Read()
    {
        string plain = text.Replace('−', '-').ToLowerInvariant();
        int nugget = plain.LastIndexOf(NuggetMark, StringComparison.Ordinal);
        if (nugget < 0)
        {
            return WithoutNugget(plain);
        }

        return WithoutNugget(plain[..nugget]).WithNugget(Number(plain[(nugget + NuggetMark.Length)..]));
    }

    private CorrelationModel WithoutNugget(string plain)
    {
        string[] parts = plain.Split(':', StringSplitOptions.TrimEntries);
        string[][] lists = parts is [_, { Length: > 0 } values]
            ? Array.ConvertAll(values.Split('/', StringSplitOptions.TrimEntries), Items)
            : [];
        return (parts[0], lists) switch
        {
            ("ar1", [[var rho]]) => CorrelationModel.Ar1(Number(rho)),
            ("equi", [[var rho]]) => CorrelationModel.Equicorrelation(Number(rho)),
            ("fgn", [[var hurst]]) => CorrelationModel.FractionalGaussianNoise(Number(hurst)),
            ("matern", [[var smoothness, var length]]) => CorrelationModel.Matern(Number(smoothness), Number(length)),
            ("gauss", [[var length]]) => CorrelationModel.Gaussian(Number(length)),
            ("sinc", [[var bandwidth]]) => CorrelationModel.Sinc(Number(bandwidth)),
            ("arma", { Length: 1 or 2 }) => CorrelationModel.Arma(Numbers(lists, 0), Numbers(lists, 1)),
            ("arfima", [[var d], ..] and { Length: <= 3 }) =>
                CorrelationModel.Arfima(Number(d), Numbers(lists, 1), Numbers(lists, 2)),
            _ => throw new FormatException(
                $"'{text}' is not a model. Write {Forms}, perhaps followed by +nugget:S, "
                + "with a point as the decimal mark."),
        };
    }

    private static string[] Items(string list) => list.Length == 0 ? [] : list.Split(',');

    private double[] Numbers(string[][] lists, int index) =>
        index < lists.Length ? Array.ConvertAll(lists[index], Number) : [];

    private double Number(string item) =>
        double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new FormatException($"'{item}' in the model '{text}' is not a number.");
}
