namespace Toeplitz.Numerics;

/// <summary>A share of a long computation. Advancing it reports the whole's progress and honours cancellation, from any thread.</summary>
internal sealed class WorkMeter
{
    private const double SmallestReport = 0.002;
    private readonly IProgress<double>? progress;
    private readonly CancellationToken cancellation;
    private readonly WorkMeter root;
    private readonly double share;
    private double done;
    private double reported;

    public WorkMeter(IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (this.progress, this.cancellation, root, share) = (progress, cancellation, this, 1);
    }

    private WorkMeter(WorkMeter whole, double share) => (progress, cancellation, root, this.share) = (whole.progress, whole.cancellation, whole.root, share);

    public static WorkMeter None { get; } = new(null, CancellationToken.None);

    public WorkMeter Part(double fraction) => new(this, share * fraction);

    /// <summary>Counts from 0 again, for a fallback after a failed attempt.</summary>
    public WorkMeter Restarted() => new(progress, cancellation);

    /// <param name="fraction">Of this share; 0 only checks for cancellation.</param>
    public void Advance(double fraction)
    {
        cancellation.ThrowIfCancellationRequested();
        if (progress is null)
        {
            return;
        }

        lock (root)
        {
            root.done += share * fraction;
            if (root.done >= root.reported + SmallestReport && root.done < 1)
            {
                progress.Report(root.reported = root.done);
            }
        }
    }

    public T Finish<T>(T result)
    {
        progress?.Report(1);
        return result;
    }
}
