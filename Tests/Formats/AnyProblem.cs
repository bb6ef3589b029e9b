using FsCheck;
using FsCheck.Fluent;

namespace HybridBem.Tests;

/// <summary>Problems with every feature of the format, awkward numbers and awkward names. Few are solvable.</summary>
internal static class AnyProblem
{
    private static readonly Gen<double> Numbers = Gen.OneOf(
        Gen.Choose(-300, 300).Select(n => n / 100.0),
        Gen.Elements(0, -0.0, 1, 1e-8, 1e21, Math.PI, double.Epsilon, double.MaxValue, double.MinValue),
        Gen.Choose(int.MinValue / 2, int.MaxValue / 2)
            .Two()
            .Select(bits => BitConverter.Int64BitsToDouble(((long)bits.Item1 << 33) ^ bits.Item2))
            .Where(double.IsFinite)
    );

    private static readonly Gen<double> Positives = Numbers.Select(Math.Abs).Where(number => number > 0);

    private static readonly Gen<Point> Points = Numbers.Two().Select(pair => new Point(pair.Item1, pair.Item2));

    private static readonly Gen<string> Texts = Several(
            Gen.Elements(
                "a",
                "I",
                " ",
                "1,5",
                "\"",
                "\\",
                "\n",
                "\r",
                "\0",
                "//",
                "/*",
                "<&>",
                "é",
                "Ω",
                "😀",
                "\u2028",
                "\ufeff"
            )
        )
        .Select(parts => string.Concat(parts));

    private static readonly Gen<string?> Names = Gen.OneOf(
        Gen.Constant<string?>(null),
        Texts.Select(string? (text) => text)
    );

    private static readonly Gen<BoundaryData> Data = Gen.OneOf(
        Numbers.Select(BoundaryData (number) => number),
        Gen.Elements("x^2 - Y^2", "5", " -1e3 ", "−2", "(5)", "1/3", "pi", "atan2(y,\n x) + .5")
            .Select(BoundaryData (text) => text)
    );

    private static readonly Gen<double> Coordinates = Gen.OneOf(
        Numbers,
        Numbers,
        Gen.Elements(double.NegativeInfinity, double.PositiveInfinity)
    );

    private static readonly Gen<Shape> SimpleShapes =
        from points in Several(Points, least: 3)
        from far in Coordinates.ArrayOf(4)
        from size in Positives
        from radius in Gen.Elements(0, size)
        from degrees in Gen.Choose(0, 359)
        from shape in Gen.Elements(
            new PolylineShape(points),
            Shape.Polyline((far[0], far[1]), (far[2], far[3])),
            Shape.Arc(points[0], points[1], -degrees),
            Shape.Circle(points[0], size),
            Shape.Rectangle((far[0], far[1]), (far[2], far[3]), radius),
            Shape.Layer(far[0], far[1]),
            Shape.Rounded(points.Select((point, i) => new Fillet(point, i % 2 * radius))),
            Shape.Ellipse(points[0], size, 2, degrees % 3),
            Shape.Curve("cos(T)", "2", points[0].X, points[0].Y),
            new SplineShape(2, points, [0, 0, size], radius == 0 ? [] : [size, 1])
        )
        select shape;

    private static readonly Gen<Shape> Shapes = Gen.Frequency(
        (5, SimpleShapes),
        (1, Several(SimpleShapes, least: 1).Select(parts => Shape.Compound(parts[0], new CompoundShape(parts))))
    );

    private static readonly Gen<Material> Materials =
        from k in Positives
        from point in Points
        from material in Gen.Elements(
            new Material(),
            new Material(k, point.X) { LossTangent = Math.Abs(point.Y) },
            new Material { Anisotropy = new(k, 0, 2) },
            new Material { Anisotropy = new(k, point.X, 3) }
        )
        select material;

    private static readonly Gen<Boundary> Boundaries =
        from shape in Shapes
        from size in Positives
        from data in Data
        from number in Numbers
        from name in Names
        from boundary in Gen.Elements(
            shape.Value(data),
            shape.Flux(data),
            shape.Robin(size, data),
            shape.Floating("f", number),
            shape.Interface(),
            shape.Interface(data),
            shape.Contact(size),
            shape.Periodic("p", number < 0 ? -1 : 1)
        )
        select boundary with
        {
            Name = name ?? boundary.Name,
        };

    private static readonly Gen<Region> Regions =
        from point in Points
        from at in Gen.Elements<Point?>(point, null)
        from material in Materials
        from gradient in Gen.Elements(point, default)
        from name in Names
        select (material with { Gradient = gradient }).ToRegion(at, name);

    private static readonly Gen<Solid> Solids =
        from outline in Boundaries.Where(b =>
            b.Condition is not (InterfaceCondition or ContactCondition or PeriodicCondition)
        )
        from material in Materials
        from fill in Gen.Elements<Fill>(material, outline.Condition, new Hole())
        select new Solid(outline.Shape, fill, outline.Name);

    private static readonly Gen<Outside?> Outsides =
        from solid in Solids
        from gradient in Points
        select solid.Fill is Hole
            ? null
            : new Outside(solid.Fill is Material k ? k with { Gradient = gradient } : solid.Fill, solid.Name);

    private static readonly Gen<Problem> Settings =
        from point in Points
        from size in Positives
        from choice in Gen.Choose(0, 23)
        from names in Names.Two()
        select choice == 0
            ? Problem.Of()
            : Problem.Of() with
            {
                IsAxisymmetric = choice % 2 == 0,
                Promise = (Promise)(choice / 12),
                Answers = (Answers)(choice % 8),
                Unit = (LengthUnit)(choice % 7),
                Vacuum = size,
                Resistivity = size,
                Snap = size,
                Datum = new(point, point.Y),
                Units = new(names.Item1, Length: names.Item2),
                Parameters = [new("T", point.X), new("Δw_2", point.Y)],
                Warnings = ["A \"gap\" was closed."],
            };

    private static readonly Gen<PatchOptions> Patches =
        from at in Points
        from radius in Positives
        from counts in Gen.Choose(1, 200).Two()
        select new PatchOptions(at, radius, counts.Item1, counts.Item2);

    private static readonly Gen<MeshOptions?> Meshes =
        from basis in Gen.Elements(Enum.GetValues<ElementKind>())
        from flux in Gen.Elements(Enum.GetValues<CornerFlux>())
        from size in Gen.OneOf(Positives, Gen.Constant(double.PositiveInfinity))
        from counts in Several(Gen.Choose(1, 1000))
        from patches in Several(Patches)
        from mesh in Gen.Elements(
            null,
            new MeshOptions(basis, size)
            {
                CornerFlux = flux,
                Counts = counts,
                Patches = patches,
            }
        )
        select mesh;

    public static Arbitrary<Problem> Arbitrary { get; } =
        Arb.From(
            from boundaries in Several(Boundaries, least: 1)
            from title in Names
            from regions in Several(Regions)
            from probes in Several(Points)
            from terminals in Several(Texts)
            from tolerance in Positives
            from mesh in Meshes
            from solids in Several(Solids)
            from outside in Outsides
            from settings in Settings
            select settings with
            {
                Boundaries = boundaries,
                Solids = solids,
                Outside = outside,
                Title = title,
                Regions = regions,
                Probes = probes,
                Terminals = terminals,
                Tolerance = tolerance,
                Mesh = mesh,
            },
            Simpler
        );

    private static IEnumerable<Problem> Simpler(Problem problem) =>
        new[]
        {
            problem with
            {
                Mesh = null,
            },
            problem with
            {
                Regions = [],
            },
            problem with
            {
                Solids = [],
                Outside = null,
            },
            problem with
            {
                Title = null,
                Probes = [],
                Terminals = [],
            },
        }
            .Concat(problem.Boundaries.Select(boundary => problem with { Boundaries = [boundary] }))
            .Where(simpler => simpler != problem);

    private static Gen<ImmutableArray<T>> Several<T>(Gen<T> entry, int least = 0) =>
        Gen.Choose(least, 4).SelectMany(count => entry.ArrayOf(count)).Select(entries => entries.ToImmutableArray());
}
