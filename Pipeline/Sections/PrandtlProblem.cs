using LanguageExt;

namespace HybridBem;

/// <summary>
/// The problem for Prandtl's stress function on a drawing. It is 0 on the outer outlines. Each hole is a floating
/// conductor that takes twice its area as flux, so that the warping comes back to itself round it.
/// </summary>
internal static class PrandtlProblem
{
    private const double Source = 2;

    private static readonly ValueCondition Free = new(0);

    public static Fin<Problem> Of(Problem drawing) => Drawn(drawing).Map(Stated);

    /// <summary>The geometry whose solved faces are the bar.</summary>
    private static Fin<Geometry> Drawn(Problem drawing)
    {
        if (!drawing.IsWhole())
            return Geometry.Of(drawing);
        if (drawing.IsAxisymmetric)
            return new Fault(
                FaultKind.Unsupported,
                "A body of revolution is no section of a bar. Remove \"axisymmetric\"."
            );
        var bare = Bare(drawing);
        var geometry = bare is { Solids: [], Regions: [] } ? Enclosed(bare) : Geometry.Of(bare);
        return geometry.Bind<Geometry>(found =>
            found.Faces.Any(face => face.IsUnbounded || face.IsEndless)
                ? new Fault(
                    FaultKind.Unsupported,
                    "The section reaches infinity. Give it a closed outline, with no endless side or unbounded region."
                )
                : found
        );
    }

    /// <summary>The drawing with one material, and with nothing on its boundaries that could be at fault.</summary>
    private static Problem Bare(Problem drawing)
    {
        var isComposite = (drawing with { Outside = null })
            .Materials()
            .Select(region => (region.Conductivity, region.Anisotropy))
            .Distinct()
            .Skip(1)
            .Any();
        return new([
            .. drawing.Boundaries.Select(b =>
                b with
                {
                    Condition = b.Condition is InterfaceCondition or ContactCondition ? new InterfaceCondition() : Free,
                }
            ),
        ])
        {
            Title = drawing.Title,
            Solids =
            [
                .. drawing.Solids.Select(solid => solid.Fill is Material ? solid.Shape.Material() : solid.Shape.Hole()),
            ],
            Outside = drawing.Solids.IsEmpty ? null : new(Free),
            Regions = [.. drawing.Regions.Select(region => new Region(region.At))],
            Probes = drawing.Probes,
            Tolerance = drawing.Tolerance,
            Promise = drawing.Promise,
            Snap = drawing.Snap,
            Parameters = drawing.Parameters,
            Unit = drawing.Unit,
            Units = drawing.Units is { Length: { } length } ? new(Length: length) : null,
            Warnings = isComposite
                ? drawing.Warnings.Add("The drawing has several materials, and the section takes them as one.")
                : drawing.Warnings,
        };
    }

    /// <summary>What lies inside an odd number of outlines. Where some aren't closed, as cracks, it is the outermost face.</summary>
    private static Fin<Geometry> Enclosed(Problem bare)
    {
        var outlines = bare.Boundaries.RemoveAll(boundary => boundary.Condition is InterfaceCondition);
        var solid = Shape.Compound(outlines.Select(outline => outline.Shape)).Material();
        var nested = Geometry.Of(bare with { Boundaries = [], Solids = [solid], Outside = new(Free) });
        return nested.IsSucc ? nested : Geometry.Of(bare with { Boundaries = outlines });
    }

    private static Problem Stated(Geometry geometry)
    {
        var parts = new DisjointSets(geometry.Faces.Length);
        foreach (var edge in geometry.Edges.Where(edge => IsJoint(geometry, edge)))
            parts.Join(edge.Left, edge.Right);
        var rims = geometry
            .Faces.SelectMany((face, f) => face.Sides.Select(side => (Part: parts.Find(f), Side: side)))
            .Where(rim => !IsJoint(geometry, geometry.Edges[rim.Side.Edge]))
            .ToList();
        var outlines = Outlining.Joined(geometry, rims.Select(rim => rim.Side));

        // Of the outlines round one part, the one with the most area on its left is the outer one.
        var (areas, holes) = (new Dictionary<int, double>(), new System.Collections.Generic.HashSet<int>());
        foreach (var part in rims.GroupBy(rim => rim.Part, rim => rim.Side))
        {
            var loops = part.GroupBy(side => OutlineOf(geometry.Edges[side.Edge]), geometry.CurveOf)
                .Select(loop => (Outline: loop.Key, Area: Outlining.Area([.. loop])))
                .OrderByDescending(loop => loop.Area)
                .ToList();
            holes.UnionWith(loops.Skip(1).Select(loop => loop.Outline));
            foreach (var (outline, area) in loops)
                areas[outline] = areas.GetValueOrDefault(outline) + area;
        }

        var numbers = holes.Order().Index().ToDictionary(hole => hole.Item, hole => hole.Index + 1);
        var boundaries = geometry
            .Edges.Where(edge => !IsJoint(geometry, edge))
            .GroupBy(OutlineOf, edge => edge.Curve)
            .Select(outline =>
                numbers.TryGetValue(outline.Key, out var number)
                    ? new PathShape([.. outline]).Floating(
                        FormattableString.Invariant($"hole {number}"),
                        -Source * areas[outline.Key]
                    )
                    : new Boundary(new PathShape([.. outline]), Free)
            );
        var regions = geometry.Problem.Regions.Where((_, f) => parts.Find(f) == f);
        return geometry.Stated with
        {
            Boundaries = [.. boundaries],
            Solids = [],
            Outside = null,
            Regions =
            [
                .. regions
                    .Select(region => region.At)
                    .DefaultIfEmpty(Inside(geometry))
                    .Select(at => new Region(at, Source: Source)),
            ],
            Snap = 0,
            Warnings = geometry.Warnings,
        };

        int OutlineOf(Edge edge) => outlines.Find(edge.From);
    }

    private static bool IsJoint(Geometry geometry, Edge edge) =>
        geometry.Problem.Boundaries[edge.Boundary].Condition is InterfaceCondition;

    /// <summary>A point inside the first face, beside the middle of its longest side.</summary>
    private static Point Inside(Geometry geometry)
    {
        var curve = geometry.Faces[0].Sides.Select(geometry.CurveOf).MaxBy(side => side.Length);
        var (middle, inward) = (curve.At(curve.Length / 2), -curve.Tangent(curve.Length / 2).Right);
        var depth = curve.Length / 2;
        while (
            depth > 0 && !(geometry.Locate(middle + depth * inward) is { Face: 0 } found && found.Distance > depth / 2)
        )
            depth /= 2;
        return middle + depth * inward;
    }
}
