using System.Collections;
using System.Reflection;

namespace HybridBem.Tests;

/// <summary>Instances of every public record, found by following public properties from a few results.</summary>
internal static class Instances
{
    /// <summary>Of a long list, this many entries are followed.</summary>
    private const int Followed = 12;

    private static readonly Func<double, double, double> Ramp = (x, y) => x + y;

    private static readonly Func<double, Point> Parabola = t => (t, t * t);

    public static bool IsRecord(Type type) =>
        type.GetMethod("PrintMembers", BindingFlags.Instance | BindingFlags.NonPublic) is not null;

    /// <summary>Makes them all anew, sharing no object with an earlier call but the functions.</summary>
    public static List<object> Fresh()
    {
        var (found, seen) = (new List<object>(), new HashSet<object>(ReferenceEqualityComparer.Instance));
        foreach (var root in Inputs().Concat(Results()))
            Follow(root, found, seen);
        return found;
    }

    private static IEnumerable<object> Inputs()
    {
        var outline = Shape.Rectangle((0, 0), (2, 1), 0.25);
        return
        [
            Problem.Of(
                Outside.Material(),
                outline.Material(new Tensor(2, 0.5, 1)),
                Shape.Rounded((0, 0), (1, 0), (0, 1, 0.1)).Hole(),
                Shape.Ellipse((0, 0), 1.5, 1).Floating("core")
            ) with
            {
                Datum = new((0.5, 0.5), 1.5),
                Parameters = [new("w", 0.25)],
                Units = new("V"),
            },
            Problem.Of(
                Shape.Arc((0, 0), (1, 0), 22.5).Robin(0.5, "x*y"),
                Shape.Curve("t", "t^2", 0, 0.5).Interface(0.5),
                Shape.Curve(Parabola, 0, 0.5).Contact(0.5),
                Shape.Compound(Shape.Circle((0, 0), 0.5), outline).Value(Ramp),
                new SplineShape(1, [(0, 0), (1, 1)], [0, 0, 1, 1], []).Periodic("seam")
            ) with
            {
                Regions = [Region.Unbounded(2.5)],
            },
            new Fault(FaultKind.Outside, "The point is outside.", (1, 2)),
            new SolveOptions { Solver = Solvers.Dense },
            new SolveProgress(1, 200, 0.5),
            new BoundaryPoint((0, 0), (0, 1), 0.5, 1.5, (0, 1.5)),
            new Table("x").With(0.5).Rows,
            new Chart("Title", "x", "y").With("line", [(0, 0.5), (1, 1.5)]),
            Dxf.Read(DxfSample.Text(DxfSample.Plate)).Ok(),
            Polygon.Of("DN", (0, 0), (1, 0), (0, 0.5)),
            new Sample(Problem.Of(outline.Value(0.5))),
        ];
    }

    private static IEnumerable<object> Results()
    {
        var paper = (Motz.Problem with { Mesh = new(ElementKind.Linear, 0.1) { Patches = [new((0, 0), 0.2, 4, 12)] } })
            .Solved()
            .Solution;
        var wire = Problem.Of(
            Shape.Polygon((-1, -1), (1, -1), (1, 1), (-1, 1)).Value(0),
            Shape.Ellipse((0, 0), 0.5, 0.3).Value(1).Named("wire")
        ) with
        {
            Terminals = ["wire"],
            Probes = [(0.75, 0)],
            Tolerance = 1e-3,
        };
        var step = Refinement.Steps(Geometry.Of(wire).Ok()).First().Ok();
        return
        [
            paper,
            paper.System.ValueAt(0),
            BoundaryTrace.Of(paper),
            CorrectedFlux.Through(paper, "ground", (0, 0)).Ok(),
            BoundaryIntegral.Of(paper, "drive", point => point.Flux).Ok(),
            Window.Around(paper.Geometry),
            step,
            TransmissionLine.Of(wire).Ok(),
            Section.Of(Problem.Of(Shape.Rectangle((0, 0), (1, 0.5)).Value(0)) with { Tolerance = 1e-3 }).Ok(),
            Seek.Over<double>((0, 2), x => x * x, square => square, target: 1.5).Ok(),
        ];
    }

    private static bool IsOwn(Type type) => Library.Assemblies.Contains(type.Assembly);

    private static void Follow(object? value, List<object> found, HashSet<object> seen)
    {
        if (value is null or string || !seen.Add(value))
            return;
        if (value is IEnumerable list)
            foreach (var entry in list.Cast<object>().Take(Followed))
                Follow(entry, found, seen);
        else if (IsOwn(value.GetType()) && IsRecord(value.GetType()))
        {
            found.Add(value);
            foreach (var property in value.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public))
                if (
                    IsOwn(property.DeclaringType!)
                    && property.GetIndexParameters() is []
                    && property.PropertyType != value.GetType()
                )
                    Follow(property.GetValue(value), found, seen);
        }
    }
}
