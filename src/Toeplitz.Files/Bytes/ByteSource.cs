namespace Toeplitz.Files.Bytes;

/// <summary>
/// A forward-only stream whose first bytes can be looked at, so that pipes are recognised as files are.
/// It turns the failures of reading into <see cref="InputException"/>.
/// </summary>
internal sealed class ByteSource : ForwardStream
{
    private const int HeadBytes = 4096;

    private readonly CancellationToken _cancellation;
    private readonly byte[] _head = new byte[HeadBytes];
    private readonly int _headLength;
    private long _position;
    private long _fetched;

    public ByteSource(Stream stream, string name, CancellationToken cancellation)
        : base(stream)
    {
        _cancellation = cancellation;
        Name = name;
        try
        {
            for (int read = 1; read > 0 && _headLength < HeadBytes; _headLength += read)
            {
                read = Fetch(_head.AsSpan(_headLength));
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The file as messages name it.</summary>
    public string Name { get; }

    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _headLength);

    /// <summary>The most bytes that are read, which stops a small packed file from unpacking without end.</summary>
    public long Limit { get; set; } = InputLimits.MaxUnpackedBytes;

    /// <summary>Whether <see cref="Peek"/> works, as it does on a plain file and in memory.</summary>
    public bool CanPeek => Inner.CanSeek && Inner.Length >= _fetched;

    /// <summary>The bytes not yet read, or -1 where that cannot be known.</summary>
    public long Remaining => CanPeek ? Inner.Length - Inner.Position + _fetched - _position : -1;

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    /// <summary>Opens a file, or standard input for "-", and unpacks it if it is packed.</summary>
    public static ByteSource Open(string path, InputOptions options) => Unpack(OpenPacked(path, options));

    /// <summary>Opens a file as it is stored.</summary>
    public static ByteSource OpenPacked(string path, InputOptions options)
    {
        string name = path == "-" ? "standard input" : Wording.Shorten(path, 260);
        Stream stream = options.OpenNamed?.Invoke(path)
            ?? (path == "-" ? (options.OpenStandardInput ?? Console.OpenStandardInput)() : OpenFile(path, name));
        return new ByteSource(stream, name, options.Cancellation);
    }

    /// <summary>Returns the unpacked content, or the source itself if it is not packed.</summary>
    public static ByteSource Unpack(ByteSource source) => Packings.Open(source) is { } content
        ? new ByteSource(content, source.Name, source._cancellation) { Limit = source.Limit }
        : source;

    /// <summary>
    /// Copies bytes from an offset to the reading position, which stays put. Returns 0 unless <see cref="CanPeek"/>.
    /// </summary>
    public int Peek(Span<byte> buffer, long offset)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            return CanPeek ? ReadAt(buffer, offset - _fetched + _position) : 0;
        }
        catch (IOException)
        {
            // Reading on reports it.
            return 0;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (_position < _headLength)
        {
            count = Math.Min(buffer.Length, _headLength - (int)_position);
            _head.AsSpan((int)_position, count).CopyTo(buffer);
        }
        else
        {
            count = _headLength < HeadBytes ? 0 : Fetch(buffer);
        }

        _position += count;
        return count;
    }

    /// <summary>Fills the buffer unless the stream ends first, and returns the number of bytes.</summary>
    public int Fill(Span<byte> buffer) => ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

    public ArraySegment<byte> ReadToEnd()
    {
        byte[] bytes = [];
        int length = 0;
        while (length == bytes.Length)
        {
            long needed = length + Math.Max(Remaining, 0);
            if (needed > InputLimits.MaxDocumentBytes)
            {
                throw new InputException(
                    $"{Name}: larger than the limit of {Wording.Bytes(InputLimits.MaxDocumentBytes)} for a file of "
                    + "this format. Save it as .npy or .csv.");
            }

            byte[] larger = InputLimits.Allocate<byte>(
                Name, (int)Math.Min(Math.Max(needed, 2L * length) + HeadBytes, InputLimits.MaxDocumentBytes + 1L));
            Array.Copy(bytes, larger, length);
            bytes = larger;
            length += Fill(bytes.AsSpan(length));
        }

        return new ArraySegment<byte>(bytes, 0, length);
    }

    public MemoryStream ReadIntoMemory()
    {
        ArraySegment<byte> content = ReadToEnd();
        return new MemoryStream(content.Array!, 0, content.Count);
    }

    private static FileStream OpenFile(string path, string name)
    {
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0,
                FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(error switch
            {
                ArgumentException => $"{Wording.Quote(path)} is not a file name. Give a file, or - for standard input.",
                FileNotFoundException or DirectoryNotFoundException => $"{name}: no such file. Check the name and the folder.",
                _ when Directory.Exists(path) => $"{name}: this is a folder. Give a file in it.",
                UnauthorizedAccessException => $"{name}: no permission to read the file.",
                _ => $"{name}: cannot be opened. {Wording.Shorten(error.Message, 200)}",
            });
        }
    }

    private int ReadAt(Span<byte> buffer, long offset)
    {
        if (Inner is FileStream file)
        {
            return RandomAccess.Read(file.SafeFileHandle, buffer, file.Position + offset);
        }

        lock (_head)
        {
            long position = Inner.Position;
            Inner.Position = position + offset;
            int count = Inner.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            Inner.Position = position;
            return count;
        }
    }

    private int Fetch(Span<byte> buffer)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            int count = Inner.Read(buffer);
            _fetched += count;
            return _fetched <= Limit
                ? count
                : throw new InputException(
                    $"{Name}: larger than the limit of {Wording.Bytes(Limit)}, unpacked. Give a smaller input.");
        }
        catch (System.Text.DecoderFallbackException)
        {
            throw new InputException(
                $"{Name}: the text is cut short, or not in the encoding it was read as. "
                + "Name the right one with --encoding.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Name}: cannot be read. {Wording.Shorten(error.Message, 200)}");
        }
    }
}
