using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class DerivedQuantityTests
{
    private static readonly Report Solved = (Motz.Problem with { Tolerance = 1e-10 }).Solved();

    [Fact]
    public void A_flux_has_its_patch_and_element_parts()
    {
        var options = new MeshOptions(ElementKind.Linear, 0.02) { Patches = [new((0, 0), 0.3, 6, 60)] };
        var report = (Motz.Problem with { Mesh = options }).Solved();
        var flux = Fluxes.Through(report.Solution, "ground").Ok();
        Expect.Near([-Motz.PatchFlux(0.3), Motz.PatchFlux(0.3) - Motz.Flux], [flux.Patches, flux.Elements], 3e-4);
        var coefficients = report.Corners.Single(corner => corner.At == (0, 0)).Coefficients!.Value;
        Expect.Near(
            [-coefficients.Zip(Fluxes.TermWeights(report.Solution.Mesh.Patches[0]), (a, k) => a * k).Sum()],
            [flux.Patches],
            1e-13
        );
    }

    [Fact]
    public void An_unknown_name_is_a_fault_that_lists_the_known_ones()
    {
        Assert.Contains(
            "\"drive\", \"ground\"",
            Assert.Single(ProblemFiles.FaultsOf(Fluxes.Through(Solved.Solution, "earth"))).Message
        );
        Assert.Equal([FaultKind.UnknownName], BoundaryTrace.Of(Solved.Solution, "earth").Kinds());
    }

    [Property(MaxTest = 10)]
    public Property The_trace_gives_u_and_the_flux_along_each_side() => Prop.ForAll(Any.Polygon, polygon =>
        {
            var solution = (Fields.Wave.On(polygon) with { Tolerance = 1e-10 }).Solved().Solution;
            foreach (var i in polygon.Indices)
            {
                var trace = BoundaryTrace.Of(solution, Polygon.NameOf(i)).Ok();
                Assert.Equal(trace.OrderBy(sample => sample.Distance), trace);
                Assert.Equal(2, trace.DistinctBy(sample => sample.IsInPatch).Count());
                foreach (var sample in trace)
                {
                    Expect.Near(0, (polygon[i] + sample.Distance * polygon.Tangent(i) - sample.At).Length, 1e-13);
                    Expect.Near(Fields.Wave.Value(sample.At), sample.Value, 1e-10);
                    var distance = polygon.Corners.Min(corner => (corner - sample.At).Length);
                    Expect.Near(Fields.Wave.Gradient(sample.At).Dot(polygon.Normal(i)), sample.Flux, 1e-9 / distance);
                }
            }
        });

    [Property(MaxTest = 10)]
    public Property The_integral_of_a_linear_field_is_its_value_at_the_centroid_times_the_area() =>
        Prop.ForAll(Any.Polygon, polygon =>
        {
            var moment = polygon.Indices.Sum(i =>
                polygon[i].Cross(polygon[i + 1]) / 2 * Fields.Linear.Value((polygon[i] + polygon[i + 1]) / 3)
            );
            Expect.Near(moment, Integrals.Over(Fields.Linear.On(polygon).Solved().Solution, 0), 1e-8 * polygon.Area);
        });

    [Property(MaxTest = 20)]
    public Property A_corner_states_the_frame_of_its_series() =>
        Prop.ForAll(Wedges.Conditions, Wedges.Degrees, (conditions, degrees) =>
        {
            // With zero data on the two sides there is no particular solution, so the series alone is u.
            var polygon = Wedges.Of(conditions, degrees).Map(p => p.Turned(1) + (2, 1));
            var problem = polygon.ToProblem(i => i == 0 || i == polygon.Count - 1 ? 0 : Bump(i), _ => 0);
            var report = problem.Solved();
            var corner = report.Corners.MinBy(corner => (corner.At - polygon[0]).Length)!;
            Expect.Near(degrees * Polygon.Degree, corner.Angle, 1e-13);
            var (r, theta) = (polygon.Clearance(0) / 8, 0.3 * corner.Angle);
            Func<double, double> f = conditions == "DD" ? Math.Sin : Math.Cos;
            Expect.Near(
                Field
                    .Of(report.Solution)
                    .At(corner.At + Point.Polar(r, corner.Direction + (corner.IsClockwise ? -theta : theta)))
                    .Ok()
                    .Value,
                corner.Exponents.Zip(corner.Coefficients!.Value, (mu, a) => a * Math.Pow(r, mu) * f(mu * theta)).Sum(),
                1e-8
            );

            BoundaryData Bump(int i) =>
                new FunctionData((x, y) => i * ((x, y) - polygon[i]).Dot(polygon[i + 1] - (x, y)));
        });

    [Fact]
    public void Only_corners_whose_gradient_is_infinite_are_singular()
    {
        Assert.Equal([new Point(0, 0)], Solved.Corners.Where(corner => corner.IsSingular).Select(corner => corner.At));
        Assert.Equal(
            (0, null),
            Field.Of(Solved.Solution).At((0, 0)).Map(at => (Math.Round(at.Value, 9), at.Gradient)).Ok()
        );
        Assert.DoesNotContain(Fields.Linear.On(Wedges.Of("DN", 300)).Solved().Corners, corner => corner.IsSingular);
    }

    [Fact]
    public void The_field_on_a_grid_is_the_Motz_series_and_not_a_number_outside()
    {
        var field = Field.Of(Solved.Solution);
        Point[] grid =
        [
            .. Enumerable.Range(0, 61 * 61).Select(k => new Point((k % 61 - 30) / 40.0, (k / 61 - 20) / 50.0)),
        ];
        foreach (var (at, value, gradient) in field.Sample(grid).Where(sample => sample.At.Length > 0))
            if (at.Y < 0)
                Assert.Equal((double.NaN, null), (value, gradient));
            else
            {
                var series = Motz.Coefficients.Select((a, l) => Harmonic.Power(a, l + 0.5, (0, 0), (1, 0))).ToArray();
                Expect.Near(series.Sum(term => term.Value(at)), value, 1e-10 * 500);
                Expect.Near(series.Sum(term => term.Gradient(at).Y), gradient!.Value.Y, 1e-9 * 500);
            }
        Assert.Equal([FaultKind.Outside], field.At((0, -0.1)).Kinds());
        Assert.Equal([FaultKind.Outside], field.At((double.NaN, 0)).Kinds());
    }
}
