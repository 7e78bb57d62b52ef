using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Toeplitz.Files.Bytes;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Formats;

/// <summary>The header of a NumPy .npy file, versions 1 to 3, for an array of real numbers with at most two dimensions.</summary>
internal sealed class NpyHeader
{
    private const int LongestHeader = 1 << 16;

    private readonly string _name;
    private readonly string _dictionary;

    public NpyHeader(ByteSource source)
    {
        _name = source.Name;
        _dictionary = ReadDictionary(source).Replace('"', '\'').Replace(" ", "");
        string type = Entry("'descr':'", '\'') ?? (_dictionary.Contains("'descr':[", StringComparison.Ordinal) ? "structured" : throw Damaged());
        string code = type.TrimStart('<', '>', '|', '=');
        if (code is not ("f2" or "f4" or "f8" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8" or "b1"))
        {
            string what = code.StartsWith('O') ? "pickled objects" : code.StartsWith('c') ? "complex numbers" : $"the type {Wording.Quote(type)}";
            throw new InputException(
                $"{_name}: the array holds {what}. Save real floats or integers, as with numpy.save(file, array.astype(float)).");
        }

        Kind = code[0];
        ItemBytes = code[1] - '0';
        IsSwapped = type[0] == (BitConverter.IsLittleEndian ? '>' : '<');
        IsColumnMajor = _dictionary.Contains("'fortran_order':True", StringComparison.Ordinal);
        if (!IsColumnMajor && !_dictionary.Contains("'fortran_order':False", StringComparison.Ordinal))
        {
            throw Damaged();
        }

        string shape = Entry("'shape':(", ')') ?? throw Damaged();
        string[] lengths = shape.Split(',', StringSplitOptions.RemoveEmptyEntries);
        if (lengths.Length > 2)
        {
            throw new InputException($"{_name}: the array has the shape ({Wording.Shorten(shape, 40)}). Save one with one or two dimensions.");
        }

        Rows = lengths.Length > 0 ? ParseLength(lengths[0]) : 1;
        Columns = lengths.Length > 1 ? ParseLength(lengths[1]) : 1;
    }

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>NumPy's letter for the type: f, i, u or b.</summary>
    public char Kind { get; }

    public int ItemBytes { get; }

    /// <summary>Whether the byte order is not this machine's.</summary>
    public bool IsSwapped { get; }

    public bool IsColumnMajor { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Turns stored items into doubles. It may change their bytes.</summary>
    public void Convert(Span<byte> raw, Span<double> values)
    {
        for (int i = 0; IsSwapped && i < values.Length; i++)
        {
            raw.Slice(i * ItemBytes, ItemBytes).Reverse();
        }

        Action<ReadOnlySpan<byte>, Span<double>> widen = (Kind, ItemBytes) switch
        {
            ('f', 8) => Widen<double>,
            ('f', 4) => Widen<float>,
            ('f', _) => Widen<Half>,
            ('i', 8) => Widen<long>,
            ('i', 4) => Widen<int>,
            ('i', 2) => Widen<short>,
            ('i', _) => Widen<sbyte>,
            (_, 8) => Widen<ulong>,
            (_, 4) => Widen<uint>,
            (_, 2) => Widen<ushort>,
            _ => Widen<byte>,
        };
        widen(raw, values);
    }

    [MethodImpl(Compile.JitKernel)]
    private static void Widen<T>(ReadOnlySpan<byte> raw, Span<double> values)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> items = MemoryMarshal.Cast<byte, T>(raw)[..values.Length];
        for (int i = 0; i < items.Length; i++)
        {
            values[i] = double.CreateTruncating(items[i]);
        }
    }

    private string ReadDictionary(ByteSource source)
    {
        byte[] start = new byte[12];
        if (source.Fill(start.AsSpan(0, 10)) < 10 || start[6] is < 1 or > 3 || (start[6] > 1 && source.Fill(start.AsSpan(10)) < 2))
        {
            throw Damaged();
        }

        uint length = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(8));
        byte[] text = length <= LongestHeader ? new byte[length] : throw Damaged();
        return source.Fill(text) == length ? Encoding.UTF8.GetString(text) : throw Damaged();
    }

    private string? Entry(string opening, char closing)
    {
        int start = _dictionary.IndexOf(opening, StringComparison.Ordinal);
        int end = start < 0 ? -1 : _dictionary.IndexOf(closing, start + opening.Length);
        return end < 0 ? null : _dictionary[(start + opening.Length)..end];
    }

    // Python 2 wrote long integers with an L.
    private int ParseLength(string text) =>
        !double.TryParse(text.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out double length) || double.IsNaN(length)
            ? throw Damaged()
        : length is >= 0 and <= InputLimits.MaxValues ? (int)length : throw InputLimits.TooMany(_name, InputLimits.MaxValues);

    private InputException Damaged() => new($"{_name}: the .npy header is damaged or of an unknown version. Save the array again with numpy.save.");
}
