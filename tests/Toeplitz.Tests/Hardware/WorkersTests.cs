using Toeplitz.Hardware;

namespace Toeplitz.Tests.Hardware;

public class WorkersTests
{
    [Fact]
    public void RangesCoverEachIndexOnce() => Gen.Select(Gen.Int[0, 5000], Gen.Int[1, 300], Gen.Int[1, 5]).Holds(given =>
    {
        (int count, int grain, int threads) = given;
        using var machine = new Machine(threads: threads);
        int[] visits = new int[count];
        Workers.ForRanges(count, grain, (start, end) =>
        {
            Assert.Equal(0, start % grain);
            for (int i = start; i < end; i++)
            {
                Interlocked.Increment(ref visits[i]);
            }
        });
        Assert.All(visits, visit => Assert.Equal(1, visit));
    });

    [Fact]
    public void AFailureReachesTheCallerUnwrapped()
    {
        using var machine = new Machine(threads: 4);
        Assert.Throws<OperationCanceledException>(() => Workers.For(100, job => new CancellationToken(job == 57).ThrowIfCancellationRequested()));
    }
}
