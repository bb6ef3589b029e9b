using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class AxisTests
{
    private static readonly Shape Ball = Arc((0, -1), (0, 1), 180);

    [Fact]
    public void The_axis_closes_an_outline_with_or_without_a_boundary_on_it()
    {
        var open = Built(Revolved(Ball.Value(0)));
        var closed = Built(Revolved(Ball.Value(0), Polyline((0, 1), (0, -1)).Flux(0)));
        Assert.Equal([EdgeKind.Drawn, EdgeKind.Axis], open.Edges.Select(edge => edge.Kind));
        Assert.Equal(open.Edges.Select(edge => edge.Curve), closed.Edges.Select(edge => edge.Curve));
        Assert.Empty(closed.Warnings);
        Assert.Equal(4 * Math.PI / 3, open.VolumeOf(0), 1e-13);
        Assert.Equal(new Location(0, 0, 0.5), open.Locate((0, 0.5)));
        Assert.Equal(Edge.NoFace, open.Locate((-0.1, 0.5)).Face);
    }

    [Fact]
    public void Open_space_is_one_fixed_face_however_far_out()
    {
        var torus = Built(Revolved(Circle((3, 0), 1).Flux(1)) with { Regions = [Region.Unbounded()] });
        Assert.True(torus.Faces[0] is { IsUnbounded: true, IsFixed: true, IsEndless: false });
        Assert.Equal(2.2, torus.Size, 1e-14);
        Assert.Equal(
            [0, 0, Edge.NoFace],
            new Point[] { (0, 0), (1e9, 1), (3, 0) }.Select(point => torus.Locate(point).Face)
        );
        Assert.All(torus.Edges.Where(edge => edge.Kind == EdgeKind.Void), edge =>
            Assert.True(edge.Curve.DistanceTo((3, 0)) > 10 * torus.Size)
        );
    }

    [Fact]
    public void Fluxes_balance_over_the_whole_body()
    {
        Problem Heated(double flux) => Revolved(Ball.Flux(flux)) with { Regions = [new((0, 0), Source: 3)] };
        Assert.False(Built(Heated(-1)).Faces[0].IsFixed);
        Refused(Heated(-1.5), FaultKind.Unbalanced, "net flux of -6.28319");
    }

    [Fact]
    public void What_makes_no_body_of_revolution_is_refused()
    {
        Refused(Revolved(Circle((0.5, 0), 1).Value(0)), FaultKind.InvalidValue, "beyond the axis", (-0.5, 0));
        Refused(Revolved(Ball.Value(0), Polyline((0, 0), (0, 0.5)).Value(1)), FaultKind.InvalidValue, "along the axis");
        Refused(
            Revolved(Polyline((0, 0), (1, 0), (1e-3, 1)).Value(0)),
            FaultKind.OpenOutline,
            "on the axis, 0.001 apart"
        );
        Refused(
            Revolved(Ball.Value(0)) with
            {
                Regions = [Region.Unbounded() with { Gradient = (1, 0) }],
            },
            FaultKind.InvalidValue,
            "along y"
        );
    }

    private static Problem Revolved(params ReadOnlySpan<Boundary> boundaries) =>
        Problem.Of(boundaries) with
        {
            IsAxisymmetric = true,
        };
}
