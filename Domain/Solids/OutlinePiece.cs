namespace HybridBem;

/// <summary>A piece of an outline or of a boundary, which turns through a quarter at most.</summary>
/// <param name="Curve">Its course.</param>
/// <param name="Coat">The coat that one enters or leaves by crossing it, or <see cref="Palette.Bare"/>.</param>
/// <param name="Whole">The shape that it is a piece of.</param>
internal sealed record OutlinePiece(Curve Curve, int Coat, Shape Whole)
{
    /// <summary>The piece as it was traced, before anything cut it or moved its ends.</summary>
    public Curve Original { get; } = Curve;

    /// <summary>A second coat that changes here.</summary>
    public int OtherCoat { get; init; } = Palette.Bare;

    /// <summary>The user's boundary that it is a piece of, or -1.</summary>
    public int Boundary { get; init; } = -1;

    /// <summary>True on a boundary and on the axis. Painting leaves these as they are, so what ends near one moves onto it.</summary>
    public bool IsFixed { get; init; }

    /// <summary>True on the outline of a solid, which mustn't cross itself.</summary>
    public bool IsSimple { get; init; }

    /// <summary>The pieces of a checked shape without rectangles or polygons, which bound a coat.</summary>
    public static List<OutlinePiece> OfCoat(Shape shape, int coat, Palette palette, Faults faults)
    {
        var (pieces, isAxis) = (new List<OutlinePiece>(), coat == palette.Count);
        Trace(
            shape,
            (curve, whole) => pieces.Add(new(curve, coat, whole) { IsSimple = true, IsFixed = isAxis }),
            general => Tracing.Of(general, palette.Describe(coat), faults)
        );
        return pieces;
    }

    /// <summary>The pieces of all of a problem's own boundaries.</summary>
    public static List<OutlinePiece> OfBoundaries(Problem problem, Faults faults)
    {
        var pieces = new List<OutlinePiece>();
        for (var i = 0; i < problem.Boundaries.Length; i++)
            Trace(
                problem.Boundaries[i].Shape,
                (curve, whole) => pieces.Add(new(curve, Palette.Bare, whole) { Boundary = i, IsFixed = true }),
                general => Tracing.Of(general, Faults.Describe(problem, i), faults)
            );
        return pieces;
    }

    private static void Trace(Shape shape, Action<Curve, Shape> add, Func<Shape, Curve[]?> follow)
    {
        switch (shape)
        {
            case PolylineShape { Points: var points }:
                for (var i = 1; i < points.Length; i++)
                    if (points[i] != points[i - 1])
                        add(new(points[i - 1], points[i]), shape);
                break;
            case ArcShape arc:
                TraceArc(arc, add);
                break;
            case CircleShape(var center, var r):
                ReadOnlySpan<Point> spokes = [new(r, 0), new(0, r), new(-r, 0), new(0, -r)];
                for (var i = 0; i < spokes.Length; i++)
                    add(new(center + spokes[i], center + spokes[(i + 1) % spokes.Length], Math.PI / 2), shape);
                break;
            case CompoundShape compound:
                foreach (var part in compound.Parts)
                    Trace(part, add, follow);
                break;
            default:
                foreach (var curve in shape is PathShape path ? path.Curves.AsSpan() : follow(shape))
                    add(curve, shape);
                break;
        }
    }

    private static void TraceArc(ArcShape arc, Action<Curve, Shape> add)
    {
        var whole = new Curve(arc.From, arc.To, ShapeChecks.SweepOf(arc));
        var (count, from) = (Math.Max(1, (int)Math.Ceiling(Math.Abs(arc.Degrees) / 90)), arc.From);
        for (var i = 1; i <= count; i++)
        {
            var to = i == count ? arc.To : whole.At(whole.Length * i / count);
            add(new(from, to, whole.Sweep / count), arc);
            from = to;
        }
    }
}
