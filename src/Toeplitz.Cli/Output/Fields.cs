using System.Collections;

namespace Toeplitz.Cli.Output;

/// <summary>Numbers that are worked out only if a format prints them. Every call after the first must be cheap.</summary>
internal delegate ReadOnlySpan<double> LazyNumbers();

/// <summary>Numbers of which NaN stands for one that is missing, and is written as null.</summary>
internal sealed record NumbersWithGaps(double[] Values);

/// <summary>A named value: its JSON key, and its label in the text, if the text shows it.</summary>
internal sealed record Field(string Key, object? Value, string? Label, bool InFull)
{
    /// <summary>What the text shows for the value, if not its usual form.</summary>
    public string? Shown { get; init; }

    public bool IsSingle => Value is string or bool or int or long or double;
}

/// <summary>The members of a JSON object, in order.</summary>
internal sealed class Fields : IEnumerable<Field>
{
    private readonly List<Field> _fields = [];

    /// <summary>A member for each key, with the value at its position.</summary>
    public static Fields Of(string[] keys, Func<int, object> value)
    {
        var fields = new Fields();
        for (int i = 0; i < keys.Length; i++)
        {
            fields.Add(keys[i], value(i));
        }

        return fields;
    }

    /// <summary>
    /// The value is null, a string, bool, int, long or double, a double[], <see cref="LazyNumbers"/>, nested <see cref="Fields"/>,
    /// a <see cref="ResultTable"/> (an object for each row), or an array of any of these. Only single values take a label.
    /// The text rounds a double to six digits unless it is to be shown in full.
    /// </summary>
    public void Add(string key, object? value, string? label = null, bool inFull = false) => _fields.Add(new Field(key, value, label, inFull));

    /// <summary>
    /// A number of which only differences matter, so that the text shows two decimals however large it is.
    /// </summary>
    public void AddFixed(string key, double value, string label) =>
        _fields.Add(
            new Field(key, value, label, InFull: false) { Shown = Prose.Number(Math.Round(value, 2), inFull: true) });

    public Field[] Singles() => [.. _fields.FindAll(field => field.IsSingle)];

    public IEnumerator<Field> GetEnumerator() => _fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
