namespace HybridBem;

/// <summary>Settles where each export of each problem goes, and checks that it can, before anything is solved.</summary>
internal static class Outputs
{
    private const string Placeholder = "{name}";

    /// <summary>For each problem file, its destinations with their final paths.</summary>
    public static Destination[][] Plan(Request request, List<string> mistakes)
    {
        var plan = Array.ConvertAll(request.Files, file =>
            Array.ConvertAll(request.Exports, to => to with { Path = PathOf(to, file) })
        );
        if (request.Exports.Length > 0)
            Check(request, plan, mistakes);
        return plan;
    }

    /// <summary>A warning if the path ends as files of another format do; else null.</summary>
    public static string? Misnamed(Destination to) =>
        Path.GetExtension(to.Path).ToLowerInvariant() is var extension
        && extension != $".{to.Export.Format}"
        && extension
            is ".png"
                or ".jpg"
                or ".jpeg"
                or ".gif"
                or ".bmp"
                or ".webp"
                or ".tif"
                or ".tiff"
                or ".pdf"
                or ".eps"
                or ".xls"
                or ".xlsx"
                or ".svg"
                or ".csv"
            ? $"{to.Path} is written as {to.Export.Format.ToUpperInvariant()}, whatever its name. End the name in .{to.Export.Format}."
            : null;

    private static string PathOf(Destination to, string file)
    {
        var name = file == "-" ? "stdin" : Path.GetFileNameWithoutExtension(file);
        var path = to.Path.Replace(Placeholder, name, StringComparison.Ordinal);
        return Path.EndsInDirectorySeparator(path) || Directory.Exists(to.Path)
            ? Path.Join(path, $"{name}-{to.Export.Subject}.{to.Export.Format}")
            : path;
    }

    private static void Check(Request request, Destination[][] plan, List<string> mistakes)
    {
        var names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var (inputs, taken) = (request.Files.Select(Files.Resolved).ToHashSet(names), new HashSet<string>(names));
        foreach (var (export, path) in plan.SelectMany(destinations => destinations))
        {
            var mistake =
                path is "" or ['-', ..] ? $"Give it a file's path, such as {export.Subject}.{export.Format}."
                : inputs.Contains(Files.Resolved(path)) ? "That is one of the problem files. Choose another path."
                // A forgotten path makes the option take the first of the problem files.
                : path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                    ? $"That looks like a problem file. Give a path that ends in .{export.Format}."
                : !taken.Add(Files.Resolved(path))
                    ? $"Two outputs would go there. Give each its own path: a folder, or one with {Placeholder}, for problem files of different names."
                : Files.WhyUnwritable(path);
            if (mistake is not null)
                mistakes.Add($"{export.Option} {path}: {mistake}");
        }
    }
}
