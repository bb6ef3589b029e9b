namespace HybridBem;

/// <summary>Draws sketches at random, and says which are sound.</summary>
internal static class Sketching
{
    /// <summary>With bent sides and an interface, no sector is sharper than this, so that a coarse mesh resolves it.</summary>
    private const double SharpestDegrees = 15;

    /// <summary>Nor is any gap narrower than this share of the diameter, to another side or to the axis.</summary>
    private const double NarrowestGap = 0.04;

    /// <summary>From the simplest to the hardest, which is the order that shrinking goes by.</summary>
    public static ImmutableArray<double> Tolerances { get; } = [1e-4, 1e-7, 1e-10];

    /// <summary>The lengths of a fixed mesh's elements, in the same order. An outline is about 5 long.</summary>
    public static ImmutableArray<double> ElementSizes { get; } = [0.1, 0.05];

    public static bool CanCombine(Having features) =>
        !features.HasFlag(Having.FixedMesh) || (features & (Having.Anisotropy | Having.Revolution)) == 0;

    /// <summary>A sound sketch with some features for sure, and others by chance.</summary>
    public static Sketch Draw(Random random, Having always, Having sometimes)
    {
        var features = always;
        foreach (var feature in Enum.GetValues<Having>().Where(feature => int.IsPow2((int)feature)))
            if (sometimes.HasFlag(feature) && random.Next(3) == 0 && CanCombine(features | feature))
                features |= feature;
        while (true)
            if (Attempt(random, features) is var sketch && sketch.Features == features && IsSound(sketch))
                return sketch;
    }

    /// <summary>True when it is a valid problem with no thin or sharp part, whose fixed mesh, if it has one, can be made.</summary>
    public static bool IsSound(Sketch sketch) =>
        sketch.Sides.Length >= 3
        && sketch.Outline is { IsPlump: true } outline
        && sketch.Drawn.Any(i => sketch.Sides[i].Given == SideData.Value)
        && (sketch.Contrast is null || HasRoomForInterface(outline))
        && (!sketch.IsRevolved || ClearsTheAxis(sketch, outline))
        && Geometry.Of(sketch.ToProblem()).Exists(geometry => IsSound(geometry, outline.Size));

    private static bool IsSound(Geometry geometry, double diameter) =>
        geometry.Warnings.IsEmpty
        && geometry.Vertices.All(vertex => vertex.Clearance >= NarrowestGap * diameter)
        && geometry
            .Wedges.SelectMany(wedge => wedge.Sectors)
            .All(sector => Math.Abs(sector.Angle - Math.PI) <= Math.PI - SharpestDegrees * Polygon.Degree)
        && (geometry.Problem.Mesh is not { } mesh || Meshing.Uniform(geometry, mesh).IsSucc);

    private static bool HasRoomForInterface(Polygon outline) =>
        outline.Count > Sketch.InterfaceEnd + 1 && outline.Contains((outline[0] + outline[Sketch.InterfaceEnd]) / 2);

    /// <summary>True when just one whole side lies on the axis, or nothing is near it.</summary>
    private static bool ClearsTheAxis(Sketch sketch, Polygon outline) =>
        outline.Corners.Count(corner => corner.X < NarrowestGap * outline.Size)
        == (sketch.Drawn.Count() < outline.Count ? 2 : 0);

    private static Sketch Attempt(Random random, Having features)
    {
        var polygon = Polygon.Plump(random);
        var outline = features.HasFlag(Having.Revolution) ? BesideTheAxis(polygon, random) : polygon;
        var isFixed = features.HasFlag(Having.FixedMesh);
        var hasPatches = isFixed && random.Next(3) > 0;
        return new([.. outline.Indices.Select(Side)])
        {
            Contrast = features.HasFlag(Having.Materials) ? Pick(0.01, 0.2, 3, 100) : null,
            Anisotropy = features.HasFlag(Having.Anisotropy)
                ? new(Pick(0.5, 3, 10), features.HasFlag(Having.Revolution) ? 0 : Pick(0, 0.5, -0.6), 1)
                : null,
            ConductorAspect = Pick<double?>(
                null,
                null,
                Maybe(Having.Arcs) ? 1 : null,
                Maybe(Having.Curves) ? 0.5 : null
            ),
            IsRevolved = features.HasFlag(Having.Revolution),
            Mesh = isFixed ? FixedMesh() : null,
            Tolerance = Pick([.. Tolerances]),
        };

        SketchSide Side(int i)
        {
            var (isArc, isGeneral) = (Maybe(Having.Arcs), Maybe(Having.Curves));
            return new(
                Sketch.Rounded(outline[i], 2),
                outline.HasValue[i] ? SideData.Value
                    : Maybe(Having.Robin) ? SideData.Robin
                    : SideData.Flux,
                isArc || isGeneral ? Pick(-40, -20, 30, 60, 90) : 0,
                isGeneral,
                hasPatches && random.Next(3) > 0
            );
        }

        MeshOptions FixedMesh() =>
            features.HasFlag(Having.Materials) || random.Next(3) == 0
                ? new(ElementKind.Constant, Pick([.. ElementSizes]))
                : new(ElementKind.Linear, Pick([.. ElementSizes]))
                {
                    CornerFlux = Pick(CornerFlux.Split, CornerFlux.Shared),
                };

        bool Maybe(Having feature) => features.HasFlag(feature) && random.Next(2) == 0;

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    /// <summary>The polygon moved off the axis, or turned so that its last side runs down it.</summary>
    private static Polygon BesideTheAxis(Polygon polygon, Random random)
    {
        // Most polygons have other corners beyond any one side, and are drawn again.
        if (random.Next(3) == 0)
            return polygon.Map(corner => corner + new Point(0.2 - polygon.Corners.Min(other => other.X), 0));
        var (down, outward) = (polygon.Tangent(-1), polygon.Normal(-1));
        return polygon.Map(corner => new(-outward.Dot(corner - polygon[0]), -down.Dot(corner - polygon[0])));
    }
}
