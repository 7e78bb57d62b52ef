namespace Toeplitz.LinearAlgebra;

/// <summary>
/// Reduces a band of width b to a tridiagonal matrix by bulge chasing, from the last row up: 6·b·n² operations. A sweep
/// trims one row and chases its bulge up the band. Sweeps travel in trains, so that each finds its rows in the cache,
/// and trains on different threads follow one another at a distance. Neither changes the result.
/// </summary>
internal sealed class BandToTridiagonal<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int StepsBetweenSweeps = 2;
    private const int MostSweepsInTrain = 16;
    private const int TrainsBetweenChecks = 32;

    // The progress of each train has a cache line to itself.
    private const int CountersPerLine = 16;

    private readonly SymmetricBand<TV> _band;
    private readonly int _bandwidth;
    private readonly int _sweepsInTrain;
    private readonly int _headway;
    private readonly int[] _stepsDone = new int[TrainsBetweenChecks * CountersPerLine];

    private BandToTridiagonal(SymmetricBand<TV> band, int bandwidth)
    {
        _band = band;
        _bandwidth = bandwidth;
        long bytesPerSweep = (long)StepsBetweenSweeps * bandwidth * band.RowBytes;
        _sweepsInTrain = (int)Math.Clamp(Caches.SecondLevelBytes / 2 / bytesPerSweep, 2, MostSweepsInTrain);

        // Threads must not even touch the same rows or columns, and a step reaches two bandwidths and some slack.
        _headway = StepsBetweenSweeps * _sweepsInTrain + 2 + SymmetricBand<TV>.Slack / bandwidth;
    }

    /// <param name="band">With room for twice the bandwidth. It is destroyed.</param>
    /// <param name="size">The rows in use.</param>
    /// <param name="bandwidth">b, at least 2.</param>
    /// <param name="meter">Advanced by 1 in all.</param>
    public static Tridiagonal Reduce(SymmetricBand<TV> band, int size, int bandwidth, WorkMeter meter)
    {
        new BandToTridiagonal<TV>(band, bandwidth).RunTrains(size, meter);
        var result = new Tridiagonal(new double[size], new double[size]);
        for (int i = 0; i < size; i++)
        {
            result.Diagonal[i] = band[i, i];
            result.Left[i] = i == 0 ? 0 : band[i, i - 1];
        }

        return result;
    }

    // The meter may throw, so it is kept out of the trains, on which others wait.
    private void RunTrains(int size, WorkMeter meter)
    {
        int rowsBetweenChecks = TrainsBetweenChecks * _sweepsInTrain;
        for (int row = size - 1; row > 1; row -= rowsBetweenChecks)
        {
            Array.Clear(_stepsDone);
            Workers.For(TrainsBetweenChecks, train => Run(train, row - train * _sweepsInTrain));
            double rowsLeft = Math.Max(0, row - rowsBetweenChecks);
            meter.Advance(((double)row * row - rowsLeft * rowsLeft) / size / size);
        }
    }

    [MethodImpl(Kernel)]
    private void Run(int train, int firstRow)
    {
        int steps = firstRow > 1 ? firstRow / _bandwidth + StepsBetweenSweeps * _sweepsInTrain : 0;
        for (int time = 0; time < steps; time++)
        {
            WaitForTrainAhead(train, time + _headway);
            for (int sweep = 0; sweep < _sweepsInTrain && sweep * StepsBetweenSweeps <= time; sweep++)
            {
                Step(firstRow - sweep, time - sweep * StepsBetweenSweeps);
            }

            Volatile.Write(ref _stepsDone[train * CountersPerLine], time + 1);
        }

        Volatile.Write(ref _stepsDone[train * CountersPerLine], int.MaxValue);
    }

    [MethodImpl(Inline)]
    private void WaitForTrainAhead(int train, int steps)
    {
        SpinWait wait = default;
        while (train > 0 && Volatile.Read(ref _stepsDone[(train - 1) * CountersPerLine]) < steps)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    [MethodImpl(Inline)]
    private void Step(int trimmedRow, int step)
    {
        int last = trimmedRow - 1 - step * _bandwidth;
        if (last > 0)
        {
            int first = Math.Max(0, last - _bandwidth + 1);
            int target = step == 0 ? trimmedRow : last + _bandwidth;
            _band.Annihilate(target, first, last, Math.Max(0, first - _bandwidth));
        }
    }
}

/// <summary>A symmetric tridiagonal matrix; Left[i] joins rows i − 1 and i.</summary>
internal sealed record Tridiagonal(double[] Diagonal, double[] Left);
