using System.Runtime.ExceptionServices;
using Toeplitz.Numerics;

namespace Toeplitz.Native.Calls;

/// <summary>
/// One call from C: it runs the work, lets no exception out, and leaves an <see cref="Outcome"/> for its thread.
/// </summary>
internal sealed class Call : IProgress<double>
{
    // The host cannot know of our garbage, and nothing would collect it before the next call.
    private const long MostIdleBytes = 256 << 20;

    private double _fractionDone;

    private Call()
    {
    }

    public Outcome Outcome { get; } = new();

    public CancellationToken Cancellation { get; private set; }

    /// <summary>Null when nobody watches, which spares the library its bookkeeping.</summary>
    public IProgress<double>? Progress => Cancellation.CanBeCanceled ? this : null;

    public static Status Run(Action<Call> work) => Run(Watcher.None, work);

    public static Status Run(Watcher watcher, Action<Call> work)
    {
        try
        {
            WarmHeap.Prepare();
            long allocatedBefore = GC.GetTotalAllocatedBytes();
            var call = new Call();
            Status status = call.Attempt(watcher, work);
            call.Outcome.Publish();
            ReleaseMemory(GC.GetTotalAllocatedBytes() - allocatedBefore);
            return status;
        }
        catch (OutOfMemoryException)
        {
            Outcome.Last = Outcome.OutOfMemory;
            return Status.OutOfMemory;
        }
    }

    public WorkMeter Meter() => new(Progress, Cancellation);

    public void Report(double value) => Volatile.Write(ref _fractionDone, value);

    private static void ReleaseMemory(long allocatedBytes)
    {
        if (allocatedBytes > MostIdleBytes && GC.GetTotalMemory(forceFullCollection: false) > MostIdleBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private Status Attempt(Watcher watcher, Action<Call> work)
    {
        try
        {
            if (watcher.IsPresent)
            {
                RunWatched(watcher, work);
            }
            else
            {
                work(this);
            }

            return Status.Ok;
        }
        catch (Exception error)
        {
            (Status status, string message) = Failure.Of(error);
            Outcome.Fail(message);
            return status;
        }
    }

    private void RunWatched(Watcher watcher, Action<Call> work)
    {
        using var stop = new CancellationTokenSource();
        Cancellation = stop.Token;
        Exception? failure = null;
        watcher.Watch(WorkAndKeepFailure, () => Volatile.Read(ref _fractionDone), stop);

        // Whoever asked to stop expects to hear so, even if the work ended meanwhile.
        Cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        void WorkAndKeepFailure()
        {
            try
            {
                work(this);
            }
            catch (Exception error)
            {
                failure = error;
            }
        }
    }
}
