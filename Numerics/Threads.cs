using System.Runtime.ExceptionServices;

namespace HybridBem;

/// <summary>The one place where work is spread over cores. Loops never nest: the outermost takes the cores.</summary>
internal static class Threads
{
    /// <summary>The least work, in nanoseconds, that repays waking another thread.</summary>
    private const double WorthSharing = 200_000;

    [ThreadStatic]
    private static bool serial;

    /// <summary>
    /// Calls <paramref name="body"/> once for each index below <paramref name="count"/>, handing them out in order to
    /// whichever thread is free. <paramref name="work"/> is a rough total cost in nanoseconds. If calls throw, the
    /// exception of the lowest index comes out as it is, once every call under way has ended.
    /// </summary>
    public static void For(int count, double work, Action<int> body)
    {
        if (count > 1 && work >= WorthSharing && !serial && Environment.ProcessorCount > 1)
            new Loop(count, body).Run();
        else
            for (var index = 0; index < count; index++)
                body(index);
    }

    /// <summary>Evaluates a function with all of its loops on the calling thread.</summary>
    public static T Serially<T>(Func<T> function)
    {
        var before = serial;
        serial = true;
        try
        {
            return function();
        }
        finally
        {
            serial = before;
        }
    }

    /// <summary>The caller works too, and waits only for indices already taken, so a busy pool can't stall it.</summary>
    private sealed class Loop(int count, Action<int> body) : IThreadPoolWorkItem
    {
        private readonly object gate = new();
        private int taken;
        private int ended;
        private volatile int failedAt = int.MaxValue;
        private ExceptionDispatchInfo? failure;

        public void Run()
        {
            for (var worker = 1; worker < Math.Min(count, Environment.ProcessorCount); worker++)
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            Execute();
            for (var spin = new SpinWait(); spin.Count < 40 && Volatile.Read(ref ended) < count; )
                spin.SpinOnce(sleep1Threshold: -1);
            lock (gate)
                while (Volatile.Read(ref ended) < count)
                    Monitor.Wait(gate);
            failure?.Throw();
        }

        public void Execute()
        {
            serial = true;
            for (int index; (index = Interlocked.Increment(ref taken) - 1) < count; )
            {
                if (index < failedAt)
                    Call(index);
                if (Interlocked.Increment(ref ended) == count)
                    lock (gate)
                        Monitor.Pulse(gate);
            }
            serial = false;
        }

        private void Call(int index)
        {
            try
            {
                body(index);
            }
            catch (Exception exception)
            {
                lock (gate)
                    if (index < failedAt)
                        (failedAt, failure) = (index, ExceptionDispatchInfo.Capture(exception));
            }
        }
    }
}
