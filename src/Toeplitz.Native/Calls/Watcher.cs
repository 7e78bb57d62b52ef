namespace Toeplitz.Native.Calls;

/// <summary>
/// The caller's progress callback. R may be touched, and Python sees Ctrl-C, only on the thread that made the call.
/// So long work moves to another thread, and the calling one does nothing but call back at a steady pace.
/// </summary>
internal readonly unsafe struct Watcher(nint callback, nint context)
{
    private const int MillisecondsBetweenCalls = 50;

    public static Watcher None => default;

    public bool IsPresent => callback != 0;

    /// <summary>
    /// A thread costs more than a small problem does, so work on up to <paramref name="brief"/> values is not watched.
    /// </summary>
    public Watcher IfMoreThan(int brief, long length, long count = 1)
    {
        // However short a vector is, it costs about as much as this many values.
        const double Overhead = 16;
        return (length + Overhead) * count > brief + Overhead ? this : None;
    }

    /// <summary>Returns only once the work has stopped, since it uses the caller's arrays.</summary>
    public void Watch(Action work, Func<double> fractionDone, CancellationTokenSource stop)
    {
        var thread = new Thread(work.Invoke) { IsBackground = true };
        thread.Start();
        var report = (delegate* unmanaged<double, nint, int>)callback;
        while (!thread.Join(MillisecondsBetweenCalls))
        {
            if (!stop.IsCancellationRequested && report(fractionDone(), context) != 0)
            {
                stop.Cancel();
            }
        }
    }
}
