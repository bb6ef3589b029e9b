namespace HybridBem.Imports;

/// <summary>The map z → Center + Factor / (z - Pole), which takes a Kelvin image to the space that it stands for.</summary>
/// <param name="Pole">The image's centre, which stands for infinity.</param>
/// <param name="Center">The centre of the model's rim.</param>
/// <param name="Factor">A complex number whose size is the product of the two radii.</param>
/// <param name="Radius">The radius of the model's rim.</param>
internal readonly record struct Inversion(Point Pole, Point Center, Point Factor, double Radius)
{
    /// <summary>The distance within which two points of the image are one.</summary>
    public double Slack => FemmSeams.Likeness * Factor.Length / Radius;

    /// <summary>The map that lays one arc on another, the start of each on the end of the other.</summary>
    public static Inversion Of(ArcShape image, ArcShape rim)
    {
        var (pole, center) = (Piece.CenterOf(image), Piece.CenterOf(rim));
        return new(pole, center, (rim.From - center).Times(image.To - pole), (rim.From - center).Length);
    }

    public Point Of(Point point)
    {
        var offset = point - Pole;
        return Center + Factor.Times(new(offset.X, -offset.Y)) / offset.Dot(offset);
    }

    public bool IsPole(Point point) => (point - Pole).Length <= Slack;

    /// <summary>True for a piece of a line or circle through the pole, which stands for a straight one.</summary>
    public bool Straightens(ArcShape shape) => Math.Abs(new Course(Piece.CurveOf(shape)).Offset(Pole)) <= Slack;

    public bool IsLike(Inversion other) =>
        IsPole(other.Pole)
        && (other.Center - Center).Length <= FemmSeams.Likeness * Radius
        && (other.Factor - Factor).Length <= FemmSeams.Likeness * Factor.Length;
}
