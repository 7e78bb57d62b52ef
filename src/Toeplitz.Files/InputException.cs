namespace Toeplitz.Files;

/// <summary>
/// Input that is faulty, or could be read in two ways. The message gives the place, the cause and the mend.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }

    /// <summary>The limit that the input passed, if that is the cause.</summary>
    internal PassedLimit? Passed { get; init; }
}

/// <summary>A limit that an input passed. The reader knows the number, but only its caller knows where it comes from.</summary>
internal sealed record PassedLimit(string Name, long Limit, string Things)
{
    public InputException Refuse(string advice) => new($"{this}. {advice}") { Passed = this };

    public InputException RefuseForMemory(long bytes) =>
        new($"{this} that fit in {Wording.Bytes(bytes)} of memory. Give a smaller input, or allow more memory.");

    public override string ToString() => $"{Name}: more than the limit of {Wording.Count(Limit)} {Things}";
}
