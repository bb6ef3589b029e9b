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

    private static readonly Gen<Boundary> Boundaries =
        from points in Several(Points, least: 2)
        from size in Positives
        from degrees in Gen.Choose(1, 359)
        from shape in Gen.Elements(
            new PolylineShape(points),
            Shape.Arc(points[0], points[1], -degrees),
            Shape.Circle(points[0], size)
        )
        from data in Data
        from number in Numbers
        from name in Names
        from boundary in Gen.Elements(
            shape.Value(data),
            shape.Flux(data),
            shape.Robin(size, data),
            shape.Floating("f", number),
            shape.Interface()
        )
        select boundary with
        {
            Name = name ?? boundary.Name,
        };

    private static readonly Gen<Region> Regions =
        from point in Points
        from at in Gen.Elements<Point?>(point, null)
        from conductivity in Positives
        from source in Numbers
        from name in Names
        select new Region(at, conductivity, source, name);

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
            select new Problem(boundaries)
            {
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
