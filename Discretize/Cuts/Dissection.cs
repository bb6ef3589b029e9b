namespace HybridBem;

/// <summary>
/// Straight cuts that part large faces into small cells. Green's formula holds in each cell, so a node then meets only
/// the nodes of its own, and the system is sparse in blocks however the boundary fills the plane.
/// </summary>
/// <param name="Cuts">The cuts, as edges with no boundary and no vertices.</param>
/// <param name="Makers">For each cut, the partition that it serves.</param>
/// <param name="Faces">How each face is parted.</param>
/// <param name="Joints">For each course (the edges, then the cuts), the stations at which cuts end on it, in order.</param>
/// <param name="CellFaces">The face of each cell.</param>
internal sealed record Dissection(
    Edge[] Cuts,
    Partition[] Makers,
    Partition[] Faces,
    List<Station>?[] Joints,
    int[] CellFaces
);

/// <summary>A cell; or a knife, with what lies inside it and outside it.</summary>
internal sealed class Partition
{
    public Knife Knife { get; set; }

    public Partition? Inside { get; set; }

    public Partition? Outside { get; set; }

    public int Cell { get; set; }

    public int CellAt(Point point) => Inside is null ? Cell : (Knife.Holds(point) ? Inside : Outside!).CellAt(point);

    /// <summary>The cell at infinity, which is outside every knife.</summary>
    public int OuterCell => Outside?.OuterCell ?? Cell;
}

/// <summary>A rectangle in a turned frame. With one finite side it is a half-plane.</summary>
/// <param name="Axis">The frame's first direction.</param>
/// <param name="Low">Its least coordinates in that frame.</param>
/// <param name="High">Its greatest.</param>
internal readonly record struct Knife(Point Axis, Point Low, Point High)
{
    public static Point InFrame(Point axis, Point point) => new(axis.Dot(point), axis.Cross(point));

    public bool Holds(Point point) => HoldsInFrame(InFrame(Axis, point));

    public bool HoldsInFrame(Point p) => p.X >= Low.X && p.X < High.X && p.Y >= Low.Y && p.Y < High.Y;
}
