namespace HybridBem;

/// <summary>Sides gathered into outlines.</summary>
internal static class Outlining
{
    /// <summary>The sets of vertices that some sides join.</summary>
    public static DisjointSets Joined(Geometry geometry, IEnumerable<Side> sides)
    {
        var outlines = new DisjointSets(geometry.Vertices.Length);
        foreach (var side in sides)
            outlines.Join(geometry.Edges[side.Edge].From, geometry.Edges[side.Edge].To);
        return outlines;
    }

    /// <summary>The area on the left of some curves: negative round a hole. An open outline is closed by its chord.</summary>
    public static double Area(IReadOnlyList<Curve> curves)
    {
        var starts = curves.Select(curve => curve.From);
        var origin = starts.Except(curves.Select(curve => curve.To)).Concat(starts).First();
        return curves.Sum(curve => (curve.From - origin).Cross(curve.To - curve.From) / 2 + new Course(curve).Bulge);
    }
}
