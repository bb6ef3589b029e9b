using LanguageExt;

namespace HybridBem;

/// <summary>
/// The drawings that a problem file includes. Each is read from its file once, since paths don't depend on the
/// parameters. Threads may share it.
/// </summary>
/// <param name="files">Gives the bytes at a path. Null allows none.</param>
internal sealed class IncludedFiles(Func<string, Fin<byte[]>>? files)
{
    private readonly Lock gate = new();

    // Made on first use: most files include none, and these types are slow to start.
    private Dictionary<string, Fin<byte[]>>? saved;
    private Dictionary<(string Path, string? Layer, double Snap), (DxfOutline, ImmutableArray<Fault>)>? known;

    /// <summary>The outline on a layer of a DXF file; or an empty one, with the faults.</summary>
    public (DxfOutline Outline, ImmutableArray<Fault> Faults) Outline(string path, string? layer, double snap)
    {
        lock (gate)
        {
            (saved, known) = (saved ?? [], known ?? []);
            if (!saved.TryGetValue(path, out var bytes))
                saved[path] = bytes = Bytes(path);
            if (!known.TryGetValue((path, layer, snap), out var found))
                known[(path, layer, snap)] = found = bytes
                    .Bind(bytes => Dxf.Read(bytes, layer, snap))
                    .Match(outline => (outline, []), error => (new DxfOutline(new([]), 0, []), Fault.In(error)));
            return found;
        }
    }

    private Fin<byte[]> Bytes(string path) =>
        files?.Invoke(path.Replace('\\', '/'))
        ?? new Fault(
            FaultKind.Unsupported,
            "a problem given as text or on standard input may read no other file. Give the problem as a file, or in C# pass a function that reads files."
        );
}
