using System.Globalization;

namespace Toeplitz.Fitting;

internal enum FamilyShape
{
    Arma,
    Arfima,
    FractionalGaussianNoise,
    Matern,
    Gaussian,
    Fixed,
}

/// <summary>Reads the text form of a family.</summary>
internal static class FamilyText
{
    private const string NuggetMark = "+nugget";

    public static ModelFamily Read(string text)
    {
        string plain = text.Trim().ToLowerInvariant();
        bool hasNugget = plain.EndsWith(NuggetMark, StringComparison.Ordinal);
        string[] parts = (hasNugget ? plain[..^NuggetMark.Length] : plain)
            .Split([':', ','], StringSplitOptions.TrimEntries);
        ModelFamily family = parts switch
        {
            ["arma", var p, var q] => ModelFamily.Arma(Order(p), Order(q)),
            ["arfima"] => ModelFamily.Arfima(),
            ["arfima", var p, var q] => ModelFamily.Arfima(Order(p), Order(q)),
            ["fgn"] => ModelFamily.FractionalGaussianNoise,
            ["matern"] => ModelFamily.Matern(),
            ["matern", var smoothness] => ModelFamily.Matern(Number(smoothness)),
            ["gauss"] => ModelFamily.Gaussian,
            _ => throw NotAFamily(),
        };
        return hasNugget ? family.WithNugget() : family;

        int Order(string item) =>
            int.TryParse(item, NumberStyles.Integer, CultureInfo.InvariantCulture, out int order)
                ? order
                : throw NotAFamily();

        double Number(string item) =>
            double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw NotAFamily();

        FormatException NotAFamily() => new(
            $"{Wording.Quote(text)} is not a family. Write arma:P,Q, arfima, arfima:P,Q, fgn, matern, matern:NU or "
            + "gauss, perhaps followed by +nugget. P and Q count the AR and MA coefficients: AR(1) is arma:1,0.");
    }
}
