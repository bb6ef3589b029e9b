using static System.FormattableString;

namespace HybridBem;

/// <summary>What is given on a side.</summary>
internal enum SideData
{
    Value,
    Flux,
    Robin,
}

/// <summary>One side of a sketch, from its corner to the next side's.</summary>
/// <param name="From">Its corner.</param>
/// <param name="Given">Its condition.</param>
/// <param name="Degrees">How far it turns, outwards; 0 for a straight side.</param>
/// <param name="IsGeneral">True when it turns as half a sine wave does, and not as an arc.</param>
/// <param name="HasPatch">True when a fixed mesh has a patch at its corner, provided that a series holds there.</param>
internal sealed record SketchSide(Point From, SideData Given, int Degrees, bool IsGeneral, bool HasPatch);

/// <summary>The choices that make a sample, in a form that is easy to simplify. Not every sketch is sound.</summary>
/// <param name="Sides">The outline, counter-clockwise.</param>
internal sealed record Sketch(ImmutableArray<SketchSide> Sides)
{
    /// <summary>The index of the corner at which the interface from the first corner ends.</summary>
    public const int InterfaceEnd = 2;

    /// <summary>A patch's radius as a share of its corner's clearance, as on the automatic meshes.</summary>
    private const double PatchShare = 0.3;

    /// <summary>The conductor's larger radius as a share of its distance from the sides, which leaves room for arcs.</summary>
    private const double ConductorShare = 0.4;

    /// <summary>The sides' values. They are continuous, so that every flux is finite.</summary>
    private const string Values = "x*y + x - y";

    /// <summary>The conductivity beyond the interface; null for one material.</summary>
    public double? Contrast { get; init; }

    public Tensor? Anisotropy { get; init; }

    /// <summary>The ratio of the radii of a conductor inside; null for none.</summary>
    public double? ConductorAspect { get; init; }

    public bool IsRevolved { get; init; }

    /// <summary>A fixed mesh, less its patches; or null.</summary>
    public MeshOptions? Mesh { get; init; }

    public double Tolerance { get; init; } = Problem.DefaultTolerance;

    /// <summary>The polygon of its corners.</summary>
    public Polygon Outline => Polygon.Of("D", Sides.Select(side => side.From));

    /// <summary>The indices of the sides that are boundaries: all but one on the axis.</summary>
    public IEnumerable<int> Drawn =>
        Enumerable.Range(0, Sides.Length).Where(i => !(IsRevolved && Sides[i].From.X == 0 && Next(i).From.X == 0));

    public Having Features =>
        If(Mesh is not null, Having.FixedMesh)
        | If(ConductorAspect == 1 || Shows(side => side is { Degrees: not 0, IsGeneral: false }), Having.Arcs)
        | If(ConductorAspect < 1 || Shows(side => side is { Degrees: not 0, IsGeneral: true }), Having.Curves)
        | If(Contrast is not null, Having.Materials)
        | If(Anisotropy is not null, Having.Anisotropy)
        | If(IsRevolved, Having.Revolution)
        | If(Shows(side => side.Given == SideData.Robin), Having.Robin);

    public static Point Rounded(Point point, int decimals) =>
        new(Math.Round(point.X, decimals) + 0, Math.Round(point.Y, decimals) + 0); // Adding 0 makes -0 into 0.

    /// <summary>The problem. Each Robin side, each run of sides with a value, and the conductor is a terminal.</summary>
    public Problem ToProblem()
    {
        var (outline, (center, depth)) = (Outline, Deepest());
        Boundary[] boundaries = [.. Drawn.Select(BoundaryOn), .. Inside(center, Math.Round(ConductorShare * depth, 3))];
        return Problem.Of(boundaries) with
        {
            Regions = [.. Regions(outline, center + new Point(2 * ConductorShare * depth, 0))],
            Terminals =
            [
                .. boundaries
                    .Where(boundary => boundary.Condition is ValueCondition or RobinCondition)
                    .Select(boundary => boundary.Name!)
                    .Distinct(),
            ],
            IsAxisymmetric = IsRevolved,
            Tolerance = Mesh is null ? Tolerance : Problem.DefaultTolerance,
            Mesh = Mesh is null ? null : Mesh with { Patches = [.. Patches(outline)] },
        };
    }

    private static Having If(bool holds, Having feature) => holds ? feature : Having.Nothing;

    /// <summary>Half a sine wave over a chord, which leaves it at the same angle as an arc of this turn.</summary>
    private static Shape Wave(Point from, Point to, int degrees)
    {
        var (chord, height) = (Rounded(to - from, 2), Math.Tan(degrees * Polygon.Degree / 2) / Math.PI);
        var crest = Rounded(height * new Point(chord.Y, -chord.X), 3);
        return Shape.Curve(Formula(from.X, chord.X, crest.X), Formula(from.Y, chord.Y, crest.Y), 0, 1);

        static string Formula(double start, double run, double crest) =>
            Invariant($"{start} + {run}*t + {crest}*sin(pi*t)").Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private bool Shows(Func<SketchSide, bool> feature) => Drawn.Any(i => feature(Sides[i]));

    private SketchSide Next(int i) => Sides[(i + 1) % Sides.Length];

    private int Before(int i) => (i + Sides.Length - 1) % Sides.Length;

    private Boundary BoundaryOn(int i)
    {
        var ((from, given, degrees, isGeneral, _), to) = (Sides[i], Next(i).From);
        var shape =
            degrees == 0 ? Shape.Polyline(from, to)
            : isGeneral ? Wave(from, to, degrees)
            : Shape.Arc(from, to, degrees);
        return given switch
        {
            SideData.Value => shape.Value(Values).Named(Polygon.NameOf(StartOfRun(i))),
            SideData.Flux => shape.Flux(i % 2).Named(Polygon.NameOf(i)),
            _ => shape.Robin(2, ambient: 1).Named(Polygon.NameOf(i)),
        };
    }

    /// <summary>Sides with a value that touch are one terminal: between two, the flux would be infinite.</summary>
    private int StartOfRun(int i)
    {
        for (var steps = 0; steps < Sides.Length; steps++, i = Before(i))
            if (Sides[Before(i)].Given != SideData.Value)
                return i;
        return 0;
    }

    private IEnumerable<Boundary> Inside(Point center, double radius)
    {
        if (Contrast is not null)
            yield return Shape.Polyline(Sides[0].From, Sides[InterfaceEnd].From).Interface();
        if (ConductorAspect is { } aspect)
            yield return (
                aspect == 1 ? Shape.Circle(center, radius) : Shape.Ellipse(center, radius, aspect * radius, degrees: 30)
            )
                .Value(1)
                .Named("conductor");
    }

    private IEnumerable<Region> Regions(Polygon outline, Point inner)
    {
        const double Beside = 0.01;
        if (Contrast is not { } contrast)
            return Anisotropy is null ? [] : [new(Rounded(inner, 3)) { Anisotropy = Anisotropy }];
        var (middle, along) = ((outline[0] + outline[InterfaceEnd]) / 2, outline[InterfaceEnd] - outline[0]);
        var left = Beside / along.Length * new Point(-along.Y, along.X);
        return
        [
            new(Rounded(middle + left, 3)) { Anisotropy = Anisotropy },
            new(Rounded(middle - left, 3), contrast, Source: 1),
        ];
    }

    /// <summary>Of the points of a coarse grid inside, the one farthest from the chords and the interface.</summary>
    private (Point At, double Depth) Deepest()
    {
        const int Steps = 12;
        var outline = Outline;
        var room = Contrast is null ? outline : outline.Without(i => i is > 0 and < InterfaceEnd);
        return (
            from i in Enumerable.Range(1, Steps - 1)
            from j in Enumerable.Range(1, Steps - 1)
            let at = Rounded(new(Across(corner => corner.X, i), Across(corner => corner.Y, j)), 2)
            select (At: at, Depth: room.Contains(at) ? room.Indices.Min(side => room.Distance(side, at)) : 0)
        ).MaxBy(point => point.Depth);

        double Across(Func<Point, double> coordinate, int step) =>
            double.Lerp(room.Corners.Min(coordinate), room.Corners.Max(coordinate), (double)step / Steps);
    }

    /// <summary>The paper's patches go between straight sides with no Robin condition, and away from the interface.</summary>
    private IEnumerable<PatchOptions> Patches(Polygon outline) =>
        from i in outline.Indices
        where Sides[i].HasPatch && IsPlain(Sides[i]) && IsPlain(Sides[Before(i)])
        where Contrast is null || i > InterfaceEnd
        select new PatchOptions(outline[i], Math.Round(PatchShare * outline.Clearance(i), 2), Terms: 4, Elements: 12);

    private static bool IsPlain(SketchSide side) => side is { Degrees: 0, Given: not SideData.Robin };
}
