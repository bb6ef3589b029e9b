using System.Xml.Linq;

namespace HybridBem;

/// <summary>Sets the names of regions, conductors and boundaries, where they fit and no two collide.</summary>
internal sealed class Labels
{
    private const int MostNames = 40;
    private const int LongestName = 24;

    /// <summary>A name this many pixels from every boundary has all the room that it needs.</summary>
    private const double Roomy = 16;

    /// <summary>The best places for a name are tried first, and after so many it goes beside its outline.</summary>
    private const int MostTries = 4000;

    private readonly Scene scene;
    private readonly List<(Point At, Point Half)> taken;

    private Labels(Scene scene, IEnumerable<Point> keptClear) =>
        (this.scene, taken) = (scene, [.. keptClear.Select(at => (at, new Point(9, 9)))]);

    /// <summary>The names, in a halo that shows on any ground, and clear of some marked pixels.</summary>
    public static XElement Of(Scene scene, IEnumerable<Point> keptClear) =>
        Svg.Element("g", ("class", "names"), ("stroke", "#fff"), ("stroke-width", 2.5), ("paint-order", "stroke"))
            .Holding(new Labels(scene, keptClear).All().OfType<XElement>());

    /// <summary>Conductors and boundaries come first, since results name them. A region's name is in italics.</summary>
    private IEnumerable<XElement?> All()
    {
        var (geometry, view) = (scene.Geometry, scene.View);
        var areas = scene.Tiles.ToLookup(tile =>
            (Name: scene.NameAt(tile.Location), IsRegion: tile.Location.Face != Edge.NoFace)
        );
        var outlines =
            from side in geometry
                .Edges.Where(Scene.IsDrawn)
                .Select(edge => (edge.Boundary, Curve: edge.Left == Edge.NoFace ? edge.Curve.Reversed : edge.Curve))
                .Concat(geometry.Gauges.Select(gauge => (gauge.Boundary, gauge.Curve)))
            let name = geometry.Problem.Boundaries[side.Boundary].Name
            where name is not null
            from part in view.Clipped(side.Curve)
            group part by name;
        foreach (var parts in outlines.Take(MostNames))
            yield return Set(parts.Key, half => Inside(areas[(parts.Key, false)], half).Concat(Beside(parts, half)));
        foreach (var area in areas.Where(area => area.Key is { Name: not null, IsRegion: true }).Take(MostNames))
            if (Set(area.Key.Name!, half => Inside(area, half)) is { } text)
                yield return text.Holding(new XAttribute("font-style", "italic"));
    }

    private XElement? Set(string name, Func<Point, IEnumerable<Point>> places)
    {
        var text = Columns.Name(name, LongestName);
        var half = new Point(Sheet.Width(text) / 2, Svg.TextSize / 2);
        foreach (var at in places(half).Where(at => IsFree(at, half)).Take(1))
        {
            taken.Add((at, half));
            return Svg.Text(text, at, "middle");
        }
        return null;
    }

    /// <summary>Places within an area, the roomiest first: a conductor's name near its middle, and a region's out of the way.</summary>
    private IEnumerable<Point> Inside(IEnumerable<Tile> area, Point half)
    {
        var (view, tiles) = (scene.View, area.ToList());
        if (tiles.Count == 0)
            return [];
        var (name, isRegion) = (scene.NameAt(tiles[0].Location), tiles[0].Location.Face != Edge.NoFace);
        var home = isRegion
            ? new Point(0, tiles.Average(tile => tile.Middle.Y))
            : Tiling.Middle([.. tiles.Select(tile => tile.Middle)]);
        // A name may overhang a thin layer a little, above and below.
        Point[] reach = [(-half.X, 0), (half.X, 0), (0, -half.Y / 4), (0, half.Y / 4)];
        return tiles
            .Where(tile => view.Shows(tile.Middle - half - (8, 0), 0) && view.Shows(tile.Middle + half + (8, 0), 0))
            .OrderByDescending(tile => Math.Round(Math.Min(Roomy, view.Scale * tile.Location.Distance) / 2))
            .ThenBy(tile => (tile.Middle - home).Length)
            .Select(tile => tile.Middle)
            .Take(MostTries)
            .Where(at => Array.TrueForAll(reach, step => scene.NameAt(scene.Locate(at + step)) == name));
    }

    /// <summary>Places beside the middles of an outline's longest parts, on the side of its region.</summary>
    private IEnumerable<Point> Beside(IEnumerable<Curve> parts, Point half) =>
        from part in parts.OrderByDescending(part => Math.Round(part.Length)).Take(8)
        let inward = part.Tangent(part.Length / 2).Right
        let at = part.At(part.Length / 2) + (5 + Math.Abs(inward.X) * half.X + Math.Abs(inward.Y) * half.Y) * inward
        where scene.View.Size.Y >= 2 * half.Y
        select new Point(
            Math.Max(half.X, Math.Min(at.X, scene.View.Size.X - half.X)),
            Math.Max(half.Y, Math.Min(at.Y, scene.View.Size.Y - half.Y))
        );

    private bool IsFree(Point at, Point half) =>
        !taken.Exists(other =>
            Math.Abs(other.At.X - at.X) < other.Half.X + half.X && Math.Abs(other.At.Y - at.Y) < other.Half.Y + half.Y
        );
}
