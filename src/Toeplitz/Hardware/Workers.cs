using System.Runtime.ExceptionServices;

namespace Toeplitz.Hardware;

/// <summary>Shares independent jobs between the caller and pool threads. No result may depend on who runs a job.</summary>
internal sealed class Workers : IThreadPoolWorkItem
{
    [ThreadStatic]
    private static bool _insideJob;

    private readonly Action<int> _job;
    private readonly int _count;
    private readonly TaskCompletionSource _finished = new();
    private int _started;
    private int _unfinished;
    private ExceptionDispatchInfo? _failure;

    private Workers(int count, Action<int> job) => (_count, _unfinished, _job) = (count, count, job);

    /// <summary>The threads in use. Only tests and benchmarks change it; users set DOTNET_PROCESSOR_COUNT.</summary>
    public static int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>The threads that a call from here would get: jobs do not share out their own work again.</summary>
    public static int Available => _insideJob ? 1 : Threads;

    /// <summary>Runs jobs 0 to count − 1, and rethrows the first failure once all have stopped.</summary>
    public static void For(int count, Action<int> job, bool worthThreads = true)
    {
        int threads = worthThreads ? Math.Min(count, Available) : 1;
        if (threads <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                job(i);
            }

            return;
        }

        var workers = new Workers(count, job);
        for (int i = 1; i < threads; i++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(workers, preferLocal: false);
        }

        workers.Execute();
        workers.WaitForOthers();
        workers._failure?.Throw();
    }

    /// <summary>Covers 0 to count − 1 with ranges (start, end) that begin at multiples of <paramref name="grain"/>.</summary>
    public static void ForRanges(int count, int grain, Action<int, int> job, bool worthThreads = true)
    {
        const int RangesPerThread = 4;
        if (!worthThreads || count <= grain || Available == 1)
        {
            job(0, count);
            return;
        }

        int size = Simd.RoundUp((count - 1) / (RangesPerThread * Threads) + 1, grain);
        For((count - 1) / size + 1, i => job(i * size, (int)Math.Min(count, (i + 1L) * size)));
    }

    public void Execute()
    {
        _insideJob = true;
        for (int i; (i = Interlocked.Increment(ref _started) - 1) < _count;)
        {
            try
            {
                if (_failure is null)
                {
                    _job(i);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            }

            if (Interlocked.Decrement(ref _unfinished) == 0)
            {
                _finished.SetResult();
            }
        }

        _insideJob = false;
    }

    // The last job usually ends within microseconds, which is less than a sleep costs.
    private void WaitForOthers()
    {
        const int SpinsBeforeSleep = 4000;
        for (int spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref _unfinished) > 0; spin++)
        {
            Thread.SpinWait(1);
        }

        if (Volatile.Read(ref _unfinished) > 0)
        {
            _finished.Task.Wait();
        }
    }
}
