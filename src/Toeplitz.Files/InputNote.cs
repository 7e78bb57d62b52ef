namespace Toeplitz.Files;

/// <summary>Something that a reader inferred or left out.</summary>
public sealed class InputNote
{
    internal InputNote(string text, bool isWarning)
    {
        Text = text;
        IsWarning = isWarning;
    }

    /// <summary>A sentence that names the file, and the option that would overrule the reading.</summary>
    public string Text { get; }

    /// <summary>Whether this is a doubt that may change the result.</summary>
    public bool IsWarning { get; }

    /// <summary>The text.</summary>
    public override string ToString() => Text;
}
