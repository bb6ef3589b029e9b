namespace HybridBem;

/// <summary>Paths as the system means them. .NET strikes out <c>link/..</c> as text, without following the link.</summary>
internal static class Paths
{
    /// <summary>Linux follows no more links in one path.</summary>
    private const int MostLinks = 40;

    /// <summary>The path to open for this one.</summary>
    public static string Meant(string path) =>
        path.Contains("..", StringComparison.Ordinal) && Path.GetDirectoryName(path) is { Length: > 0 } folder
            ? Path.Join(Resolved(folder), Path.GetFileName(path))
            : path;

    /// <summary>
    /// The full path with every link followed, so that two names for one file compare equal. It stops at an open
    /// descriptor, such as /dev/stdout leads to: the file behind one is not ours to replace.
    /// </summary>
    public static string Resolved(string path)
    {
        if (path == "")
            return path;
        var full = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Environment.CurrentDirectory, path);
        var (at, ahead, links) = (Path.GetPathRoot(full)!, new Stack<string>(Parts(full).Reverse()), 0);
        while (ahead.TryPop(out var part))
        {
            var next =
                part == "." ? at
                : part == ".." ? Path.GetDirectoryName(at) ?? at
                : Path.Join(at, part);
            if (
                (ahead.Count > 0 || DescriptorOf(next) is null)
                && Path.Exists(next)
                && new FileInfo(next).LinkTarget is { } target
                && links++ < MostLinks
            )
            {
                at = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : at;
                foreach (var step in Parts(target).Reverse())
                    ahead.Push(step);
            }
            else
                at = next;
        }
        return at;
    }

    /// <summary>The number of the open descriptor that a resolved path stands for; else null.</summary>
    public static string? DescriptorOf(string resolved) =>
        resolved.Split('/') is ["", "dev", "fd", _] or ["", "proc", _, "fd", _] ? Path.GetFileName(resolved) : null;

    /// <summary>A path from a folder. Where a part isn't there, one that differs only in case serves, as it did on Windows.</summary>
    public static string Beside(string folder, string path) =>
        Parts(path)
            .Aggregate(Path.IsPathRooted(path) ? Path.GetPathRoot(path)! : Resolved(folder), (at, part) =>
                Resolved(
                    Path.Exists(Path.Join(at, part)) || !Directory.Exists(at)
                        ? Path.Join(at, part)
                        : Directory
                            .EnumerateFileSystemEntries(at)
                            .Order(StringComparer.Ordinal)
                            .FirstOrDefault(
                                entry => part.Equals(Path.GetFileName(entry), StringComparison.OrdinalIgnoreCase),
                                Path.Join(at, part)
                            )
                )
            );

    private static string[] Parts(string path) =>
        path[Path.GetPathRoot(path.AsSpan()).Length..]
            .Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
}
