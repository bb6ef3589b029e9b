using LanguageExt;

namespace HybridBem;

/// <summary>
/// The drawings that a problem file includes, each read once. Their paths don't depend on the parameters, so after the
/// first reading of the problem nothing here changes, and threads may share it.
/// </summary>
/// <param name="files">Gives the bytes at a path. Null allows none.</param>
internal sealed class IncludedFiles(Func<string, Fin<byte[]>>? files)
{
    private Dictionary<(string Path, string? Layer), (DxfOutline, ImmutableArray<Fault>)>? known;

    /// <summary>The outline on a layer of a DXF file; or an empty one, with the faults.</summary>
    public (DxfOutline Outline, ImmutableArray<Fault> Faults) Outline(string path, string? layer)
    {
        known ??= [];
        if (!known.TryGetValue((path, layer), out var found))
            known[(path, layer)] = found = Bytes(path)
                .Bind(bytes => Dxf.Read(bytes, layer))
                .Match(outline => (outline, []), error => (new DxfOutline(new([]), 0, []), Fault.In(error)));
        return found;
    }

    private Fin<byte[]> Bytes(string path) =>
        files?.Invoke(path.Replace('\\', '/'))
        ?? new Fault(
            FaultKind.Unsupported,
            "a problem given as text or on standard input may read no other file. Give the problem as a file, or in C# pass a function that reads files."
        );
}
