using HybridBem;

// On Unix a lock is advice between programs that agree on it. .NET would refuse a file that another has locked.
AppContext.SetSwitch("System.IO.DisableFileLocking", true);
var terminal = new Terminal(
    Console.OpenStandardInput,
    Console.Out,
    Console.Error,
    ShowsProgress: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
);
using var signals = new Signals(terminal);
return (int)CommandLine.Run(args, terminal);
