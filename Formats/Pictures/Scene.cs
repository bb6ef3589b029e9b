using System.Xml.Linq;

namespace HybridBem;

/// <summary>A tile of a view, in pixels.</summary>
/// <param name="Corners">Its corners.</param>
/// <param name="IsAtBoundary">True when a boundary touches its square.</param>
/// <param name="Middle">A point well inside it.</param>
/// <param name="Location">Where that point lies in the geometry.</param>
internal sealed record Tile(Point[] Corners, bool IsAtBoundary, Point Middle, Location Location);

/// <summary>What a view shows of a geometry, and the parts that every picture of it has.</summary>
internal sealed class Scene
{
    private const string Metal = "#c9c9c9";

    private readonly bool[] isMetal;

    public Scene(Geometry geometry, Window? window)
    {
        (Geometry, View) = (geometry, new(window ?? Window.Focus(geometry)));
        Tiles = Tiling
            .Of(geometry, View)
            .ConvertAll(tile =>
                Tiling.Middle(tile.Corners) is var middle
                    ? new Tile(tile.Corners, tile.IsAtBoundary, middle, Locate(middle))
                    : null!
            );
        isMetal = MetalEdges(geometry);
    }

    public Geometry Geometry { get; }

    public View View { get; }

    public List<Tile> Tiles { get; }

    /// <summary>False for the axis, and for what only closes a face far away.</summary>
    public static bool IsDrawn(Edge edge) => edge.Kind is EdgeKind.Drawn or EdgeKind.Endless;

    /// <summary>True where the flux passes on into a neighbouring material.</summary>
    public static bool IsInterface(Geometry geometry, Edge edge) =>
        geometry.Problem.Boundaries[edge.Boundary].Condition is InterfaceCondition or ContactCondition;

    public Location Locate(Point pixel) => Geometry.Locate(View.ToPlane(pixel));

    /// <summary>True inside a conductor: an unsolved part whose whole outline is at one value.</summary>
    public bool IsMetal(Location location) => location.Face == Edge.NoFace && isMetal[location.Edge];

    /// <summary>The name of the region or the conductor at a place; else null.</summary>
    public string? NameAt(Location location) =>
        location.Face != Edge.NoFace ? Geometry.Faces[location.Face].Name
        : IsMetal(location) ? Geometry.Problem.Boundaries[Geometry.Edges[location.Edge].Boundary].Name
        : null;

    public static XElement Area(IEnumerable<Tile> tiles, string fill) =>
        Svg.Area(Svg.Path(Outlines.Joined(Outlines.Unshared(tiles.Select(tile => tile.Corners)))), fill);

    public XElement Conductors() =>
        Svg.Element("g", ("class", "conductors")).Holding(Area(Tiles.Where(tile => IsMetal(tile.Location)), Metal));

    /// <summary>The path of those of the user's edges that pass a test.</summary>
    public string Path(Func<Edge, bool> isWanted) =>
        Svg.Path(Geometry.Edges.Where(IsDrawn).Where(isWanted).SelectMany(edge => View.Parts(edge.Curve)));

    /// <summary>The path of the interfaces that only measure.</summary>
    public string Gauges() => Svg.Path(Geometry.Gauges.SelectMany(gauge => View.Parts(gauge.Curve)));

    /// <summary>The axis of a body of revolution, as a draughtsman's centre line; else nothing.</summary>
    public XElement[] Axis() =>
        Geometry.Problem.IsAxisymmetric && View.ToPixels((0, 0)).X is var x && View.Shows((x, 0))
            ?
            [
                Svg.Line(
                    Svg.Path([
                        [(x, -4), (x, View.Size.Y + 4)],
                    ]),
                    "#fff",
                    2.4
                ),
                Svg.Line(
                    Svg.Path([
                        [(x, -4), (x, View.Size.Y + 4)],
                    ]),
                    "#000",
                    1,
                    "14 3 2 3"
                ),
            ]
            : [];

    /// <summary>What lies on a coloured field: the conductors, the boundaries, the axis and the names.</summary>
    public XElement[] Overlay(string interfaceColour = "#fff", IEnumerable<Point>? keptClear = null) =>
        [
            Conductors(),
            Svg.Line(Path(edge => IsInterface(Geometry, edge)) + Gauges(), interfaceColour, 1.2, "5 3"),
            // A halo keeps a slit in sight on the darkest band.
            Svg.Line(Path(edge => !IsInterface(Geometry, edge) && edge.SolvedSides == 2), "#ccc", 2.6),
            Svg.Line(Path(edge => !IsInterface(Geometry, edge)), "#000", 1.6),
            .. Axis(),
            Labels.Of(this, keptClear ?? []),
        ];

    private static bool[] MetalEdges(Geometry geometry)
    {
        var outlines = new DisjointSets(geometry.Vertices.Length);
        var rims = geometry.Edges.Where(edge => IsDrawn(edge) && edge.SolvedSides == 1).ToList();
        rims.ForEach(edge => outlines.Join(edge.From, edge.To));
        var metal = rims.GroupBy(
                edge => outlines.Find(edge.From),
                edge => geometry.Problem.Boundaries[edge.Boundary].Condition
            )
            .Where(outline =>
                outline.Distinct().ToList() is [FloatingCondition or ValueCondition { Value: ConstantData }]
            )
            .Select(outline => outline.Key)
            .ToHashSet();
        return
        [
            .. geometry.Edges.Select(edge =>
                IsDrawn(edge) && edge.SolvedSides == 1 && metal.Contains(outlines.Find(edge.From))
            ),
        ];
    }
}
