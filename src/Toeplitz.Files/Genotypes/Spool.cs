namespace Toeplitz.Files.Genotypes;

/// <summary>
/// Bytes that are written once and then read in any order: in memory while they are few, and then in a temporary file.
/// </summary>
internal sealed class Spool(GenotypeInput input, int memoryBytes = 32 << 20) : IDisposable
{
    private MemoryStream _memory = new();
    private FileStream? _file;

    public long Length { get; private set; }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (_file is null && Length + bytes.Length > memoryBytes)
            {
                _file = CreateFile();
                _memory.WriteTo(_file);
                _memory = new MemoryStream();
            }

            (_file ?? (Stream)_memory).Write(bytes);
            Length += bytes.Length;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw Failure(error);
        }
    }

    /// <summary>Fills the buffer from an offset and returns its length. Several threads may call it at once.</summary>
    public int Read(Span<byte> buffer, long offset)
    {
        if (_file is null)
        {
            _memory.GetBuffer().AsSpan((int)offset, buffer.Length).CopyTo(buffer);
            return buffer.Length;
        }

        try
        {
            return RandomAccess.Read(_file.SafeFileHandle, buffer, offset) == buffer.Length
                ? buffer.Length
                : throw new EndOfStreamException();
        }
        catch (IOException error)
        {
            throw Failure(error);
        }
    }

    public void Dispose() => _file?.Dispose();

    private static FileStream CreateFile()
    {
        // The runtime makes it for this user alone, as genotypes deserve.
        string path = Path.GetTempFileName();
        bool isWindows = OperatingSystem.IsWindows();
        FileOptions options = isWindows ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0, options);
        if (!isWindows)
        {
            // Without a name it goes with the process, however that ends.
            File.Delete(path);
        }

        return file;
    }

    private InputException Failure(Exception error) => input.Error(
        $"reading this by variant needs a temporary file in {Path.GetTempPath()}, which failed: "
        + $"{Wording.Shorten(error.Message, 200)} Set TMPDIR to a folder with room, or give a .bed or a VCF.");
}
