using System.Runtime.InteropServices;
using System.Text;
using Toeplitz.Native.Arguments;

namespace Toeplitz.Native.Commands;

/// <summary>
/// toeplitz_input: the caller's memory, which the readers see as a file. An array is seen as a .npy file.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct MemoryInput
{
    private const long MostBytes = 1L << 47;

    private readonly byte* _name;
    private readonly byte* _data;
    private readonly byte* _type;
    private readonly long _rows;
    private readonly long _columns;
    private readonly long _byColumn;

    /// <summary>Checks the inputs, and returns what opens one by its name, or gives null for any other name.</summary>
    public static Func<string, Stream?> Opener(long count, MemoryInput* inputs)
    {
        var byName = new Dictionary<string, Func<Stream>>();
        foreach (MemoryInput input in new Span<MemoryInput>(inputs, Given.Count(count, inputs, "inputs")))
        {
            string name = Given.Text(input._name, "name of an input");
            if (!byName.TryAdd(name, input.Opener(name)))
            {
                throw new ArgumentException($"Two inputs are named {Wording.Quote(name)}.");
            }
        }

        return name => byName.GetValueOrDefault(name)?.Invoke();
    }

    private static int BytesPerValue(string name, string type) => type switch
    {
        "f8" or "i8" or "u8" => 8,
        "f4" or "i4" or "u4" => 4,
        "i2" or "u2" => 2,
        "i1" or "u1" => 1,
        _ => throw new ArgumentException(
            $"{name}: the type {Wording.Quote(type)} is not known. Give f8, f4, i4 or i1."),
    };

    private Func<Stream> Opener(string name)
    {
        string? type = _type == null ? null : Given.Text(_type).TrimStart('<', '|', '=');
        double bytes = type is null ? _rows : (double)_rows * Math.Max(_columns, 1) * BytesPerValue(name, type);
        if (_rows < 0 || _columns < 0 || bytes > MostBytes)
        {
            throw new ArgumentException($"{name}: no array has {_rows} rows and {_columns} columns.");
        }

        byte* data = bytes > 0 ? Given.Pointer(_data, $"data of {name}") : null;
        byte[] header = type is null ? [] : NpyHeader(type);
        return () => new BorrowedStream(header, data, (long)bytes);
    }

    private byte[] NpyHeader(string type)
    {
        const byte Length = 118;
        string shape = _columns == 0 ? $"{_rows}," : $"{_rows}, {_columns}";
        string fields =
            $"{{'descr': '<{type}', 'fortran_order': {(_byColumn == 0 ? "False" : "True")}, 'shape': ({shape}), }}";
        return [0x93, .. "NUMPY"u8, 1, 0, Length, 0, .. Encoding.ASCII.GetBytes(fields.PadRight(Length - 1) + "\n")];
    }
}
