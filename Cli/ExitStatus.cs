namespace HybridBem;

/// <summary>How a run ended.</summary>
internal enum ExitStatus
{
    Solved = 0,
    Bug = 1,
    BadInput = 2,
    NotConverged = 3,
}

internal static class ExitStatuses
{
    /// <summary>The worse of two: a bug, then bad input, then a tolerance not met.</summary>
    public static ExitStatus Or(this ExitStatus one, ExitStatus other) =>
        one == ExitStatus.Solved || (other != ExitStatus.Solved && other < one) ? other : one;
}
