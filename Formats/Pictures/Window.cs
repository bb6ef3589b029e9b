using LanguageExt;

namespace HybridBem;

/// <summary>The upright rectangle of the plane that a picture or a grid shows.</summary>
public sealed record Window
{
    private Window(Point low, Point high) => (Low, High) = (low, high);

    /// <summary>The corner of least x and y.</summary>
    public Point Low { get; }

    /// <summary>The corner of greatest x and y.</summary>
    public Point High { get; }

    /// <summary>The window with these opposite corners; or a fault if it has no width or height above rounding.</summary>
    public static Fin<Window> Of(Point corner, Point opposite)
    {
        var window = Holding([corner, opposite]);
        var (size, reach) = (window.High - window.Low, Math.Max(corner.Length, opposite.Length));
        return Math.Min(size.X, size.Y) > Math.Max(1e-11 * reach, 1e-150) && double.IsFinite(size.Length)
            ? window
            : new Fault(
                FaultKind.InvalidValue,
                $"The window from {corner} to {opposite} has no usable size. Give two opposite corners that differ in x and in y."
            );
    }

    /// <summary>The least window that holds the boundaries; with half their extent more each way if a region is unbounded.</summary>
    public static Window Around(Geometry geometry)
    {
        var tight = Holding([.. geometry.Edges.SelectMany(edge => Extremes(edge.Curve))]);
        var size = tight.High - tight.Low;
        var margin = geometry.Faces.Any(face => face.IsUnbounded) ? Math.Max(size.X, size.Y) / 2 : 0;
        return new(tight.Low - (margin, margin), tight.High + (margin, margin));
    }

    private static Window Holding(Point[] points) =>
        new((points.Min(p => p.X), points.Min(p => p.Y)), (points.Max(p => p.X), points.Max(p => p.Y)));

    /// <summary>A curve's ends, and the points between them where it runs along an axis.</summary>
    private static IEnumerable<Point> Extremes(Curve curve)
    {
        yield return curve.From;
        yield return curve.To;
        for (var quarter = -4; curve.Sweep != 0 && quarter <= 4; quarter++)
            if ((quarter * Math.PI / 2 - curve.Tangent(0).Angle) / curve.Sweep is > 0 and < 1 and var share)
                yield return curve.At(share * curve.Length);
    }
}
