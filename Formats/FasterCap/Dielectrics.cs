namespace HybridBem.Imports;

/// <summary>Works out the permittivity of each face. FasterCap knows no faces, only what lies beside each segment.</summary>
/// <param name="faces">The faces of the segments, and after them of the closing pieces.</param>
/// <param name="segments">The segments, without the closing pieces.</param>
/// <param name="notes">Takes faults and warnings.</param>
internal sealed class Dielectrics(Faces faces, List<Segment> segments, Notes notes)
{
    private readonly (double Permittivity, Segment From)?[] known = new (double, Segment)?[faces.Count];

    /// <summary>The relative permittivity of each face; 0 where there is no field.</summary>
    public double[] Permittivities()
    {
        var hasField = HasField();
        var drawn = faces
            .Borders.Where(border => border.Source < segments.Count)
            .ToLookup(border => segments[border.Source].IsInterface);
        foreach (var (_, source, left, right) in drawn[true].Where(border => hasField[border.Left]))
        {
            Learn(left, segments[source].Left, segments[source]);
            Learn(right, segments[source].Right, segments[source]);
        }
        TakeTopLayer();

        // A conductor's permittivity is surely a face's only if its other side has no field, or is known to have another.
        var told = Array.ConvertAll(known, fact => fact is not null);
        var sides = drawn[false]
            .SelectMany(b =>
                ((int Face, int Other, Segment Segment)[])
                    [(b.Left, b.Right, segments[b.Source]), (b.Right, b.Left, segments[b.Source])]
            )
            .Where(side => hasField[side.Face])
            .ToList();
        foreach (var (face, other, segment) in sides)
            if (!told[face] && (face == other || !hasField[other] || (told[other] && !Agrees(other, segment.Left))))
                Learn(face, segment.Left, segment);
        foreach (var (face, _, segment) in sides)
            known[face] ??= (segment.Left, segment);
        foreach (
            var (face, _, segment) in sides
                .Where(s => !Agrees(s.Face, s.Segment.Left) && !Agrees(s.Other, s.Segment.Left))
                .DistinctBy(s => s.Segment.Included)
        )
            notes.Warn(
                default,
                $"{segment} has the permittivity {segment.Left}, but {known[face]!.Value.From} gives its face {known[face]!.Value.Permittivity}, which holds"
            );
        return [.. known.Select((fact, face) => hasField[face] ? fact?.Permittivity ?? 1 : 0)];
    }

    /// <summary>Faces that interfaces join have a field if they touch two conductors.</summary>
    private bool[] HasField()
    {
        bool IsInterface(Border border) => border.Source >= segments.Count || segments[border.Source].IsInterface;
        var (parts, touched, hasField) = (new DisjointSets(faces.Count), new int?[faces.Count], new bool[faces.Count]);
        foreach (var border in faces.Borders.Where(IsInterface))
            parts.Join(border.Left, border.Right);
        foreach (var (_, source, left, right) in faces.Borders.Where(border => !IsInterface(border)))
        foreach (var part in (ReadOnlySpan<int>)[parts.Find(left), parts.Find(right)])
            hasField[part] |= (touched[part] ??= segments[source].Conductor) != segments[source].Conductor;
        return [.. Enumerable.Range(0, faces.Count).Select(face => hasField[parts.Find(face)])];
    }

    /// <summary>A face that closing left with no interface of its own takes the permittivity of the highest layer beside it.</summary>
    private void TakeTopLayer()
    {
        var closing = faces.Borders.Where(border => border.Source >= segments.Count);
        foreach (var (_, _, left, right) in closing.OrderByDescending(border => border.Shape.To.Y))
            (known[left], known[right]) = (known[left] ?? known[right], known[right] ?? known[left]);
    }

    private bool Agrees(int face, double permittivity) =>
        known[face] is var (given, _)
        && Math.Abs(given - permittivity) < FasterCapSegments.Contrast * Math.Min(given, permittivity);

    private void Learn(int face, double permittivity, Segment segment)
    {
        var (given, from) = known[face] ??= (permittivity, segment);
        if (!Agrees(face, permittivity))
            notes.Refuse(
                FaultKind.Region,
                default,
                $"one face has two permittivities: {given} by {from}, and {permittivity} by {segment}",
                "check the reference points, and that an interface parts the two",
                segment.Shape.From
            );
    }
}
