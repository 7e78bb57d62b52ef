using System.Text;

namespace Toeplitz.Cli.Output;

/// <summary>Keeps users' text from acting on a terminal or from reordering what stands around it.</summary>
internal static class SafeText
{
    /// <summary>Writes each control or direction character as \uXXXX.</summary>
    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (IsUnsafe(text, i))
            {
                (escaped ??= new StringBuilder().Append(text, 0, i)).Append("\\u").Append(((int)text[i]).ToString("X4", null));
            }
            else
            {
                escaped?.Append(text[i]);
            }
        }

        return escaped?.ToString() ?? text;
    }

    private static bool IsUnsafe(string text, int i) => text[i] switch
    {
        < ' ' or (>= '\u007F' and <= '\u009F') => true,
        '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => true,

        // Neither UTF-8 nor XML can hold these.
        >= '\uD800' and <= '\uDBFF' => i + 1 == text.Length || !char.IsLowSurrogate(text[i + 1]),
        >= '\uDC00' and <= '\uDFFF' => i == 0 || !char.IsHighSurrogate(text[i - 1]),
        _ => text[i] >= '\uFFFE',
    };
}
