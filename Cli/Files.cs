using System.Text;
using LanguageExt;

namespace HybridBem;

/// <summary>Reads problem files, and writes files whole or not at all.</summary>
internal static class Files
{
    /// <summary>True for what the system throws when it won't read or write a path.</summary>
    public static bool IsRefusal(Exception failure) => failure is IOException or UnauthorizedAccessException;

    /// <summary>The problem in a file, or on standard input for "-". No more is read than the limit allows.</summary>
    public static Fin<Problem> Read(string path, Terminal terminal)
    {
        try
        {
            if (path == "")
                return Unreadable("The file's name is empty.");
            using var stream =
                path == "-"
                    ? terminal.OpenInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            if (stream.CanSeek && stream.Length > Limits.FileSize)
                return ProblemJson.TooLarge();
            var (bytes, buffer) = (new MemoryStream(), new byte[1 << 14]);
            for (int count; bytes.Length <= Limits.FileSize && (count = stream.Read(buffer)) > 0; )
                bytes.Write(buffer, 0, count);
            return ProblemJson.Read(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            return Unreadable(
                failure is FileNotFoundException or DirectoryNotFoundException
                    ? "There is no such file. Check the path."
                : Directory.Exists(path) ? $"This is a folder. Name the files in it, as in {Path.Join(path, "*.json")}."
                : $"The file can't be read. {Cause(failure)}"
            );
        }
    }

    /// <summary>Why a file can't be written here, found by trying beside it; null if it can.</summary>
    public static string? WhyUnwritable(string path) =>
        Directory.Exists(path) ? "That is a folder. Choose another path."
        : IsStream(path) ? null
        : Attempt(() =>
        {
            if (File.Exists(path))
                File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            File.Create(Draft(Resolved(path)), 1, FileOptions.DeleteOnClose).Dispose();
        });

    /// <summary>Writes a draft beside the file and renames it over the file. The result is why that failed, or null.</summary>
    public static string? Write(string path, string text, Terminal terminal)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        return Attempt(() =>
            terminal.Whole(() => (IsStream(path) ? (Action<string, byte[]>)Pour : Replace)(path, bytes))
        );
    }

    /// <summary>The full path with every link followed, so that two names for one file compare equal.</summary>
    public static string Resolved(string path) => path == "" ? path : Resolved(Path.GetFullPath(path), links: 40);

    private static string Resolved(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        path = Path.Join(folder = Resolved(folder, links), Path.GetFileName(path));
        return links > 0 && Path.Exists(path) && new FileInfo(path).LinkTarget is { } target
            ? Resolved(Path.GetFullPath(target, folder), links - 1)
            : path;
    }

    /// <summary>A pipe or a device must not be renamed over. .NET tells them only by their length, which is 0.</summary>
    private static bool IsStream(string path) =>
        File.Exists(path) && new FileInfo(Resolved(path)) is { Exists: false } or { Length: 0 };

    private static void Pour(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 0);
        try
        {
            stream.Write(bytes);
        }
        catch (IOException) when (stream.CanSeek && stream.Length > 0)
        {
            stream.SetLength(0); // it was an empty file after all, and stays one
            throw;
        }
    }

    private static void Replace(string path, byte[] bytes)
    {
        var target = Resolved(path);
        var draft = Draft(target);
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string Draft(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".hybridbem-{Path.GetRandomFileName()}");

    private static string? Attempt(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            return $"The file can't be written. {Cause(failure)}";
        }
    }

    private static string Cause(Exception failure) =>
        failure switch
        {
            DirectoryNotFoundException => "Its folder doesn't exist: make it first.",
            UnauthorizedAccessException => "Permission is denied.",
            _ => failure.Message,
        };

    private static Fault Unreadable(string message) => new(FaultKind.Syntax, message);
}
