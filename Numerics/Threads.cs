using System.Runtime.ExceptionServices;

namespace HybridBem;

/// <summary>The one place where work is spread over cores. Loops never nest: the outermost takes the cores.</summary>
internal static class Threads
{
    /// <summary>The least work, in nanoseconds, that repays waking another thread.</summary>
    private const double WorthSharing = 200_000;

    [ThreadStatic]
    private static bool serial;

    /// <summary>The job that runs beside this thread's, and whose core its loops must do without until that ends.</summary>
    [ThreadStatic]
    private static Sideline? sideline;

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

    /// <summary>
    /// Does two jobs at once, the lesser on one thread. The greater keeps its loops, and that thread joins them when it is
    /// free. So neither core waits through the serial parts of a job.
    /// </summary>
    public static void Both(Action greater, Action lesser)
    {
        if (serial || sideline is not null || Environment.ProcessorCount == 1)
        {
            lesser();
            greater();
            return;
        }
        var side = sideline = new Sideline(lesser);
        ThreadPool.UnsafeQueueUserWorkItem(side, preferLocal: false);
        try
        {
            greater();
        }
        finally
        {
            sideline = null;
            side.Job.Finish();
        }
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

    private sealed class Sideline(Action job) : IThreadPoolWorkItem
    {
        private readonly Lock gate = new();
        private bool isFree;
        private Loop? waiting;

        public Loop Job { get; } = new(1, _ => job());

        /// <summary>True if its thread is still busy, and will turn to this loop afterwards.</summary>
        public bool Defers(Loop loop)
        {
            lock (gate)
            {
                waiting = loop;
                return !isFree;
            }
        }

        public void Execute()
        {
            Job.Execute();
            Loop? next;
            lock (gate)
                (isFree, next) = (true, waiting);
            next?.Execute();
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
            var first = sideline?.Defers(this) is true ? 2 : 1;
            for (var worker = first; worker < Math.Min(count, Environment.ProcessorCount); worker++)
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            Finish();
        }

        /// <summary>Does what no other thread has taken, and waits for the rest.</summary>
        public void Finish()
        {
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
