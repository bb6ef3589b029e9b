namespace HybridBem.Tests;

/// <summary>A face's boundary laid with elements by hand, and a function that is harmonic under its kernel.</summary>
internal sealed record Outline(Curve[] Edges, bool IsRing = false, Tensor? Anisotropy = null)
{
    private Tensor Tensor => Anisotropy ?? new(1, 0, 1);

    public Kernel Kernel => new(10, IsRing, Anisotropy);

    public static Curve[] Through(params Point[] points) => [.. points.Zip(points.Skip(1), (a, b) => new Curve(a, b))];

    public Panel[] Panels(int perEdge, int order, double precision) =>
        [
            .. from edge in Edges
            from i in Enumerable.Range(0, perEdge)
            let element = Element.On(0, edge, At(edge, i, perEdge), At(edge, i + 1, perEdge), false, Basis.Gauss(order))
            select new Panel(element, element.Basis, precision, Kernel),
        ];

    /// <summary>The potential of a charge well outside, on the axis if there is one, and its gradient.</summary>
    public (double Value, Point Gradient) Harmonic(Point at)
    {
        var d = at - new Point(0, 9);
        var (squared, slope) = (d.Dot(Tensor.Inverse * d), Tensor.Inverse * d);
        return IsRing
            ? (9 / Math.Sqrt(squared), -9 * Math.Pow(squared, -1.5) * slope)
            : (Math.Log(squared) / 2, slope / squared);
    }

    /// <summary>Green's formula for <see cref="Harmonic"/> and its gradient at a place, which may lie on one of the panels.</summary>
    public (double Value, Point Gradient) Green(Panel[] panels, Place at, Panel? host = null, bool hasGradients = true)
    {
        var (targets, integrals, value, gradient) = (new Targets(1), new LayerIntegrals(), 0.0, default(Point));
        targets.Add(Kernel.Map(at));
        foreach (var panel in panels)
        {
            var sums = integrals.Integrate(panel, targets, 0, hasGradients, new(panel == host ? -1 : 0));
            foreach (var (j, t) in panel.Basis.Nodes.Index())
            {
                var ((u, slope), normal) = (Harmonic(panel.Element.At(t)), panel.Element.Normal(t));
                var (q, along) = (normal.Dot(Tensor * slope), normal.Cross(slope));
                var lanes = q * sums.Pull(j) + along * sums.Swirl(j);
                value += q * sums.Single(j)[0] - u * sums.Double(j)[0];
                gradient += new Point(lanes.X[0], lanes.Y[0]);
            }
        }
        return (value, Kernel.Map(gradient));
    }

    private static Station At(Curve edge, int i, int count) =>
        new(edge.Length * i / count, edge.Length * (count - i) / count);
}
