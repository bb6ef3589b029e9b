namespace HybridBem;

/// <summary>How a run ended.</summary>
internal enum ExitStatus
{
    Solved = 0,
    Bug = 1,
    BadInput = 2,
    NotConverged = 3,
    Interrupted = 130,
    Terminated = 143,
}
