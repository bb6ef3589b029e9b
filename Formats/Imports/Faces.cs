namespace HybridBem.Imports;

/// <summary>A part of a drawn segment or arc that has one face on each side.</summary>
/// <param name="Shape">Its course, in the direction drawn.</param>
/// <param name="Source">The index of what was drawn.</param>
/// <param name="Left">The face on its left.</param>
/// <param name="Right">The face on its right.</param>
internal readonly record struct Border(ArcShape Shape, int Source, int Left, int Right);

/// <summary>The faces into which segments and arcs cut the plane. Their numbers are below <see cref="Count"/>.</summary>
internal sealed class Faces
{
    /// <summary>The face that reaches infinity.</summary>
    public const int Outside = Arrangement.Outside;

    /// <summary>So many halvings take a step from a side's length down to rounding.</summary>
    private const int Halvings = 48;

    private readonly Locator locator;
    private readonly double snap;
    private readonly double[] areas;
    private readonly Lazy<ILookup<Point, Border>> corners;

    // For each face its longest side, with the face on the left.
    private readonly Curve?[] longest;

    private Faces(Arrangement arrangement, IReadOnlyList<ArcShape> shapes)
    {
        var edges = arrangement.Drawing.Edges;
        (locator, snap, Count) = (arrangement.Locator(), arrangement.Drawing.Snap, arrangement.Loops);
        corners = new(() =>
            Borders
                .SelectMany(border => (Point[])[border.Shape.From, border.Shape.To], (border, end) => (border, end))
                .ToLookup(pair => pair.end, pair => pair.border)
        );
        (areas, longest) = (new double[Count], new Curve?[Count]);
        for (var loop = 1; loop < Count; loop++)
            areas[arrangement.FaceOf(arrangement.StartOf(loop))] += arrangement.AreaOf(loop);
        var parts = new int[shapes.Count];
        foreach (var edge in edges)
            parts[edge.Boundary]++;
        for (var e = 0; e < edges.Count; e++)
        {
            var (source, curve) = (edges[e].Boundary, edges[e].Curve);
            var (left, right) = (arrangement.FaceOf(2 * e), arrangement.FaceOf(2 * e + 1));
            var degrees = parts[source] == 1 ? shapes[source].Degrees : double.RadiansToDegrees(curve.Sweep);
            Borders.Add(new(new(curve.From, curve.To, degrees), source, left, right));
            if (!(longest[left]?.Length >= curve.Length))
                longest[left] = curve;
            if (!(longest[right]?.Length >= curve.Length))
                longest[right] = curve.Reversed;
        }
    }

    public int Count { get; }

    public List<Border> Borders { get; } = [];

    /// <summary>The numbers that are in use, but for <see cref="Outside"/>.</summary>
    public IEnumerable<int> Bounded => Enumerable.Range(1, Count - 1).Where(face => longest[face] is not null);

    /// <summary>The faces; null, with faults, if two shapes cross or overlap.</summary>
    /// <param name="shapes">At least one. Each has a length.</param>
    /// <param name="describe">What messages call the shape of an index.</param>
    /// <param name="notes">Takes the faults.</param>
    public static Faces? Of(IReadOnlyList<ArcShape> shapes, Func<int, string> describe, Notes notes)
    {
        // No two say the same, so none may run along another.
        var problem = Problem.Of(
            shapes.Select(
                (arc, i) =>
                    (arc.Degrees == 0 ? Shape.Polyline(arc.From, arc.To) : arc).Value(i) with
                    {
                        Origin = describe(i),
                    }
            )
        );
        var (faults, before) = (notes.Faults, notes.Faults.Count);
        if (
            !ShapeChecks.Run(problem, faults)
            || faults.Count > before
            || Strokes.Of(problem, faults) is not { } strokes
        )
            return null;
        return Arrangement.Of(strokes, faults) is { } arrangement ? new(arrangement, shapes) : null;
    }

    /// <summary>The face that holds a point, and the distance to the nearest border.</summary>
    public (int Face, double Clearance) At(Point point)
    {
        var location = locator.Locate(point);
        return (Math.Max(location.Face, Outside), location.Distance);
    }

    /// <summary>The face that holds a point; or, for one on a border, the faces that meet there.</summary>
    public IEnumerable<int> Touching(Point point)
    {
        var (face, edge, distance) = locator.Locate(point);
        return distance > snap
            ? [Math.Max(face, Outside)]
            : corners.Value[point].Append(Borders[edge]).SelectMany(border => (int[])[border.Left, border.Right]);
    }

    public double AreaOf(int face) => areas[face];

    /// <summary>A point well inside a bounded face, with no more digits than it needs.</summary>
    public Point Inside(int face)
    {
        var side = longest[face]!.Value;
        var (middle, inward) = (side.At(side.Length / 2), -side.Tangent(side.Length / 2).Right);
        var (step, point) = (side.Length / 2, middle);
        for (var i = 0; i < Halvings; i++, step /= 2)
        {
            point = middle + step * inward;
            point = new(Words.Rounded(point.X, step / 8), Words.Rounded(point.Y, step / 8));
            if (At(point) is var (found, clearance) && found == face && clearance > step / 4)
                break;
        }
        return point;
    }
}
