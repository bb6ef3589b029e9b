namespace HybridBem.Imports;

/// <summary>Turns a Kelvin image, the disc drawn apart that stands for all beyond the model's rim, into open space.</summary>
internal sealed class Kelvin
{
    /// <summary>A sphere at so many radii, with the exact condition for a point charge, errs by the inverse cube of this.</summary>
    private const double Far = 1e4;

    private readonly FemmModel model;
    private readonly Region?[] regions;

    // In each seam the first side is the model's, and the second the image's.
    private readonly List<FemmSeam> seams;
    private readonly HashSet<int> image;

    private Kelvin(FemmModel model, Region?[] regions, List<FemmSeam> seams, DisjointSets parts)
    {
        (this.model, this.regions, this.seams, Map) = (model, regions, seams, seams[0].Map);
        var held = seams.Select(seam => parts.Find(seam.Other.Face)).ToHashSet();
        image = [.. Enumerable.Range(0, regions.Length).Where(face => held.Contains(parts.Find(face)))];
    }

    public Inversion Map { get; }

    /// <summary>The face that a face of the image has become; any other stays itself.</summary>
    public Func<int, int> Merged { get; private set; } = face => face;

    private Where Where => seams[0].Other.Side.Where;

    /// <summary>
    /// The image: of the parts that the seams join, those that are marked as external, else empty, else smaller. It may
    /// share a conductor's side with the model. Null, with a fault, if the seams don't make one disc.
    /// </summary>
    public static Kelvin? Of(
        FemmModel model,
        List<FemmSeam> seams,
        List<FemmWall> walls,
        FemmLabel?[] labels,
        Region?[] regions
    )
    {
        var parts = new DisjointSets(regions.Length);
        foreach (var wall in walls.Where(wall => wall is { IsInner: true, Condition.HoldsValue: false }))
            parts.Join(wall.Left, wall.Right);
        var drawn = walls.SelectMany(wall => wall.Halves).ToLookup(half => parts.Find(half.Face));
        (bool, bool, double) Unlikeliness(FemmSeam seam) =>
            (
                !labels[seam.Other.Face]!.IsExternal,
                !drawn[parts.Find(seam.Other.Face)].All(wall => seam.Map.Straightens(wall.Shape)),
                -seam.Map.Radius
            );
        var first = seams[0].BothWays.MinBy(Unlikeliness)!;
        var likeliest = seams.ConvertAll(seam =>
            seam.BothWays.MinBy(way => (!way.Map.IsLike(first.Map), Unlikeliness(way)))!
        );
        var kelvin = new Kelvin(model, regions, likeliest, parts);
        if (likeliest.TrueForAll(kelvin.Fits))
            return kelvin;
        kelvin.Refuse(
            kelvin.Where,
            "isn't one disc whose arcs follow the model's in order, with plain periodic boundaries"
        );
        return null;
    }

    public bool Holds(int face) => image.Contains(face);

    /// <summary>Replaces the image's walls and regions by what they stand for.</summary>
    /// <param name="walls">All walls but the seams.</param>
    /// <param name="labels">The label of each face.</param>
    /// <param name="remote">The u that the file gives the image's centre, if any.</param>
    public void Open(List<FemmWall> walls, FemmLabel?[] labels, double? remote)
    {
        bool IsShared(FemmWall wall) => wall.IsInner && Holds(wall.Left) != Holds(wall.Right);
        walls.AddRange([.. walls.Where(IsShared).SelectMany(wall => wall.Halves)]);
        walls.RemoveAll(IsShared);
        var inside = walls.FindAll(wall => Holds(wall.Face));
        walls.RemoveAll(wall => Holds(wall.Face));

        // About the axis our u tends to 0. FEMM's tends to what the centre is given, and otherwise no flux leaves.
        var isHeld = inside.Exists(wall => wall.Condition is ValueCondition && Reaches(wall));
        var isEnclosed = model.IsAxisymmetric && !isHeld && remote != 0;
        var sides = inside.SelectMany(wall => Unfolded(wall, isEnclosed)).ToList();
        var faces = new DisjointSets(regions.Length);
        foreach (var face in image)
            regions[face] = Beyond(regions[face]!, labels[face]!, isWhole: sides.Count == 0 && !isEnclosed);
        foreach (var (rim, other) in seams)
        {
            var (near, far) = (regions[rim.Face]!, regions[other.Face]!);
            if (near with { At = null, Name = null } == far with { At = null, Name = null })
                faces.Join(rim.Face, other.Face);
            else
                sides.Add(rim with { Right = other.Face, Condition = new InterfaceCondition(), Owner = null });
            if (isEnclosed)
                sides.Add(Enclosure(rim with { Left = other.Face }, far.Conductivity, remote));
        }
        walls.AddRange(sides);
        Merge(faces, walls);
        model.Notes.Warn(
            Where,
            $"the disc round {Tidy(Map.Pole, Map.Slack)} is read as the Kelvin image of open space{(isEnclosed ? ", closed by a sphere at 10,000 times the model's radius since u doesn't tend to 0" : "")}"
        );
    }

    private static Point Tidy(Point point, double within) =>
        new(Words.Rounded(point.X, within), Words.Rounded(point.Y, within));

    private bool Fits(FemmSeam seam) =>
        Holds(seam.Other.Face)
        && !Holds(seam.One.Face)
        && seam.One.Condition is PeriodicCondition { Sign: 1 }
        && Map.IsLike(seam.Map);

    private bool Reaches(FemmWall wall) => Piece.CurveOf(wall.Shape).DistanceTo(Map.Pole) <= Map.Slack;

    private FemmWall[] Unfolded(FemmWall wall, bool isEnclosed)
    {
        var isConstant =
            wall.Condition is FloatingCondition or ValueCondition { Value: ConstantData }
            || wall.Condition == new FluxCondition(0)
            || wall.Condition == new InterfaceCondition();
        if (!Map.Straightens(wall.Shape) || !isConstant)
            return Refuse(
                wall.Side.Where,
                "holds a side that isn't a straight one of the model running on, with a constant u or no flux"
            );
        var (curve, (from, to, _)) = (Piece.CurveOf(wall.Shape), wall.Shape);
        if (!Reaches(wall))
            return [wall with { Shape = new(Place(from), Place(to), 0) }];
        var (pole, rays) = (curve.Nearest(Map.Pole), new List<FemmWall>());
        foreach (
            var (end, between) in (ReadOnlySpan<(Point, double)>)[(from, pole / 2), (to, (pole + curve.Length) / 2)]
        )
        {
            if (Map.IsPole(end))
                continue;
            if (Remote(Place(end), Map.Of(curve.At(between)) - Map.Of(end), isEnclosed) is not { } far)
                return Refuse(
                    wall.Side.Where,
                    "holds an endless side that is slanted, or that misses the centre of a sphere"
                );
            rays.Add(wall with { Shape = end == from ? new(Place(end), far, 0) : new(far, Place(end), 0) });
        }
        return [.. rays];
    }

    /// <summary>Where a ray ends: at infinity along an axis, or on the far sphere. Null if it can do neither.</summary>
    private Point? Remote(Point start, Point heading, bool isEnclosed)
    {
        bool IsAlong(Point other) =>
            Math.Abs(heading.Cross(other)) <= FemmSeams.Likeness * heading.Length * other.Length;
        if (isEnclosed)
            return IsAlong(start - Map.Center) ? OnSphere(start) : null;
        return IsAlong(new(1, 0)) ? start with { X = double.CopySign(double.PositiveInfinity, heading.X) }
            : IsAlong(new(0, 1)) ? start with { Y = double.CopySign(double.PositiveInfinity, heading.Y) }
            : null;
    }

    private Point OnSphere(Point point)
    {
        var offset = point - Map.Center;
        return Tidy(Map.Center + Far * Map.Radius / offset.Length * offset, 1e-13 * Far * Map.Radius);
    }

    /// <summary>Where a point of the image lies. The ends of the seams fall exactly on the model's.</summary>
    private Point Place(Point point)
    {
        foreach (var (rim, other) in seams)
            if (point == other.Shape.From || point == other.Shape.To)
                return point == other.Shape.From ? rim.Shape.To : rim.Shape.From;
        return Tidy(Map.Of(point), 1e-13 * Map.Radius);
    }

    private FemmWall Enclosure(FemmWall rim, double conductivity, double? remote) =>
        rim with
        {
            Shape = new(OnSphere(rim.Shape.From), OnSphere(rim.Shape.To), rim.Shape.Degrees),
            Condition = remote is { } value
                ? new RobinCondition(conductivity / (Far * Map.Radius), value)
                : new FluxCondition(0),
            Owner = null,
        };

    /// <summary>The region that one of the image stands for. About the axis FEMM grades the image's k by the radii it is told.</summary>
    private Region Beyond(Region region, FemmLabel label, bool isWhole)
    {
        var settings = model.Settings;
        var grading = model.IsAxisymmetric
            ? settings.Number("extRi") * settings.Number("extRo") / Map.Factor.Length
            : 1;
        if (region.Source != 0 || region.Anisotropy is not null)
            Refuse(label.Where, "holds a source or an anisotropic material");
        if (model.IsAxisymmetric && !(label.IsExternal && grading > 0 && Map.IsPole(new(0, settings.Number("extZo")))))
            Refuse(
                label.Where,
                "lacks the mark of an external region on this label, or that region's centre and radii"
            );

        // A label at the very centre stands for no point, but then the image is all one face.
        var at = Map.IsPole(region.At!.Value)
            ? (Map.Pole + Piece.CurveOf(seams[0].Other.Shape).At(Map.Slack)) / 2
            : region.At.Value;
        return region with
        {
            At = isWhole ? null : Map.Of(at),
            Conductivity = region.Conductivity * (Math.Abs(grading - 1) <= FemmSeams.Likeness ? 1 : grading),
        };
    }

    /// <summary>Leaves one region for each set of faces: the model's, or the unbounded one.</summary>
    private void Merge(DisjointSets faces, List<FemmWall> walls)
    {
        var sets = Enumerable
            .Range(0, regions.Length)
            .Where(face => regions[face] is not null)
            .GroupBy(faces.Find)
            .ToList();
        foreach (var set in sets)
        {
            var kept = regions[set.OrderBy(Holds).First()]!;
            kept = set.Any(face => regions[face]!.At is null) ? kept with { At = null } : kept;
            foreach (var face in set)
                regions[face] = face == set.Key ? kept : null;
        }
        Merged = face => face == FemmWall.None ? face : faces.Find(face);
        for (var i = 0; i < walls.Count; i++)
            walls[i] = walls[i] with { Left = Merged(walls[i].Left), Right = Merged(walls[i].Right) };
        walls.RemoveAll(wall => wall is { Owner: null, Condition: InterfaceCondition } && wall.Left == wall.Right);
    }

    private FemmWall[] Refuse(Where where, string cause)
    {
        model.Notes.Refuse(
            FaultKind.Unsupported,
            where,
            $"the Kelvin image {cause}",
            "only an image of empty open space is solved"
        );
        return [];
    }
}
