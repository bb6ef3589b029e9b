namespace HybridBem;

/// <summary>The standard streams, and the gate that every write passes, so that a signal never cuts one short.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Standard output, for results alone.</param>
/// <param name="Error">Standard error.</param>
/// <param name="ShowsProgress">True when a person watches standard error.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool ShowsProgress = false)
{
    /// <summary>How long a signal waits for a write. One to a full pipe might never end.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private int statusLength;

    /// <summary>Prints a result. If that fails the run can't go on, so it throws <see cref="OutputRefusedException"/>.</summary>
    public void Print(string text)
    {
        try
        {
            Whole(() => Output.Write(text));
        }
        catch (Exception failure) when (Files.IsRefusal(failure))
        {
            throw new OutputRefusedException(failure);
        }
    }

    /// <summary>Says something on standard error, if that can be written at all.</summary>
    public void Warn(string message) => Whole(() => Say($"{PlainText.Of(message)}\n"));

    /// <summary>Shows a line that the next write replaces.</summary>
    public void ShowStatus(string status) =>
        Whole(() =>
        {
            statusLength = status.Length;
            Say(status);
        });

    /// <summary>Clears the status line, and runs a write that <see cref="Close"/> will wait for.</summary>
    public void Whole(Action write)
    {
        lock (gate)
        {
            ClearStatus();
            write();
        }
    }

    /// <summary>Waits for a write under way, and lets no other start.</summary>
    public void Close()
    {
        if (gate.TryEnter(Patience))
            ClearStatus();
    }

    private void ClearStatus()
    {
        if (statusLength > 0)
            Say($"\r{new string(' ', statusLength + "^C".Length)}\r");
        statusLength = 0;
    }

    private void Say(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (Exception failure) when (Files.IsRefusal(failure))
        {
            // There is nowhere left to report it. The exit status still tells how the run ended.
        }
    }
}

/// <summary>Standard output can't be written, as on a full disk.</summary>
internal sealed class OutputRefusedException(Exception cause) : IOException(Files.Cause(cause), cause);
