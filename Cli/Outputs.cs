using System.Globalization;

namespace HybridBem;

/// <summary>Settles where each export of each problem goes, and checks that it can, before anything is solved.</summary>
internal static class Outputs
{
    public const string SweepCsv = "--sweep-csv";

    private const string Placeholder = "{name}";

    /// <summary>The final paths of one result's exports. A sweep's points are numbered from 1, with as many digits each.</summary>
    public static Destination[] Of(Request request, string file, int point) => Array.ConvertAll(request.Exports, to =>
        {
            var digits = request.Points.ToString(CultureInfo.InvariantCulture).Length;
            var number =
                request.Axes.Length == 0 ? "" : "-" + (point + 1).ToString($"D{digits}", CultureInfo.InvariantCulture);
            return to with { Path = PathOf(to.Path, NameOf(file) + number, $"{to.Export.Subject}.{to.Export.Format}") };
        });

    /// <summary>Where the rows of a file's sweep go, if anywhere.</summary>
    public static string? OfSweep(Request request, string file) =>
        request.SweepCsv is { } path ? PathOf(path, NameOf(file), "sweep.csv") : null;

    public static void Check(Request request, List<string> mistakes)
    {
        if (request.Exports.Length == 0 && request.SweepCsv is null)
            return;
        var names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var (inputs, taken) = (request.Files.Select(Paths.Resolved).ToHashSet(names), new HashSet<string>(names));
        foreach (var (option, format, path) in request.Files.SelectMany(file => All(request, file)))
        {
            var target = Paths.Resolved(path);
            var mistake =
                path is "" or ['-', ..] ? $"Give it a file's path, such as result.{format}."
                : inputs.Contains(target) ? "That is one of the problem files. Choose another path."
                // A forgotten path makes the option take the first of the problem files.
                : Path.GetExtension(path).ToLowerInvariant() is var extension
                && (extension == ".json" || (Input.Extensions.Contains(extension) && File.Exists(target)))
                    ? $"That looks like a problem file. Give a path that ends in .{format}."
                : !taken.Add(target) && Paths.DescriptorOf(target) is null
                    ? $"Two outputs would go there. Give each its own path: a folder, or one with {Placeholder}, for a sweep or for problem files of different names."
                : Files.WhyUnwritable(path);
            if (mistake is not null)
                mistakes.Add($"{option} {path}: {mistake}");
        }
    }

    /// <summary>A warning if the path ends as files of another format do; else null.</summary>
    public static string? Misnamed(string path, string format) =>
        Path.GetExtension(path).ToLowerInvariant() is var extension
        && extension != $".{format}"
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
            ? $"{path} is written as {format.ToUpperInvariant()}, whatever its name. End the name in .{format}."
            : null;

    private static IEnumerable<(string Option, string Format, string Path)> All(Request request, string file) =>
        Enumerable
            .Range(0, (int)request.Points)
            .SelectMany(point => Of(request, file, point))
            .Select(to => (to.Export.Option, to.Export.Format, to.Path))
            .Concat(OfSweep(request, file) is { } rows ? [(SweepCsv, "csv", rows)] : []);

    private static string NameOf(string file) => file == "-" ? "stdin" : Path.GetFileNameWithoutExtension(file);

    private static string PathOf(string typed, string name, string ending)
    {
        var path = typed.Replace(Placeholder, name, StringComparison.Ordinal);
        return Path.EndsInDirectorySeparator(path) || Directory.Exists(Paths.Meant(typed))
            ? Path.Join(path, $"{name}-{ending}")
            : path;
    }
}
