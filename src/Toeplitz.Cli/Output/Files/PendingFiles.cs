namespace Toeplitz.Cli.Output.Files;

/// <summary>
/// The temporary files of a run, which take their final names all together or not at all. A signal may discard them from another thread.
/// </summary>
internal sealed class PendingFiles : IDisposable
{
    private readonly Lock _gate = new();
    private readonly List<Pending> _files = [];
    private bool _discarded;

    /// <summary>Opens a new file beside the target, with the permissions and owner of the file that it is to replace.</summary>
    public FileStream Create(FileIdentity target)
    {
        lock (_gate)
        {
            string temporary = _discarded ? throw new OperationCanceledException() : NameBeside(target.RealPath);
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Delete, BufferSize = 0 };
            if (target.Exists && !OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = File.GetUnixFileMode(target.RealPath);
            }

            var stream = new FileStream(temporary, options);
            _files.Add(new Pending(temporary, target.RealPath));
            if (!OperatingSystem.IsWindows() && options.UnixCreateMode is { } mode)
            {
                // The umask may have taken bits away. Only root may give a file away, and some file systems have no modes.
                _ = Posix.ChangeOwner(
                    (int)stream.SafeFileHandle.DangerousGetHandle(), Environment.IsPrivilegedProcess ? target.User : -1, target.Group);
                Attempt(() =>
                {
                    if (!OperatingSystem.IsWindows())
                    {
                        File.SetUnixFileMode(stream.SafeFileHandle, mode);
                    }
                });
            }

            return stream;
        }
    }

    /// <summary>Proves that <see cref="Create"/> will work, and leaves nothing behind for a kill to strand.</summary>
    public void Probe(FileIdentity target)
    {
        lock (_gate)
        {
            Create(target).Dispose();
            File.Delete(_files[^1].Temporary);
            _files.RemoveAt(_files.Count - 1);
        }
    }

    public void Commit()
    {
        lock (_gate)
        {
            int done = _discarded ? throw new OperationCanceledException() : 0;
            try
            {
                for (; done < _files.Count; done++)
                {
                    Rename(_files[done], keepEarlier: done + 1 < _files.Count);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                _files.GetRange(0, done).ForEach(file => Attempt(() => Undo(file)));
                throw Destination.CannotWrite(_files[done].Target, error);
            }
        }
    }

    /// <summary>Deletes every temporary file that is left, and refuses new ones.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _discarded = true;
            foreach (Pending file in _files)
            {
                Attempt(() => File.Delete(file.Temporary));
                if (file.Earlier is { } earlier)
                {
                    Attempt(() => File.Delete(earlier));
                }
            }

            _files.Clear();
        }
    }

    private static void Rename(Pending file, bool keepEarlier)
    {
        if (keepEarlier && File.Exists(file.Target))
        {
            file.Earlier = NameBeside(file.Target);
            File.Replace(file.Temporary, file.Target, file.Earlier);
        }
        else
        {
            File.Move(file.Temporary, file.Target, overwrite: true);
        }
    }

    private static void Undo(Pending file)
    {
        if (file.Earlier is { } earlier)
        {
            // If this fails too, the only copy must not be deleted.
            file.Earlier = null;
            File.Move(earlier, file.Target, overwrite: true);
        }
        else
        {
            File.Delete(file.Target);
        }
    }

    private static string NameBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".toeplitz-{Path.GetRandomFileName()}.tmp");

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Tidying up must not hide the outcome of the run.
        }
    }

    private sealed class Pending(string temporary, string target)
    {
        public string Temporary => temporary;

        public string Target => target;

        /// <summary>A second name for the replaced file, kept until every rename has worked.</summary>
        public string? Earlier { get; set; }
    }
}
