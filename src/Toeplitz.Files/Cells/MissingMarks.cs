using System.Text;

namespace Toeplitz.Files.Cells;

/// <summary>
/// The marks that --na adds to the usual ones: words as they are spelled, and numbers by their value.
/// </summary>
internal sealed class MissingMarks
{
    private readonly List<byte[]> _words = [];
    private readonly List<double> _codes = [];

    public MissingMarks(string option, bool hasDecimalCommas)
    {
        // Beside decimal commas, -99,99 is one mark.
        bool isOneNumber = hasDecimalCommas
            && NumberSyntax.TryParsePlain(Encoding.UTF8.GetBytes(option), NumberSyntax.Comma, out _);
        foreach (string mark in Split(option, isOneNumber))
        {
            byte[] text = Encoding.UTF8.GetBytes(mark);
            if (NumberSyntax.TryParse(
                text, mark.Contains(',') ? NumberSyntax.Comma : NumberSyntax.Point, false, out double code))
            {
                // A file in single precision holds the nearest value that it can.
                _codes.AddRange([code, (float)code]);
            }
            else
            {
                _words.Add(text);
            }
        }
    }

    /// <summary>Whether --na says that no other number is a code.</summary>
    public static bool KeepsCodes(string? option) =>
        option is not null && Array.Exists(Split(option, isOneNumber: false), mark => InputOptions.Says(mark, "none"));

    public bool IsWord(ReadOnlySpan<byte> cell)
    {
        foreach (byte[] word in _words)
        {
            if (cell.SequenceEqual(word))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsCode(double value) => _codes.Contains(value);

    private static string[] Split(string option, bool isOneNumber) =>
        option.Split(isOneNumber || option.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries);
}
