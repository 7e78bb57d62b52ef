namespace Toeplitz.Cli.Output;

/// <summary>Words a fraction done as percent and time left: after a second, and then a few times a second.</summary>
internal sealed class ProgressMeter(Action<string> show, TimeProvider clock) : IProgress<double>
{
    private const double QuietSeconds = 1;
    private const double SecondsBetweenUpdates = 0.25;

    private readonly long _start = clock.GetTimestamp();
    private double _due = QuietSeconds;

    public void Report(double value)
    {
        double elapsed = clock.GetElapsedTime(_start).TotalSeconds;
        if (elapsed < _due || !(value > 0))
        {
            return;
        }

        // Two threads may both get here; the cost is one update too many.
        _due = elapsed + SecondsBetweenUpdates;
        double done = Math.Min(value, 1);
        show($"{(int)(100 * done)}% done, about {Duration(elapsed * (1 - done) / done)} left");
    }

    private static string Duration(double seconds) =>
        seconds < 90 ? $"{Math.Ceiling(seconds)} s" : seconds < 90 * 60 ? $"{Math.Round(seconds / 60)} min" : $"{seconds / 3600:F1} h";
}
