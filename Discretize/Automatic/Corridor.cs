namespace HybridBem;

/// <summary>
/// The stretch of an edge that faces a parallel one across one plain material, where both have constant data.
/// A disturbance dies along it as exp(-π s / (2 width)) or faster, and leaves a u that the fewest nodes hold exactly.
/// One wall must have a given value: between two insulated ones the flow magnifies the errors of so few nodes, alike at both orders.
/// </summary>
/// <param name="From">Where it starts, as an arc length on the edge.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Width">The distance to the other edge.</param>
internal readonly record struct Corridor(double From, double To, double Width)
{
    /// <summary>Null unless the two straight edges, which share a face, make one.</summary>
    public static Corridor? Between(Geometry geometry, Edge one, Edge other)
    {
        var (tangent, a, b) = (
            one.Curve.Tangent(0),
            other.Curve.From - one.Curve.From,
            other.Curve.To - one.Curve.From
        );
        var (start, end, width) = (tangent.Dot(a), tangent.Dot(b), Math.Abs(tangent.Cross(a)));
        return
            !geometry.Problem.IsAxisymmetric
            && IsWall(one)
            && IsWall(other)
            && (IsHeld(one) || IsHeld(other))
            && Math.Abs(tangent.Cross(b - a)) < 1e-12 * width
            ? new(Math.Max(0, Math.Min(start, end)), Math.Min(one.Curve.Length, Math.Max(start, end)), width)
            : null;

        bool IsHeld(Edge edge) => geometry.Loads[0].Conditions[edge.Boundary] is ValueCondition;

        bool IsWall(Edge edge) =>
            edge is { Kind: EdgeKind.Drawn, SolvedSides: 1 }
            && geometry.Faces[Math.Max(edge.Left, edge.Right)].Anisotropy is null
            && geometry.Loads.All(load =>
                load.Conditions[edge.Boundary] is (ValueCondition or FluxCondition) and { Data: ConstantData }
            );
    }

    /// <summary>True when neither its ends nor any feature is felt on a stretch of its edge, to an accuracy.</summary>
    public bool IsStill(Curve edge, Stretch stretch, Features features, double accuracy)
    {
        var reach = -2 / Math.PI * Math.Log(accuracy) * Width;
        if (stretch.From.FromStart < From + reach || stretch.To.FromStart > To - reach)
            return false;
        var course = new Course(new Curve(stretch.From.On(edge).High, stretch.To.On(edge).High));
        for (
            var near = features.Near(stretch.From.On(edge).High, stretch.To.On(edge).High);
            near.Next(reach, out var i);

        )
            if (course.DistanceTo(features[i].At) < reach)
                return false;
        return true;
    }
}
