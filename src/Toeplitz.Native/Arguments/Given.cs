using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Toeplitz.Native.Arguments;

/// <summary>Checks what C passed before any memory is touched. Messages use the names in toeplitz.h.</summary>
internal static unsafe class Given
{
    public static int Size(long size, [CallerArgumentExpression(nameof(size))] string name = "")
    {
        if (size < 1)
        {
            throw new ArgumentException($"The argument {name} must be at least 1, but it is {size}.");
        }

        Limits.Require(size, Limits.Size, "a matrix or a number of vectors");
        return (int)size;
    }

    public static T* Pointer<T>(T* pointer, [CallerArgumentExpression(nameof(pointer))] string name = "")
        where T : unmanaged =>
        pointer != null ? pointer : throw new ArgumentException($"The argument {name} is a null pointer.");

    public static Span<T> Array<T>(T* values, int length, [CallerArgumentExpression(nameof(values))] string name = "")
        where T : unmanaged =>
        new(Pointer(values, name), length);

    public static string Text(byte* text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        Marshal.PtrToStringUTF8((nint)Pointer(text, name))!;

    /// <summary>The length of a list that may be empty, and then null.</summary>
    public static int Count(long count, void* list, string noun)
    {
        const int Most = 1 << 20;
        if (count is < 0 or > Most)
        {
            throw new ArgumentException(
                $"The number of {noun} must be from 0 to {Wording.Count(Most)}, but it is {count}.");
        }

        if (count > 0 && list == null)
        {
            throw new ArgumentException($"The list of {noun} is a null pointer.");
        }

        return (int)count;
    }

    public static string[] Arguments(long count, byte** arguments)
    {
        string[] texts = new string[Count(count, arguments, "arguments")];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = Text(arguments[i], $"at index {i}");
        }

        return texts;
    }

    public static void Flags(Modes flags, Modes allowed)
    {
        if ((flags & ~allowed) != 0)
        {
            throw new ArgumentException($"This function does not take the flags {(int)(flags & ~allowed)}.");
        }
    }

    /// <summary>Stores an output that the caller may have declined with NULL.</summary>
    public static void SetIfWanted<T>(T* output, T value)
        where T : unmanaged
    {
        if (output != null)
        {
            *output = value;
        }
    }
}
