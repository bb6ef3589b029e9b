namespace HybridBem;

/// <summary>
/// A smooth curve as a function of its arc length s: a Chebyshev series on each of a few panels, good to rounding.
/// Tracks with the same series are equal.
/// </summary>
internal sealed class Track : IEquatable<Track>
{
    /// <summary>A curve that one series resolves turns little, and nearly as an arc does, over this share of its panel.</summary>
    private const int MilestonesPerPanel = 8;

    private readonly double[] breaks;
    private readonly Panel[] panels;
    private readonly Milestone[] milestones;

    /// <summary>The track of these panels in order. Each series gives the offset from its panel's start.</summary>
    public Track(ReadOnlySpan<TrackPanel> fitted)
    {
        (breaks, panels) = (new double[fitted.Length + 1], new Panel[fitted.Length]);
        for (var i = 0; i < panels.Length; i++)
        {
            var (start, length, offset) = (fitted[i].Start, fitted[i].Length, fitted[i].Offset);
            var tangent = offset.Derivative(2 / length);
            panels[i] = new(start, 2 / length, offset, tangent, tangent.Derivative(2 / length));
            breaks[i + 1] = breaks[i] + length;
        }
        milestones = new Milestone[MilestonesPerPanel * panels.Length + 1];
        for (var i = 0; i < milestones.Length; i++)
        {
            var (panel, step) = Math.DivRem(i, MilestonesPerPanel);
            var s = breaks[panel] + (step == 0 ? 0 : fitted[panel].Length * step / MilestonesPerPanel);
            milestones[i] = new(s, At(s), Tangent(s));
        }
    }

    public double Length => breaks[^1];

    /// <summary>Points along the track, close enough that a search needs to look only between neighbours.</summary>
    public ReadOnlySpan<Milestone> Milestones => milestones;

    public Point At(double s)
    {
        var i = PanelAt(s);
        return panels[i].Start + panels[i].Offset.At(Local(i, s));
    }

    /// <summary>The unit tangent a signed step on from s, with all the digits of that step.</summary>
    public Point Tangent(double s, double step = 0)
    {
        var i = PanelAt(s + step);
        var tangent = panels[i].Tangent.At(Local(i, s, step));
        return tangent / tangent.Length;
    }

    public double CurvatureAt(double s)
    {
        var i = PanelAt(s);
        return panels[i].Tangent.At(Local(i, s)).Cross(panels[i].Bend.At(Local(i, s)));
    }

    /// <summary>The vector from the point at s to the one a signed step further, with all its digits however short.</summary>
    public Point Offset(double s, double step)
    {
        var (first, last) = (PanelAt(s), PanelAt(s + step));
        if (first == last)
            return Within(first, s, step);
        var (exit, entry) = step > 0 ? (first + 1, last) : (first, last + 1);
        return Within(first, s, breaks[exit] - s)
            + (panels[entry].Start - panels[exit].Start)
            + Within(last, breaks[entry], step - (breaks[entry] - s));
    }

    /// <summary>The most that rounding in the fit makes the tangent jump between two arc lengths. It grows with the curvature.</summary>
    public double Kink(double from, double to)
    {
        var kink = 0.0;
        for (int i = PanelAt(Math.Min(from, to)), last = PanelAt(Math.Max(from, to)); i < last; i++)
            kink = Math.Max(kink, (panels[i].Tangent.At(1) - panels[i + 1].Tangent.At(-1)).Length);
        return kink;
    }

    /// <summary>The number of milestones at or before s.</summary>
    public int Passed(double s)
    {
        var count = MilestonesPerPanel * PanelAt(s);
        while (count < milestones.Length && milestones[count].Along <= s)
            count++;
        return count;
    }

    public bool Equals(Track? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || !breaks.AsSpan().SequenceEqual(other.breaks))
            return false;
        for (var i = 0; i < panels.Length; i++)
            if (
                panels[i].Start != other.panels[i].Start
                || !panels[i].Offset.Terms.SequenceEqual(other.panels[i].Offset.Terms)
            )
                return false;
        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Track);

    public override int GetHashCode() => Length.GetHashCode();

    private Point Within(int i, double s, double step) =>
        step * panels[i].Scale * panels[i].Offset.Slope(Local(i, s), Local(i, s, step));

    private double Local(int i, double s, double step = 0) => (s - breaks[i] + step) * panels[i].Scale - 1;

    private int PanelAt(double s)
    {
        var (low, high) = (0, panels.Length - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = breaks[middle] <= s ? (middle, high) : (low, middle - 1);
        }
        return low;
    }

    private sealed record Panel(Point Start, double Scale, PlaneSeries Offset, PlaneSeries Tangent, PlaneSeries Bend);
}

/// <summary>A point on a curve, with its arc length and its unit tangent.</summary>
internal readonly record struct Milestone(double Along, Point At, Point Tangent);
