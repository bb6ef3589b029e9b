using HybridBem.Imports;
using LanguageExt;

namespace HybridBem;

/// <summary>The curves of a DXF drawing, in its own unit of length.</summary>
/// <param name="Shape">The curves, each once, with the ends that nearly met joined.</param>
/// <param name="Snap">
/// 0 if they are closed. Else the <see cref="Problem.Snap"/> that joins their loose ends to those of another layer.
/// </param>
/// <param name="Warnings">What was joined or skipped.</param>
public sealed record DxfOutline(CompoundShape Shape, double Snap, ImmutableArray<string> Warnings)
{
    /// <summary>True when both have the same shape, snap and warnings.</summary>
    public bool Equals(DxfOutline? other) =>
        other is not null && (Shape, Snap).Equals((other.Shape, other.Snap)) && Warnings.SameAs(other.Warnings);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Shape, Snap);

    /// <summary>The first few parts and warnings.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"DxfOutline {{ Shape = {Shape}, Snap = {Snap}, Warnings = {Warnings.Brief()} }}");
}

/// <summary>DXF drawings, text or binary. Arcs, ellipses and splines stay true curves.</summary>
public static class Dxf
{
    /// <summary>The curves that a drawing shows in model space.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="layer">The one layer to read, in any letter case, even if it is off; or null for all that are on.</param>
    /// <param name="snap">Loose ends within this distance are joined, if that is more than 1e-5 of the drawing's size.</param>
    public static Fin<DxfOutline> Read(ReadOnlySpan<byte> bytes, string? layer = null, double snap = 0) =>
        Read(bytes, layer, snap, mustClose: false);

    /// <summary>The closed outlines of a drawing as one solid with no conditions: the section of a bar.</summary>
    /// <inheritdoc cref="Read(ReadOnlySpan{byte}, string, double)" path="/param"/>
    public static Fin<Problem> ReadSection(ReadOnlySpan<byte> bytes, string? layer = null, double snap = 0) =>
        Read(bytes, layer, snap, mustClose: true)
            .Map(outline =>
                Problem.Of() with
                {
                    Solids = [new(outline.Shape, new Material())],
                    Warnings = outline.Warnings,
                }
            );

    private static Fin<DxfOutline> Read(ReadOnlySpan<byte> bytes, string? layer, double snap, bool mustClose)
    {
        if (bytes.Length > Limits.FileSize)
            return ProblemJson.TooLarge();
        var notes = new Notes();
        if (DxfRecords.Of(bytes, notes) is not { } records || DxfDocument.Of(records, notes) is not { } document)
            return notes.Result<DxfOutline>(null);
        var drawing = new DxfPieces(document, layer?.Trim(), notes);
        drawing.Gather();
        return notes.Result(notes.HasFaults ? null : DxfTidying.Of(drawing, snap, mustClose, notes));
    }
}
