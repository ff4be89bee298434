using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis.Tests;

public sealed class WorkersTests
{
    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 5)]
    [InlineData(100, 1)]
    [InlineData(100, 3)]
    public void Each_job_runs_once_even_if_cancelled(int count, int threads)
    {
        int[] runs = new int[count];
        Workers.Run(count, threads, (job, _) => Interlocked.Increment(ref runs[job]), new CancellationToken(true));
        Assert.Equal(Enumerable.Repeat(1, count), runs);
    }

    [Fact]
    public void The_first_failure_stops_the_others_and_comes_out() => Assert.Throws<FormatException>(() =>
        Workers.Run(2, 2, (job, stop) =>
        {
            if (job == 1)
                throw new FormatException();
            stop.WaitHandle.WaitOne();
            stop.ThrowIfCancellationRequested();
        }));
}
