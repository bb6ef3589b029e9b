using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class JumpAndSeamTests
{
    private static readonly Shape Left = Polyline((0, 0), (0, 1));
    private static readonly Shape Right = Polyline((1, 0), (1, 1));

    [Fact]
    public void A_vertex_on_one_periodic_side_gets_its_like_on_the_other()
    {
        var geometry = Built(Cell(Left, Right, 1, Polyline((0, 0.3), (0.4, 0.3)).Value(1)));
        var seam = geometry.Edges.Where(edge => edge.Boundary == 0).ToList();
        Assert.Equal(2, seam.Count);
        Assert.All(seam, edge =>
            Expect.Near(0, (geometry.Edges[edge.Partner].Curve.To - edge.Curve.To - (1, 0)).Length, 1e-15)
        );
        Assert.All(seam, edge => Assert.Equal(edge, geometry.Edges[geometry.Edges[edge.Partner].Partner]));
    }

    [Fact]
    public void Periodic_sides_may_be_turned_copies()
    {
        var (first, second) = (Arc((0, 0), (1, 0), 20), Arc((0, 0), (0, 1), 20));
        var sector = Built(first.Periodic("seam"), second.Periodic("seam"), Arc((1, 0), (0, 1), 90).Value("x*y"));
        Assert.Equal([1, 0, -1], sector.Edges.Select(edge => edge.Partner));
    }

    [Fact]
    public void Periodic_sides_that_do_not_match_are_named()
    {
        Refused(Cell(Left, Polyline((1, 1), (1, 0)), 1), FaultKind.InvalidValue, "drawn backwards");
        Refused(Cell(Left, Arc((1, 0), (1, 1), 30), 1), FaultKind.InvalidValue, "their lengths");
        Refused(
            Cell(Arc((0, 0), (0, 1), -30), Arc((1, 0), (1, 1), 30), 1),
            FaultKind.InvalidValue,
            "no shift and turn"
        );
        Refused(Cell(Left, Right, 2), FaultKind.InvalidValue, "the sign 2");
        Refused(
            Cell(Left, Right, 1, Strip((0.5, 0.5), 0.1).Periodic("seam")),
            FaultKind.InvalidValue,
            "just one other"
        );
    }

    [Fact]
    public void Only_an_antiperiodic_seam_fixes_the_constant()
    {
        Assert.False(Built(Cell(Left, Right, 1)).Faces[0].IsFixed);
        Assert.True(Built(Cell(Left, Right, -1, Strip((0.5, 0.5), 0.1).Flux(1))).Faces[0].IsFixed);
    }

    [Fact]
    public void Contacts_join_faces_and_charges_count_once_in_the_balance()
    {
        var (inner, middle) = (Circle((0, 0), 1), Circle((0, 0), 2));
        Problem Rings(Boundary joint, Boundary rim) => Problem.Of(joint, rim).Filled(((0, 0), 1), ((1.5, 0), 2));
        Assert.All(Built(Rings(inner.Contact(3), middle.Value(0))).Faces, face => Assert.True(face.IsFixed));
        Assert.All(Built(Rings(inner.Interface(2), middle.Flux(-1))).Faces, face => Assert.Equal(0, face.Component));
        Refused(Rings(inner.Interface(1), middle.Flux(-1)), FaultKind.Unbalanced, "net flux of -6.28319");
        Refused(Rings(inner.Contact(0), middle.Value(0)), FaultKind.InvalidValue, "conductance 0");
    }

    [Fact]
    public void A_terminal_may_be_a_Robin_side_and_its_load_has_no_other_data()
    {
        var problem = InOpenSpace(Left.Robin(2, 20).Named("air"), Right.Interface(3), Strip((3, 0), 1).Value(5)) with
        {
            Regions = [Region.Unbounded() with { Gradient = (1, 0) }],
            Terminals = ["air"],
        };
        Load expected = new([new RobinCondition(2, 1), new InterfaceCondition(), new ValueCondition(0)], [0]);
        Assert.Equal(expected, Built(problem).Loads[1]);
    }

    [Fact]
    public void A_tensor_is_split_into_its_mean_and_a_part_of_determinant_1()
    {
        Problem Made(Tensor tensor) =>
            Problem.Of(Square.Value(0)) with
            {
                Regions = [new((0.5, 0.5), 2) { Anisotropy = tensor }],
            };
        var face = Built(Made(new(5, 1, 2))).Faces[0];
        Assert.Equal(6, face.Conductivity, 1e-14);
        Assert.Equal(1.0 / 3, face.Anisotropy!.Value.Xy, 1e-15);
        Assert.Null(Built(Made(new(3, 0, 3))).Faces[0].Anisotropy);
        Refused(Made(new(1, 2, 1)), FaultKind.InvalidValue, "positive definite");
    }

    private static Problem Cell(Shape left, Shape right, int sign, params Boundary[] more) =>
        Problem.Of([
            left.Periodic("seam", sign),
            right.Periodic("seam", sign),
            Strip((0.5, 0), 1).Flux(0),
            Strip((0.5, 1), 1).Flux(0),
            .. more,
        ]);
}
