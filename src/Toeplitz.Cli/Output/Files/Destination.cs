using System.Runtime.InteropServices;
using Toeplitz.Cli.Output.Formats;

namespace Toeplitz.Cli.Output.Files;

/// <summary>A path that the user gave for an output, with its format and the way to write it.</summary>
internal sealed class Destination
{
    private readonly FileIdentity _identity;

    // Devices, pipes and inherited descriptors are written in place: renaming over them would destroy them.
    private readonly bool _isStream;

    private Destination(string option, string name, OutputFormat[] formats, OutputFormat streamFormat)
    {
        (Option, Name) = (option, name);
        _identity = new FileIdentity(name == "-" ? "/dev/stdout" : name);
        IsStandardOutput = name is "-" or "/dev/stdout"
            || (_identity.Exists && !_identity.IsDevice && _identity.IsSameAs(new FileIdentity("/dev/stdout")));
        _isStream = IsStandardOutput || (_identity.Exists && (!_identity.IsRegular || NamesDescriptor(name)));
        string extension = Path.GetExtension(name);
        int known = Array.FindIndex(formats, format => extension.Equals(Extension(format), StringComparison.OrdinalIgnoreCase));
        Format = known >= 0 ? formats[known] : _isStream ? streamFormat
            : throw new OutputException(
                $"{option} {name}: the extension gives the format. End the name in {string.Join(" or ", Array.ConvertAll(formats, Extension))}.");
    }

    public string Option { get; }

    public string Name { get; }

    public OutputFormat Format { get; }

    public bool IsStandardOutput { get; }

    /// <summary>Takes the format from the extension; a device or pipe without one gets <paramref name="streamFormat"/>.</summary>
    public static Destination Of(string option, string name, OutputFormat[] formats, OutputFormat streamFormat)
    {
        if (name.Length == 0 || Path.EndsInDirectorySeparator(name) || Directory.Exists(name))
        {
            throw new OutputException($"{option} needs the name of a file, but \"{name}\" is {(name.Length == 0 ? "empty" : "a folder")}.");
        }

        try
        {
            return new Destination(option, name, formats, streamFormat);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(name, error);
        }
    }

    public static OutputException CannotWrite(string name, Exception error) => new($"{name}: cannot be written. " + error switch
    {
        DirectoryNotFoundException or FileNotFoundException => "The folder does not exist, or takes no new files. Create it, or choose another.",
        UnauthorizedAccessException => "There is no permission to write the file or its folder. Choose another place.",
        PathTooLongException => "The name is too long.",
        ArgumentOutOfRangeException => "It would pass the limit on the size of a file.",

        // On Unix the code is errno, whose text does not name the temporary file.
        { HResult: > 0 } => $"{Marshal.GetPInvokeErrorMessage(error.HResult)}.",
        _ => error.Message,
    });

    /// <summary>Runs a write, and words its failures. A reader that has gone is no failure.</summary>
    public static void Guard(string name, Action write)
    {
        try
        {
            write();
        }
        catch (IOException error) when (error.HResult == Posix.BrokenPipe)
        {
            // The other outputs are still wanted.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The last is how .NET reports a file that has grown too large.
            throw CannotWrite(name, error);
        }
    }

    public bool Overwrites(FileIdentity input) => input.IsRegular && _identity.IsSameAs(input);

    public bool Collides(Destination other) =>
        (IsStandardOutput && other.IsStandardOutput) || (!_identity.IsDevice && _identity.IsSameAs(other._identity));

    /// <summary>Pipes are left alone, since opening one waits for its reader and closing it ends the reader's input.</summary>
    public void RequireWritable(PendingFiles pending) => Guard(Name, () =>
    {
        if (!IsStandardOutput && (_identity.IsRegular || _identity.IsDevice))
        {
            OpenInPlace().Dispose();
        }

        if (!_isStream)
        {
            pending.Probe(_identity);
        }
    });

    public void Write(PendingFiles pending, Action<Stream> write) => Guard(Name, () =>
    {
        using FileStream stream = _isStream ? OpenInPlace() : pending.Create(_identity);
        if (_isStream && _identity.IsRegular)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        write(stream);
    });

    private static string Extension(OutputFormat format) => format switch
    {
        OutputFormat.Csv => ".csv",
        OutputFormat.Json => ".json",
        OutputFormat.Npy => ".npy",
        _ => ".svg",
    };

    private static bool NamesDescriptor(string name) =>
        name == "/dev/stderr" || name.StartsWith("/dev/fd/", StringComparison.Ordinal) || name.StartsWith("/proc/self/fd/", StringComparison.Ordinal);

    private FileStream OpenInPlace() =>
        new(_isStream ? Name : _identity.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
