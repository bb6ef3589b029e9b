namespace HybridBem;

/// <summary>An element as a source of integrals: its Gauss rule, and how far from it that rule is too crude.</summary>
internal sealed class Panel
{
    /// <param name="element">The element.</param>
    /// <param name="basis">The nodes that densities on it are given at.</param>
    /// <param name="precision">The relative error allowed to the Gauss rule.</param>
    /// <param name="size">L.</param>
    /// <param name="nodes">The mesh's own nodes on it, where they are those of the basis; else none.</param>
    public Panel(Element element, Basis basis, double precision, double size, ReadOnlySpan<Node> nodes = default)
    {
        (Element, Basis) = (element, basis);
        (LogLength, LogScale) = (Math.Log(element.HalfLength / size), 1 / (size * size));
        (Offsets, Steps) = (new Point[basis.Order], new Point[basis.Order]);
        for (var j = 0; j < basis.Order; j++)
        {
            var t = basis.Nodes[j];
            Offsets[j] = (nodes.IsEmpty ? element.PlaceAt(t) : nodes[j].Place) - element.Middle;
            Steps[j] = basis.Weights[j] * (nodes.IsEmpty ? element.Velocity(t) : nodes[j].Velocity);
        }
        (StartScale, EndScale) = (Reciprocal(element.Velocity(-1)), Reciprocal(element.Velocity(1)));

        // The rule's error is ρ^-2p for a target on the ellipse of size ρ, whose half axis is (ρ + 1/ρ) / 2.
        var rho = Math.Pow(precision, -0.5 / basis.Order);
        var turn = Math.Abs(element.Turn);
        Axis = basis.IsLowOrder ? double.PositiveInfinity : Math.Min((rho + 1 / rho) / 2, 2.4 / turn);
        var bulge = turn * Axis < 1e-3 ? 1 : (Math.Exp(turn * Axis) - 1) / (turn * Axis);
        Reach = Axis * element.HalfLength * (turn == 0 ? 1 : bulge);
        SincTerms =
            turn == 0 ? 0 : (int)Math.Ceiling(Math.Log(precision) / (2 * Math.Log(turn * (Axis + 1) / Math.Tau)));
    }

    public Element Element { get; }

    public Basis Basis { get; }

    /// <summary>w(t_j) - w(0).</summary>
    public Point[] Offsets { get; }

    /// <summary>The rule's dw at each node: its weight times w'(t_j).</summary>
    public Point[] Steps { get; }

    /// <summary>1 / w'(-1).</summary>
    public Point StartScale { get; }

    /// <summary>1 / w'(1).</summary>
    public Point EndScale { get; }

    /// <summary>Targets w(ζ) are near when |ζ - 1| + |ζ + 1| is below twice this.</summary>
    public double Axis { get; }

    /// <summary>No target further than this from the middle is near.</summary>
    public double Reach { get; }

    public Extent Extent => new(Element.Middle, Element.HalfLength, Reach);

    /// <summary>The terms that the series for an arc's smooth part needs in the near zone.</summary>
    public int SincTerms { get; }

    /// <summary>ln(|w'| / L).</summary>
    public double LogLength { get; }

    /// <summary>1 / L², where L is the length that the logarithm's argument is measured in.</summary>
    public double LogScale { get; }

    private static Point Reciprocal(Point z) => new Point(z.X, -z.Y) / z.Dot(z);
}
