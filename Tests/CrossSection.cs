using FsCheck;
using FsCheck.Fluent;

namespace HybridBem.Tests;

internal enum Form
{
    Circle,
    Triangle,
    Strip,
    Bow,
}

/// <summary>A shape that fits in the disc of radius 0.4 round its place.</summary>
internal sealed record Piece(Form Form, Point At, double Radius, double Turn)
{
    public bool IsSlit => Form is Form.Strip or Form.Bow;

    public Shape Shape =>
        Form switch
        {
            Form.Circle => Shape.Circle(At, Radius),
            Form.Triangle => Shape.Polygon(Rim(0), Rim(2), Rim(4.5)),
            Form.Strip => Shape.Polyline(Rim(0), Rim(Math.PI)),
            _ => Shape.Arc(Rim(0), Rim(Math.PI), 100),
        };

    public override string ToString() => FormattableString.Invariant($"{Form} at {At}, radius {Radius}, turned {Turn}");

    private Point Rim(double angle) => At + Point.Polar(Radius, Turn + angle);
}

/// <summary>Two to four pieces, in the quadrants of the square from (-1, -1) to (1, 1).</summary>
internal sealed record CrossSection(Piece[] Pieces)
{
    public static Arbitrary<CrossSection> All { get; } =
        Arb.From(Gen.Choose(0, 1_000_000).Select(seed => Of(new(seed))), section =>
            section
                .Pieces.Where(_ => section.Pieces.Length > 2)
                .Select(dropped => new CrossSection([.. section.Pieces.Where(piece => piece != dropped)]))
                .Concat(
                    section
                        .Pieces.Where(piece => piece.Form != Form.Circle)
                        .Select(changed => new CrossSection([
                            .. section.Pieces.Select(piece =>
                                piece == changed ? piece with { Form = Form.Circle } : piece
                            ),
                        ]))
                )
        );

    /// <summary>Ratios of two conductivities, each with a tolerance.</summary>
    public static Arbitrary<(double Contrast, double Tolerance)> Contrasts { get; } =
        Any.OneOf((4, 1e-4), (1e6, 1e-4), (1e6, 1e-7), (1e-6, 1e-7), (0.01, 1e-10), (1e3, 1e-10));

    public static CrossSection WireAndBow { get; } =
        new([new(Form.Circle, (0.5, 0.5), 0.3277, 0), new(Form.Bow, (-0.5, -0.5), 0.3372, 4.4865)]);

    /// <summary>A point of each half that no piece covers.</summary>
    public static (Point Lower, Point Upper) Halves => ((0, -0.95), (0, 0.95));

    /// <summary>The interface between the halves.</summary>
    public static Boundary Divide { get; } = Shape.Polyline((-1, 0), (0.1, 0.05), (1, 0)).Interface();

    /// <summary>The pieces as terminals, with the first at 1, inside a box that is one too, or else in open space.</summary>
    public Problem Conductors(bool isOpen = false)
    {
        var conductors = Pieces.Select((piece, i) => piece.Shape.Value(i == 0 ? 1 : 0).Named($"piece {i}"));
        if (!isOpen)
            conductors = conductors.Append(Shape.Rectangle((-1, -1), (1, 1)).Value(0).Named("box"));
        return new([.. conductors])
        {
            Regions = isOpen ? [Region.Unbounded()] : [],
            Terminals = [.. conductors.Select(boundary => boundary.Name!)],
            Probes = [(0, 0.3), (-0.95, -0.6), (0.3, -0.05)],
        };
    }

    /// <summary>The boxed conductors, with the lower half of another material.</summary>
    public Problem Layered(double contrast) =>
        Conductors() with
        {
            Boundaries = Conductors().Boundaries.Add(Divide),
            Regions = [new(Halves.Lower, contrast), new(Halves.Upper)],
        };

    public override string ToString() => string.Join(", ", Pieces.AsEnumerable());

    private static CrossSection Of(Random random) =>
        new([
            .. Enumerable
                .Range(0, 4)
                .OrderBy(_ => random.Next())
                .Take(random.Next(2, 5))
                .Select(k => new Piece(
                    (Form)random.Next(4),
                    (k % 2 - 0.5, k / 2 - 0.5),
                    0.05 + 0.35 * random.NextDouble(),
                    Math.Tau * random.NextDouble()
                )),
        ]);
}
