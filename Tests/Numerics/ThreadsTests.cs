namespace HybridBem.Tests;

public class ThreadsTests
{
    private const double Heavy = 1e9;

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(10_000)]
    public void Every_index_is_visited_once(int count)
    {
        var visits = new int[count];
        Threads.For(count, Heavy, index => Interlocked.Increment(ref visits[index]));
        Assert.Equal(Enumerable.Repeat(1, count), visits);
    }

    [Fact]
    public void Light_nested_and_serial_loops_stay_on_their_thread()
    {
        Assert.True(StaysOnThread(work: 1000));
        Assert.True(Threads.Serially(() => StaysOnThread(Heavy)));
        Threads.For(2, Heavy, _ => Assert.True(StaysOnThread(Heavy)));
    }

    [Fact]
    public void The_exception_of_the_lowest_index_comes_out_unwrapped()
    {
        static void Fail(int index)
        {
            Thread.Sleep(index == 3 ? 20 : 0);
            if (index >= 3)
                throw index == 3 ? new OperationCanceledException() : new InvalidOperationException();
        }
        Assert.Throws<OperationCanceledException>(() => Threads.For(100, Heavy, Fail));
    }

    [Fact]
    public void Two_jobs_side_by_side_each_do_all_of_their_loops()
    {
        var visits = new int[2, 1000];
        for (var round = 0; round < 200; round++)
            Threads.Both(() => Visit(0, 1000), () => Visit(1, 5 * round));
        Assert.All(Enumerable.Range(0, 1000), i => Assert.Equal((200, 199 - i / 5), (visits[0, i], visits[1, i])));

        void Visit(int job, int count) => Threads.For(count, Heavy, i => Interlocked.Increment(ref visits[job, i]));
    }

    [Fact]
    public void The_exception_of_either_job_comes_out()
    {
        static void Fail() => throw new InvalidOperationException();
        Assert.Throws<InvalidOperationException>(() => Threads.Both(Fail, () => { }));
        Assert.Throws<InvalidOperationException>(() => Threads.Both(() => Thread.Sleep(20), Fail));
    }

    private static bool StaysOnThread(double work)
    {
        var threads = new int[10];
        Threads.For(threads.Length, work, index =>
        {
            Thread.Sleep(1);
            threads[index] = Environment.CurrentManagedThreadId;
        });
        return threads.All(thread => thread == Environment.CurrentManagedThreadId);
    }
}
