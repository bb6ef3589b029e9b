using System.Text;
using LanguageExt;

namespace HybridBem;

/// <summary>Reads files, and writes them whole or not at all.</summary>
internal static class Files
{
    /// <summary>True for what the system throws when it won't read or write a path. A limit on size comes as a bad length.</summary>
    public static bool IsRefusal(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    /// <summary>The bytes of a file, or of standard input for "-".</summary>
    public static Fin<byte[]> Read(string path, Terminal terminal) =>
        path == ""
            ? Unreadable("The file's name is empty.")
            : Read(path, path == "-" ? terminal.OpenInput : () => Open(Paths.Meant(path)));

    /// <summary>The bytes of a file that a problem names. A pipe or a device has none, so that no problem can make us wait.</summary>
    public static Fin<byte[]> Included(string folder, string path) =>
        path == "" || path.Contains('\0', StringComparison.Ordinal)
            ? Unreadable("That is no file's name.")
            : Read(path, () =>
                Paths.Beside(folder, path) is var found && MayBeStream(found) ? Stream.Null : Open(found)
            );

    /// <summary>False for a pipe, a device or an open descriptor.</summary>
    public static bool IsOnDisk(string path) => !MayBeStream(Paths.Resolved(path));

    /// <summary>Why a file can't be written here, found by trying beside it; null if it can.</summary>
    public static string? WhyUnwritable(string path) =>
        Paths.Resolved(path) is var target && Directory.Exists(target) ? "That is a folder. Choose another path."
        : MayBeStream(target) ? null
        : Attempt(() =>
        {
            if (File.Exists(target))
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            File.Create(Draft(target), 1, FileOptions.DeleteOnClose).Dispose();
        });

    /// <summary>Writes a draft beside the file and renames it over the file. The result is why that failed, or null.</summary>
    public static string? Write(string path, string text, Terminal terminal) =>
        Attempt(() =>
        {
            var target = Paths.Resolved(path);
            if (Paths.DescriptorOf(target) is "1" or "2")
                terminal.Whole(() => (target[^1] == '1' ? terminal.Output : terminal.Error).Write(text));
            else if (
                Encoding.UTF8.GetBytes(text) is var bytes
                && !(MayBeStream(target) && Poured(target, bytes, terminal))
            )
                terminal.Whole(() => Replace(target, bytes));
        });

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);

    /// <summary>No more is read than the limit allows.</summary>
    private static Fin<byte[]> Read(string path, Func<Stream> open)
    {
        try
        {
            using var stream = open();
            if (stream.CanSeek && stream.Length > Limits.FileSize)
                return ProblemJson.TooLarge();
            var (bytes, buffer) = (new MemoryStream(), new byte[1 << 14]);
            for (int count; bytes.Length <= Limits.FileSize && (count = stream.Read(buffer)) > 0; )
                bytes.Write(buffer, 0, count);
            return bytes.Length > Limits.FileSize ? ProblemJson.TooLarge() : bytes.ToArray();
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

    /// <summary>Until it is opened, .NET tells a pipe or a device only by its length, which is 0.</summary>
    private static bool MayBeStream(string resolved) =>
        Paths.DescriptorOf(resolved) is not null || new FileInfo(resolved) is { Exists: true, Length: 0 };

    /// <summary>Writes to a pipe, a device or a descriptor, which must not be renamed over. False for a plain empty file.</summary>
    private static bool Poured(string target, byte[] bytes, Terminal terminal)
    {
        using var stream = new FileStream(target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 0);
        // Only a plain file has a length that can be set.
        if (
            Paths.DescriptorOf(target) is null
            && stream.CanSeek
            && Attempt(() => stream.SetLength(stream.Length)) is null
        )
            return false;
        terminal.Whole(() => stream.Write(bytes));
        return true;
    }

    private static void Replace(string target, byte[] bytes)
    {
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

    public static string Cause(Exception failure) =>
        failure switch
        {
            DirectoryNotFoundException => "Its folder doesn't exist: make it first.",
            UnauthorizedAccessException => "Permission is denied.",
            ArgumentOutOfRangeException => "It would pass the system's limit on the size of a file.",
            _ => failure.Message,
        };

    private static Fault Unreadable(string message) => new(FaultKind.Syntax, message);
}
