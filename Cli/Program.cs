using System.Runtime.InteropServices;
using HybridBem;

var terminal = new Terminal(
    Console.OpenStandardInput,
    Console.Out,
    Console.Error,
    ShowsProgress: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Stop(ExitStatus.Interrupted));
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop(ExitStatus.Terminated));
return (int)CommandLine.Run(args, terminal);

// A solve holds nothing but memory, so there is no need to wait for it: only for a write that is under way.
void Stop(ExitStatus status)
{
    terminal.Close();
    Environment.Exit((int)status);
}
