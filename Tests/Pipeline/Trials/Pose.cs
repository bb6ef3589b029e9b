namespace HybridBem.Tests.Trials;

/// <summary>A turn, a change of unit and a shift, from a family's own coordinates to the drawing's.</summary>
/// <param name="Factor">The turn and the unit, as a complex number.</param>
/// <param name="Origin">Where the origin goes.</param>
internal sealed record Pose(Point Factor, Point Origin)
{
    public double Unit => Factor.Length;

    /// <summary>The family's own coordinates.</summary>
    public Axes Axes => Axes.Plain.From(Origin).Times(Inverse);

    private Point Inverse => new Point(Factor.X, -Factor.Y) / Factor.Dot(Factor);

    public Point this[Point point] => Origin + point.Times(Factor);

    public Curve this[Curve curve] => new(this[curve.From], this[curve.To], curve.Sweep);

    /// <summary>Half of all drawings lie along the axes, as people draw them.</summary>
    public static Pose Of(Dice dice)
    {
        var unit = dice.OneOf(1, 1, 1e-3, 25.4, 1e-6, 1e3);
        return dice.Chance()
            ? new(Point.Polar(unit, dice.Angle()), Point.Polar(unit * dice.Between(0, 1), dice.Angle()))
            : new((unit, 0), default);
    }

    /// <summary>A gradient in the drawing, from that in the family's coordinates.</summary>
    public Point Slope(Point gradient) => gradient.Times(Factor) / Factor.Dot(Factor);

    public Point Back(Point point) => (point - Origin).Times(Inverse);
}
