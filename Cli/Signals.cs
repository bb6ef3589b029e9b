using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>
/// Lets signals end the tool as they do any Unix program, so that a shell's loop stops at Ctrl-C and a pipeline when
/// its reader has gone. A solve holds nothing but memory: only a write that is under way is waited for.
/// </summary>
internal sealed class Signals : IDisposable
{
    /// <summary>SIGPIPE and SIGXFSZ, which have these numbers on Linux, macOS and the BSDs.</summary>
    private const int BrokenPipe = 13,
        FileTooLarge = 25;

    /// <summary>SIG_DFL and SIG_IGN.</summary>
    private const nint Default = 0,
        Ignore = 1;

    private readonly PosixSignalRegistration interrupt,
        terminate;

    public Signals(Terminal terminal)
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => terminal.Close());
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => terminal.Close());
        if (OperatingSystem.IsWindows())
            return;
        _ = Handle(BrokenPipe, Default); // .NET ignores it, and its console hides the failed write.
        _ = Handle(FileTooLarge, Ignore); // The write then fails, and its draft is removed.
    }

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Handle(int signal, nint handler);
}
