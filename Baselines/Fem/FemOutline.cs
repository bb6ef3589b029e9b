using LanguageExt;
using MathNet.Numerics.Integration;

namespace HybridBem;

/// <summary>The edge of an element on the outline. Adding <c>Inward</c> to a node gives the one next inside.</summary>
internal sealed record FemPiece(Boundary Boundary, int From, int To, int Inward, double Length, double Depth)
{
    public bool HoldsValue => Boundary.Condition.HoldsValue;

    public int[] Ends => [From, To];
}

/// <summary>The outward flux through all boundaries of one name, found in two ways.</summary>
internal sealed record FemFlux(string Name, double Trapezoid, double Reactions);

/// <summary>A rectangle's boundaries, laid on the edges of a grid.</summary>
internal sealed record FemOutline(FemGrid Grid, ImmutableArray<FemPiece> Pieces)
{
    /// <summary>A side is on the rectangle within this share of the size, as coordinates written to twelve digits are.</summary>
    private const double OnRim = 1e-12;

    /// <summary>Far from the origin it may also be off by this share of its coordinates.</summary>
    private const double Roundings = 1e-15;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);

    public static Fin<FemOutline> Of(Geometry geometry, int columns, int rows)
    {
        const string Needs = "Finite elements need one region that is a rectangle along the axes, with nothing inside";
        if (geometry.Faces is not [{ IsUnbounded: false } face])
            return new Fault(FaultKind.Unsupported, $"{Needs}; solve this problem by boundary elements.");
        var points = geometry
            .Edges.Select(edge => edge.Curve)
            .SelectMany(curve => (Point[])[curve.From, curve.To])
            .ToArray();
        var grid = new FemGrid(
            (points.Min(point => point.X), points.Min(point => point.Y)),
            (points.Max(point => point.X), points.Max(point => point.Y)),
            columns,
            rows
        );
        var slack = OnRim * geometry.Size + Roundings * (grid.Low.Length + grid.High.Length);
        foreach (var curve in face.Sides.Select(geometry.CurveOf).Where(curve => !IsOnRim(curve, grid, slack)))
            return new Fault(
                FaultKind.Unsupported,
                $"{Needs}, and the side from {curve.From} to {curve.To} isn't part of one; solve this problem by boundary elements.",
                curve.From
            );
        ImmutableArray<Fault> faults = [.. CheckConditions(geometry), .. CheckChanges(geometry, grid, slack)];
        if (!faults.IsEmpty)
            return Fault.All(faults);
        return new FemOutline(
            grid,
            [.. face.Sides.SelectMany(side => Cut(geometry.CurveOf(side), geometry.BoundaryOf(side), grid))]
        );
    }

    /// <summary>The integrals of a piece's given flux against the hat functions of its ends.</summary>
    public (double AtFrom, double AtTo) GivenFlux(FemPiece piece)
    {
        var (from, to, atFrom, atTo) = (Grid.At(piece.From), Grid.At(piece.To), 0.0, 0.0);
        for (var k = 0; k < Rule.Order; k++)
        {
            var t = Rule.GetAbscissa(k);
            var flux = Rule.GetWeight(k) * piece.Length * piece.Boundary.Condition.Data.At(from + t * (to - from));
            (atFrom, atTo) = (atFrom + (1 - t) * flux, atTo + t * flux);
        }
        return (atFrom, atTo);
    }

    /// <summary>The mean of u over the outline.</summary>
    public double Mean(double[] u) =>
        Pieces.Sum(piece => piece.Length * (u[piece.From] + u[piece.To]) / 2) / Pieces.Sum(piece => piece.Length);

    /// <summary>
    /// The flux of each name. A node's reaction belongs to the value pieces on both sides of it, which may differ in
    /// name: each takes what its own slope accounts for, and they share the rest by length.
    /// </summary>
    public ImmutableArray<FemFlux> Fluxes(double[] u, double[] reactions, double conductivity)
    {
        double BySlope(FemPiece piece, int node) =>
            conductivity * (u[node] - u[node + piece.Inward]) / piece.Depth * piece.Length / 2;

        var holders = Pieces
            .Where(piece => piece.HoldsValue)
            .SelectMany(piece => piece.Ends, (piece, node) => (Piece: piece, Node: node))
            .ToLookup(end => end.Node, end => end.Piece);

        double ByReaction(FemPiece piece, int node) =>
            BySlope(piece, node)
            + (reactions[node] - holders[node].Sum(holder => BySlope(holder, node)))
                * piece.Length
                / holders[node].Sum(holder => holder.Length);

        double Through(FemPiece piece, Func<FemPiece, int, double> share)
        {
            var (atFrom, atTo) = piece.HoldsValue
                ? (share(piece, piece.From), share(piece, piece.To))
                : GivenFlux(piece);
            return atFrom + atTo;
        }

        return
        [
            .. from piece in Pieces
            where piece.Boundary.Name is not null
            group piece by piece.Boundary.Name into named
            select new FemFlux(
                named.Key,
                named.Sum(piece => Through(piece, BySlope)),
                named.Sum(piece => Through(piece, ByReaction))
            ),
        ];
    }

    private static bool IsOnRim(Curve curve, FemGrid grid, double slack)
    {
        bool Along(Func<Point, double> coordinate, Point corner) =>
            Math.Abs(coordinate(curve.From - corner)) <= slack && Math.Abs(coordinate(curve.To - corner)) <= slack;
        return curve.Sweep == 0
            && ((Point[])[grid.Low, grid.High]).Any(corner =>
                Along(point => point.X, corner) || Along(point => point.Y, corner)
            );
    }

    private static IEnumerable<Fault> CheckConditions(Geometry geometry) =>
        from edge in geometry.Edges.DistinctBy(edge => edge.Boundary)
        where geometry.Problem.Boundaries[edge.Boundary].Condition is not (ValueCondition or FluxCondition)
        select new Fault(
            FaultKind.Unsupported,
            $"Finite elements take only values and fluxes, and the side from {edge.Curve.From} to {edge.Curve.To} has another condition; solve this problem by boundary elements.",
            edge.Curve.From
        );

    private static IEnumerable<Fault> CheckChanges(Geometry geometry, FemGrid grid, double slack) =>
        from wedge in geometry.Wedges
        let before = geometry.BoundaryOf(wedge.Sectors[0].Arriving)
        let after = geometry.BoundaryOf(wedge.Sectors[0].Leaving)
        let at = geometry.Vertices[wedge.Vertex].At
        where before.Name != after.Name || before.Condition != after.Condition
        where (grid.At(grid.NodeNearest(at)) - at).Length > slack
        select new Fault(
            FaultKind.Unsupported,
            $"The boundary changes at {at}, between the grid's lines; choose counts of elements that put a node there.",
            at
        );

    /// <summary>The pieces of a side, which has the region on its left.</summary>
    private static IEnumerable<FemPiece> Cut(Curve curve, Boundary boundary, FemGrid grid)
    {
        var (first, last) = (grid.NodeNearest(curve.From), grid.NodeNearest(curve.To));
        var (start, end) = (grid.IndicesOf(first), grid.IndicesOf(last));
        var (right, up) = (Math.Sign(end.I - start.I), Math.Sign(end.J - start.J));
        var (length, depth) = up == 0 ? (grid.Step.X, grid.Step.Y) : (grid.Step.Y, grid.Step.X);
        for (int node = first, onward = grid.Node(right, up); node != last; node += onward)
            yield return new(boundary, node, node + onward, Inward: grid.Node(-up, right), length, depth);
    }
}
