using System.Text;
using Toeplitz.Cli.Output;

namespace Toeplitz.Native.Calls;

/// <summary>What a call leaves to be fetched: its message, warnings, notes and results.</summary>
internal sealed class Outcome
{
    private static readonly Outcome Silent = new();

    [ThreadStatic]
    private static Outcome? _last;

    private StringBuilder? _warnings;
    private StringBuilder? _notes;
    private Dictionary<ResultFormats, PinnedBytes>? _results;

    /// <summary>Made in advance, for when there is no room even for a message.</summary>
    public static Outcome OutOfMemory { get; } = new() { Message = PinnedBytes.Of("There is no memory left.") };

    /// <summary>Of this thread's last call.</summary>
    public static Outcome Last
    {
        get => _last ?? Silent;
        set => _last = value;
    }

    public PinnedBytes Message { get; private set; } = PinnedBytes.Empty;

    public PinnedBytes Warnings { get; private set; } = PinnedBytes.Empty;

    public PinnedBytes Notes { get; private set; } = PinnedBytes.Empty;

    /// <summary>Null, as the library gives for a sound result, adds nothing.</summary>
    public void Warn(string? text) => AddLine(ref _warnings, text);

    public void Note(string text) => AddLine(ref _notes, text);

    public void Keep(ResultFormats format, ReadOnlySpan<byte> result) =>
        (_results ??= [])[format] = new PinnedBytes(result);

    public PinnedBytes? Result(ResultFormats format) => _results?.GetValueOrDefault(format);

    public void Fail(string message)
    {
        _results = null;
        Message = PinnedBytes.Of(SafeText.Escape(message));
    }

    /// <summary>Ends the call. Fetching then allocates nothing, and so cannot fail.</summary>
    public void Publish()
    {
        Warnings = Pin(_warnings);
        Notes = Pin(_notes);
        Last = this;
    }

    private static PinnedBytes Pin(StringBuilder? lines) =>
        lines is null ? PinnedBytes.Empty : PinnedBytes.Of(lines.ToString());

    private void AddLine(ref StringBuilder? lines, string? text)
    {
        if (text is null)
        {
            return;
        }

        lock (this)
        {
            (lines ??= new StringBuilder()).Append(SafeText.Escape(text)).Append('\n');
        }
    }
}
