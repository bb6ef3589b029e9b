namespace HybridBem;

/// <summary>One load's solution along the whole of every side, from corner to corner, in parts.</summary>
internal sealed class SolvedSides
{
    /// <summary>A gauge is sampled no nearer to its ends than this share of the drawing, where a point counts as on a side.</summary>
    private const double Margin = 2e-11;

    /// <summary>The field steps by about the mesh's error at a patch's rim, so a gauge is integrated to this share of that.</summary>
    private const double GaugePrecision = 1e-3;

    private readonly List<int>?[] elements;
    private readonly SidePart[]?[] parts;
    private readonly Dictionary<int, (LocalSolution Local, int Sector)> starts = [];
    private readonly Dictionary<int, (LocalSolution Local, int Sector)> ends = [];
    private Field? field;

    /// <summary>Finds the elements of each side, and the patches at its ends.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="dropsNoise">True to leave out the singular terms that can't be told from the mesh's error.</param>
    public SolvedSides(Solution solution, bool dropsNoise = false)
    {
        var count = 2 * solution.Geometry.Edges.Length;
        (Solution, Noise, elements, parts) = (
            solution,
            Scales.Noise(solution),
            new List<int>[count],
            new SidePart[count][]
        );
        for (var e = 0; e < solution.Mesh.Elements.Length; e++)
            if (solution.Mesh.Elements[e].Side is { } side)
                (elements[side.Index] ??= []).Add(e);
        foreach (var local in dropsNoise ? Array.ConvertAll(solution.Locals, WithoutNoise) : solution.Locals)
        foreach (var (s, sector) in Geometry.Wedges[local.Patch.Wedge].Sectors.Index())
            starts[sector.Leaving.Index] = ends[sector.Arriving.Index] = (local, s);
        Named = Drawn.Where(side => NameOf(side) is not null).ToLookup(side => NameOf(side)!, StringComparer.Ordinal);
    }

    public Solution Solution { get; }

    public Geometry Geometry => Solution.Geometry;

    /// <summary>The size below which a term of a series can't be told from the mesh's error.</summary>
    public double Noise { get; }

    /// <summary>The solved sides of each name.</summary>
    public ILookup<string, Side> Named { get; }

    /// <summary>The solved sides of the user's own boundaries: no horizon, and no axis.</summary>
    public IEnumerable<Side> Drawn =>
        Geometry
            .Faces.SelectMany(face => face.Sides)
            .Where(side => Geometry.Edges[side.Edge].Kind is EdgeKind.Drawn or EdgeKind.Endless);

    /// <summary>The parts of a side, in its direction; none on the axis.</summary>
    public IReadOnlyList<SidePart> this[Side side] => parts[side.Index] ??= Cut(side);

    public string? NameOf(Side side) => Geometry.BoundaryOf(side).Name;

    public bool IsConductor(Side side) => Geometry.BoundaryOf(side).Condition.HoldsValue;

    /// <summary>The parts of some sides. The elements come first, so that they set the scale for what is in the corners.</summary>
    public IEnumerable<SidePart> PartsOf(IEnumerable<Side> sides) =>
        sides.SelectMany(side => this[side]).OrderBy(part => part is PatchPart);

    /// <summary>The parts of the left side of the gauges of a name, or of the right.</summary>
    public IEnumerable<SidePart> Gauges(string name, bool isReversed = false) =>
        Geometry
            .Gauges.Where(gauge => Geometry.Problem.Boundaries[gauge.Boundary].Name == name)
            .SelectMany(gauge => Cut(isReversed ? gauge.Curve.Reversed : gauge.Curve, gauge.Face));

    /// <summary>∫ f over the surface that some parts stand for.</summary>
    public RunningIntegral Integral(IEnumerable<SidePart> over, Func<BoundaryPoint, double> f)
    {
        SidePart[] all = [.. over];
        var precision = all.Any(part => part is FieldPart) ? GaugePrecision * Solution.Mesh.Scale.Accuracy : 0;
        var sum = new RunningIntegral(1, Math.Max(precision, RunningIntegral.Finest));
        foreach (var part in all)
            sum.Add(part, (s, values) =>
            {
                var point = part.At(s);
                values[0] = Geometry.Girth(point.At) * f(point);
            });
        return sum;
    }

    /// <summary>The wedges in which two different values meet in a cusp. No series shows that the field there is infinite.</summary>
    public IEnumerable<Wedge> ShortedCusps =>
        Geometry.Wedges.Where(wedge =>
            wedge is { IsClosed: false, Sectors: [var first, ..] and [.., var last] }
            && wedge.Sectors.All(sector => sector.Angle < Cusps.Angle)
            && IsConductor(first.Leaving)
            && IsConductor(last.Arriving)
            && this[first.Leaving] is [ElementPart start, ..]
            && this[last.Arriving] is [.., ElementPart end]
            && Math.Abs(start.At(0).Value - end.At(end.Length).Value) > Noise
        );

    private SidePart[] Cut(Side side)
    {
        if (elements[side.Index] is not { } own)
            return [];
        List<SidePart> cut = [.. own.Select(e => new ElementPart(Solution, e, Solution.Mesh.Elements[e]))];
        var (face, curve) = (cut[0].Face, Geometry.CurveOf(side));
        if (starts.TryGetValue(side.Index, out var start))
            cut.Insert(0, new PatchPart(face, start.Local, start.Sector, curve, false, start.Local.Patch.Along(curve)));
        if (ends.TryGetValue(side.Index, out var end))
            cut.Add(
                new PatchPart(face, end.Local, end.Sector, curve.Reversed, true, end.Local.Patch.Along(curve.Reversed))
            );
        return [.. cut];
    }

    private IEnumerable<SidePart> Cut(Curve gauge, int face)
    {
        var (first, last) = (InPatch(gauge, face, isArriving: false), InPatch(gauge.Reversed, face, isArriving: true));
        var rest = gauge.Between(first?.Length ?? 0, gauge.Length - (last?.Length ?? 0));
        var margin = Margin * (Geometry.Size + gauge.From.Length);
        SidePart?[] cut =
        [
            new FieldPart(Geometry.Faces[face], field ??= Field.Of(Solution), rest, margin),
            first,
            last,
        ];
        return cut.OfType<SidePart>();
    }

    /// <summary>The start of a gauge that leaves a patch's corner; else null.</summary>
    private PatchPart? InPatch(Curve course, int face, bool isArriving)
    {
        foreach (var (local, s) in starts.Values)
        {
            var (patch, sector) = (local.Patch, Geometry.Wedges[local.Patch.Wedge].Sectors[s]);
            if (sector.Face != face || (course.From - patch.Center).Length > Margin * patch.Radius)
                continue;
            var bisector = Geometry.CurveOf(sector.Leaving).Tangent(0).Turned(sector.Angle / 2);
            if (
                Math.Abs(Math.Atan2(bisector.Cross(course.Tangent(0)), bisector.Dot(course.Tangent(0))))
                > sector.Angle / 2 + Cusps.Angle
            )
                continue;
            // A third of the way along, a gauge has neither turned back nor met the part from its other end.
            var reach = Math.Min(patch.Radius, course.Offset(course.Length / 3).Length);
            return new(Geometry.Faces[face], local, s, course, isArriving, SingularPatch.Along(course, reach))
            {
                IsGauge = true,
            };
        }
        return null;
    }

    private LocalSolution WithoutNoise(LocalSolution local) =>
        local with
        {
            Coefficients =
            [
                .. local.Coefficients.Select(
                    (a, l) => local.Patch.Modes[l].Exponent is > 0 and < 1 - 1e-9 && Math.Abs(a) <= Noise ? 0 : a
                ),
            ],
        };
}
