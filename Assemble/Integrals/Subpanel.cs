namespace HybridBem;

/// <summary>
/// All or part of an element, with a finer rule than its own, for targets near it. Closed forms serve on a tame piece:
/// one that is nearly straight and, about the axis, short beside its radius. Others are halved, but only where a target
/// comes near.
/// </summary>
internal sealed class Subpanel
{
    /// <summary>A tame piece is this many half-lengths from the axis. It admits the outer half of a radius.</summary>
    private const double AxisClearance = 2.5;

    /// <summary>Half the most that a tame arc turns through.</summary>
    private const double LargestTurn = 0.55;

    /// <summary>At this half-width in t, further halving is lost in rounding.</summary>
    private const double Shortest = 1e-13;

    private readonly Panel whole;
    private readonly double from;
    private readonly double to;
    private Pair? halves;
    private double[]? values;

    /// <summary>The piece of a panel between two values of its t.</summary>
    public Subpanel(Panel whole, double from, double to)
    {
        (this.whole, this.from, this.to) = (whole, from, to);
        var (element, kernel, share) = (whole.Element, whole.Kernel, (to - from) / 2);
        var (digits, order) = (-Math.Log(Math.Max(whole.Precision, 1e-15)), whole.Basis.Order);
        var bend = whole.IsBent ? Bend.Of(whole, from, to) : null;
        var turn = whole.IsBent ? 0 : Math.Abs(element.Turn) * share;
        var clearance = kernel.IsRing
            ? kernel.Map(element.PlaceAt((from + to) / 2).High).X
                / (share * kernel.Map(element.Velocity((from + to) / 2)).Length)
            : double.PositiveInfinity;
        IsTame = (bend is not null || !whole.IsBent) && turn <= LargestTurn && clearance >= AxisClearance;

        // The rule must resolve the kernel's smooth factors, and their products with a density that is itself resolved.
        // Where they vary much, it must also keep the near zone within the ellipse of size 3.
        var terms = IsTame ? Math.Max(digits / Math.Log(Math.Min(2 * clearance, 4 / turn)), bend?.Terms ?? 0) : 0;
        var fewest = IsTame && bend is null && turn == 0 ? 3 : 1 + digits / (2 * Math.Log(3));
        var count = Math.Max(Math.Max(terms + 1, order + Math.Max(1, terms / 2)), fewest);
        Panel = new(
            whole,
            Basis.Gauss((int)Math.Clamp(Math.Ceiling(count), 3, Basis.MaxOrder)),
            from,
            to,
            IsTame ? bend : null
        );
    }

    public Panel Panel { get; }

    public bool IsTame { get; }

    /// <summary>Its two parts; null where it is tame or can't be halved.</summary>
    public Pair? Halves => IsTame || to - from < 2 * Shortest ? null : halves ??= Halve();

    /// <summary>The whole panel's Φ_j at this one's n nodes, from index j × n on.</summary>
    public double[] Values => values ??= Interpolation();

    private Pair Halve()
    {
        // The integrals over each part are infinite at the cut, so it keeps clear of the nodes, which are targets.
        // It also has few binary digits, so that the middle of each part is exact however short that is.
        var (cut, margin) = ((from + to) / 2, (to - from) / 80);
        foreach (var node in whole.Basis.Nodes)
            if (Math.Abs(node - (from + to) / 2) < margin)
                cut += 2 * margin;
        var grid = Math.ScaleB(1, Math.ILogB(margin));
        cut = grid * Math.Round(cut / grid);
        return new(new(whole, from, cut), new(whole, cut, to));
    }

    private double[] Interpolation()
    {
        var (basis, nodes) = (whole.Basis, Panel.Basis.Nodes);
        var table = new double[basis.Order * nodes.Length];
        Span<double> column = stackalloc double[basis.Order];
        for (var k = 0; k < nodes.Length; k++)
        {
            basis.Lagrange((from + to) / 2 + (to - from) / 2 * nodes[k], column);
            for (var j = 0; j < basis.Order; j++)
                table[j * nodes.Length + k] = column[j];
        }
        return table;
    }

    /// <summary>Two pieces, in order.</summary>
    internal sealed record Pair(Subpanel First, Subpanel Second);
}
