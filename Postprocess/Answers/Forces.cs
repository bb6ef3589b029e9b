using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>The pull of the field on conductors.</summary>
public static class Forces
{
    /// <summary>An exponent this near ½ is that of a thin strip's tip.</summary>
    private const double TipWindow = 1e-8;

    /// <summary>The share of a patch's radius at which nothing is left of a series but its first term.</summary>
    private const double Vanishing = 1e-100;

    /// <summary>Along an endless side, a pull that keeps this share over twice the distance falls no faster than 1/r.</summary>
    private const double Lasting = 0.4;

    private static readonly Point Infinite = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>
    /// The force on each named value or floating boundary: ½ k |grad u|² along its normal into the field, with the part
    /// that is concentrated at the tips of a thin strip. For a body of revolution it is the whole body's, along the axis.
    /// A component that diverges isn't finite, as across a thin strip between two materials.
    /// </summary>
    public static ReadOnlyDictionary<string, Point> Of(Solution solution) =>
        Of(new SolvedSides(solution, dropsNoise: true)).Forces;

    /// <summary>The forces, and the largest integral of the pressure's size among those that make them.</summary>
    internal static (ReadOnlyDictionary<string, Point> Forces, double Gross) Of(SolvedSides sides)
    {
        var (forces, gross) = (new Dictionary<string, Point>(StringComparer.Ordinal), 0.0);
        var shorted = sides
            .ShortedCusps.SelectMany(wedge => new[] { wedge.Sectors[0].Leaving, wedge.Sectors[^1].Arriving })
            .ToHashSet();
        foreach (var boundary in sides.Geometry.Problem.Boundaries)
        {
            if (boundary is not { Name: { } name, Condition.HoldsValue: true } || forces.ContainsKey(name))
                continue;
            Side[] own = [.. sides.Named[name].Where(sides.IsConductor)];
            var (force, size) = own.Any(shorted.Contains) ? (Infinite, 0) : On(sides, own);
            forces[name] = sides.Geometry.Problem.IsAxisymmetric ? new(0, force.Y) : force;
            gross = Math.Max(gross, size);
        }
        return (new(forces), gross);
    }

    private static (Point Force, double Gross) On(SolvedSides sides, Side[] conductor)
    {
        var (sum, geometry) = (new RunningIntegral(2), sides.Geometry);
        SidePart[] parts = [.. conductor.SelectMany(side => sides[side])];
        foreach (var part in parts.OfType<ElementPart>())
            sum.Add(part, (s, values) => Write(Pull(geometry, part, s), values));

        var rest = default(Point);
        foreach (var corner in parts.OfType<PatchPart>().GroupBy(part => part.Local.Patch.Wedge))
        {
            // At a tip the pull on each face diverges, and only their sum is finite. So they are integrated together.
            PatchPart[] faces = [.. corner];
            sum.Add(faces[0], (s, values) =>
            {
                var pull = default(Point);
                foreach (var face in faces)
                    pull += face.Length / faces[0].Length * Pull(geometry, face, s * (face.Length / faces[0].Length));
                Write(pull, values);
            });
            rest += AtCorner(sides, faces[0].Local, sum);
        }
        var (lasting, size) = (default(Point), 0.0);
        foreach (var pull in conductor.Select(side => LastingPull(sides, side)))
            (lasting, size) = (lasting + pull, size + pull.Length);
        rest += new Point(Endless(lasting.X), Endless(lasting.Y));
        return (rest + (sum.Net[0], sum.Net[1]), size > 0 ? 0 : sum.Gross);

        double Endless(double pull) => Math.Abs(pull) > TipWindow * size ? pull * double.PositiveInfinity : 0;
    }

    private static Point Pull(Geometry geometry, SidePart part, double s)
    {
        var point = part.At(s);
        return -geometry.Girth(point.At) * part.Pressure(point.Gradient) * point.Normal;
    }

    /// <summary>
    /// Adds what acts on the corner itself: Maxwell's stress round a vanishing arc. For u = a √r sin(θ/2) in one material
    /// that is π k a² / 4. Under a weaker singularity it vanishes, and under a stronger one the result is infinite.
    /// </summary>
    private static Point AtCorner(SolvedSides sides, LocalSolution local, RunningIntegral sum)
    {
        var (geometry, patch) = (sides.Geometry, local.Patch);
        var (girth, leading) = (geometry.Girth(patch.Center), double.PositiveInfinity);
        for (var l = patch.Terms - 1; l >= 0; l--)
            leading = patch.Modes[l].Exponent > 0 && local.Coefficients[l] != 0 ? patch.Modes[l].Exponent : leading;
        if (girth == 0 || leading > 0.5 + TipWindow)
            return default;
        if (leading < 0.5 - TipWindow)
            return Infinite;

        var radius = Vanishing * patch.Radius;
        foreach (var (s, sector) in geometry.Wedges[patch.Wedge].Sectors.Index())
        {
            var (material, first) = (sides[sector.Leaving][0], geometry.CurveOf(sector.Leaving).Tangent(0));
            sum.Add(0, sector.Angle, (angle, values) =>
            {
                var outward = first.Turned(angle);
                var gradient = local.At(radius * outward, s).Gradient;
                var stress = material.Current(gradient).Dot(outward) * gradient - material.Pressure(gradient) * outward;
                Write(girth * radius * stress, values);
            });
        }
        return default;
    }

    /// <summary>The pull at the far end of an endless side, if it falls too slowly to add up; else 0.</summary>
    private static Point LastingPull(SolvedSides sides, Side side)
    {
        var (geometry, edge) = (sides.Geometry, sides.Geometry.Edges[side.Edge]);
        if (edge.Kind != EdgeKind.Endless || !geometry.HasEndlessFlux(side.Edge, sides.Solution.Load))
            return default;
        var curve = geometry.CurveOf(side);
        var isOutward = curve.To.Length > curve.From.Length;
        var (middle, far) = (Near(0.5), Near(isOutward ? 1 : 0));
        return far.Length >= Lasting * middle.Length ? far : default;

        Point Near(double share)
        {
            var place = new Place(curve.At(share * curve.Length));
            var part = sides[side].OfType<ElementPart>().MinBy(part => (part.Element.Middle - place).Length)!;
            return Pull(geometry, part, part.Length * (1 + part.Element.Nearest(place)) / 2);
        }
    }

    private static void Write(Point vector, Span<double> values) => (values[0], values[1]) = (vector.X, vector.Y);
}
