using System.Numerics;
using MathNet.Numerics;

namespace HybridBem.Tests;

/// <summary>Problems on any polygon whose answers are known.</summary>
internal static class Oracles
{
    /// <summary>
    /// A field gives the data, and so every value and flux. With a corner named, that corner's leading singular term is
    /// added to it; the ray that halves its outer angle must miss the polygon.
    /// </summary>
    public static Trial Manufactured(Polygon polygon, Harmonic smooth, int? corner = null)
    {
        if (corner is not { } c)
            return Trial.Of(smooth.On(polygon), report => Compare(report, polygon, smooth));

        var (before, angle) = ((c + polygon.Count - 1) % polygon.Count, polygon.Angle(c));
        var mu = Math.PI / angle / (polygon.HasValue[before] == polygon.HasValue[c] ? 1 : 2);
        var phase = Complex.FromPolarCoordinates(1, mu * angle / 2 - (polygon.HasValue[c] ? Math.PI / 2 : 0));
        var field = smooth + Harmonic.Power(phase, mu, polygon[c], polygon.Size * polygon.Bisector(c));
        var problem = polygon.ToProblem(i => On(i).Formula(1), i => On(i).Slope(polygon.Normal(i)));
        return Trial.Of(problem, report => Compare(report, polygon, field).Concat(AtTheTip(report).Select(OfField)));

        // The term meets the conditions on its own two sides with zero data.
        Harmonic On(int side) => side == c || side == before ? smooth : field;

        IEnumerable<Truth> AtTheTip(Report report)
        {
            var found = report.Corners.MinBy(other => (other.At - polygon[c]).Length)!;
            var l = found.Exponents[0] == 0 ? 1 : 0;
            yield return Truth.Of("the exponent", found.Exponents.ElementAtOrDefault(l), mu);
            if (mu > 0.95)
                yield break;
            yield return new(
                $"the coefficient at {polygon[c]}",
                found.Coefficients?[l] ?? double.NaN,
                Math.Pow(polygon.Size, -mu),
                Range(polygon, field) / Math.Pow(polygon.Clearance(c) / 4, mu)
            );
            var near = polygon[c] + 1e-8 * polygon.Size * polygon.Bisector(c);
            var (slope, exact) = (Field.Of(report.Solution).Sample(near)[0].Gradient, field.Gradient(near));
            yield return new($"∇u's error at {near}", (slope - exact)?.Length ?? double.NaN, 0, 10 * exact.Length);
        }
    }

    /// <summary>Swapping the two conditions of a quadrilateral inverts its conductance.</summary>
    /// <param name="polygon">The outline.</param>
    /// <param name="marks">The four corners at which the condition changes, in rising order.</param>
    public static Trial Reciprocal(Polygon polygon, int[] marks) =>
        new([Quadrilateral(polygon, marks), Quadrilateral(polygon, [.. marks[1..], marks[0]])], reports =>
            [new("the product of the conductances", reports[0].Flux["one"] * reports[1].Flux["one"], 1, 2)]
        );

    /// <summary>A shape that a quarter turn about the origin maps onto its swap has conductance 1.</summary>
    public static Trial QuarterTurn(Polygon polygon) =>
        Trial.Of(Quadrilateral(polygon, [.. Enumerable.Range(0, 4).Select(k => k * polygon.Count / 4)]), report =>
            [
                Truth.Of("the flux in", report.Flux["one"], 1),
                Truth.Of("the flux out", report.Flux["zero"], -1),
                OfField(new("u at the centre", Field.Of(report.Solution).Sample(new Point(0, 0))[0].Value, 0.5, 1)),
            ]
        );

    /// <summary>The polygon made of a path and its three quarter turns.</summary>
    public static Polygon Pinwheel(params Point[] path) =>
        Polygon.Of(
            "D",
            [.. path, .. path.Select(p => -p.Right), .. path.Select(p => -p), .. path.Select(p => p.Right)]
        );

    /// <summary>Between the marks in turn: u = 0, no flux, u = 1, no flux.</summary>
    public static Problem Quadrilateral(Polygon polygon, int[] marks)
    {
        return Problem.Of(
            Path(0).Value(0).Named("zero"),
            Path(1).Flux(0),
            Path(2).Value(1).Named("one"),
            Path(3).Flux(0)
        );

        Shape Path(int k) =>
            Shape.Polyline([
                .. Enumerable
                    .Range(marks[k], (marks[(k + 1) % 4] - marks[k] + polygon.Count) % polygon.Count + 1)
                    .Select(i => polygon[i]),
            ]);
    }

    /// <summary>Each side's flux, and the field on the sides, beside them, near the corners and on the patches' arcs.</summary>
    public static IEnumerable<Truth> Compare(Report report, Polygon polygon, Harmonic exact)
    {
        var fluxes = polygon.Indices.Select(i => exact.Flux(polygon[i], polygon[i + 1])).ToArray();
        foreach (var i in polygon.Indices)
            yield return new(
                $"the flux through side {i}",
                report.Flux[Polygon.NameOf(i)],
                fluxes[i],
                fluxes.Max(Math.Abs)
            );

        var (field, range) = (Field.Of(report.Solution), Range(polygon, exact));
        var level = polygon.HasValue.Contains(true) ? 0 : Mean(polygon, exact);
        Point[] tips = [.. polygon.Corners, .. polygon.Indices.Select(i => Inside(i, 1e-8 * polygon.Clearance(i)))];
        Point[] others =
        [
            .. polygon.Indices.Select(i => polygon.Along(i, 0.37)),
            .. polygon.Indices.Select(i => polygon.Along(i, 0.81) - 1e-12 * polygon.Size * polygon.Normal(i)),
            .. polygon.Indices.Select(i => Inside(i, 0.7 * polygon.Clearance(i))),
            .. report.Solution.Mesh.Patches.Select(patch => Inside(Nearest(patch.Center), patch.Radius)),
        ];
        foreach (var (at, value, _) in field.Sample([.. tips, .. others]))
            yield return OfField(new($"u at {at}", value, exact.Value(at) - level, range));
        foreach (var (at, _, gradient) in field.Sample(others))
        {
            // An error in u as small as promised, made at a corner, has this slope here; so has one of rounding.
            var scale = 10 * Math.Max(exact.Gradient(at).Length, range / (polygon[Nearest(at)] - at).Length);
            yield return OfField(
                new($"∇u's error at {at}", (gradient - exact.Gradient(at))?.Length ?? double.NaN, 0, scale)
            );
        }

        Point Inside(int i, double distance) => polygon[i] + distance * polygon.Bisector(i);
        int Nearest(Point point) => polygon.Indices.MinBy(i => (polygon[i] - point).Length);
    }

    private static Truth OfField(Truth truth) => truth with { IsOfField = true };

    private static double Range(Polygon polygon, Harmonic field)
    {
        var values = polygon
            .Indices.SelectMany(i => Enumerable.Range(0, 100).Select(k => field.Value(polygon.Along(i, k / 100.0))))
            .ToArray();
        return values.Max() - values.Min();
    }

    /// <summary>The mean over the boundary, on pieces that halve towards both ends of each side.</summary>
    private static double Mean(Polygon polygon, Harmonic field)
    {
        double[] half = [.. Enumerable.Range(5, 40).Select(k => Math.Pow(0.5, k)).Reverse()];
        double[] cuts =
        [
            0,
            .. half,
            .. Enumerable.Range(2, 29).Select(k => k / 32.0),
            .. half.Reverse().Select(t => 1 - t),
            1,
        ];
        return polygon.Indices.Sum(i => Length(i) * cuts.Zip(cuts[1..], (a, b) => Piece(i, a, b)).Sum())
            / polygon.Indices.Sum(Length);

        double Length(int i) => (polygon[i + 1] - polygon[i]).Length;
        double Piece(int i, double a, double b) =>
            Integrate.GaussLegendre(t => field.Value(polygon.Along(i, t)), a, b, 16);
    }
}
