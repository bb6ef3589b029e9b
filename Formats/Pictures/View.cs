namespace HybridBem;

/// <summary>A window laid on pixels, with y running down and one scale for both axes.</summary>
internal sealed class View
{
    private const double MostWidth = 720;
    private const double MostHeight = 560;

    /// <summary>How far an arc may lie from the curve that it stands for, in pixels.</summary>
    private const double Stray = 0.02;

    public View(Window window)
    {
        var size = window.High - window.Low;
        (Window, Scale) = (window, Math.Min(MostWidth / size.X, MostHeight / size.Y));
        Size = new(Math.Max(1, Scale * size.X), Math.Max(1, Scale * size.Y));
    }

    public Window Window { get; }

    /// <summary>Pixels to a unit of length.</summary>
    public double Scale { get; }

    /// <summary>The width and height in pixels.</summary>
    public Point Size { get; }

    public Point ToPixels(Point point) => Scale * new Point(point.X - Window.Low.X, Window.High.Y - point.Y);

    public Point ToPlane(Point pixel) => new(Window.Low.X + pixel.X / Scale, Window.High.Y - pixel.Y / Scale);

    /// <summary>Whether a pixel is in the window, or within a margin of it.</summary>
    public bool Shows(Point pixel, double margin = 0.5) =>
        pixel.X >= -margin && pixel.Y >= -margin && pixel.X <= Size.X + margin && pixel.Y <= Size.Y + margin;

    /// <summary>The pieces of a curve that may show, in order, none longer than so many pixels.</summary>
    public IEnumerable<Curve> Pieces(Curve curve, double longest)
    {
        var (middle, length) = (curve.At(curve.Length / 2), Scale * curve.Length);
        return !Shows(ToPixels(middle), length / 2 + 2) ? []
            : length <= longest || middle == curve.From || middle == curve.To ? [curve]
            : [.. Halves(curve).SelectMany(half => Pieces(half, longest))];
    }

    /// <summary>
    /// The same as segments and arcs in pixels. None is much longer than the picture, since viewers draw in single
    /// precision.
    /// </summary>
    public IEnumerable<Curve> Parts(Curve curve, double longest = 2 * MostWidth) =>
        Pieces(curve, longest).SelectMany(Arcs);

    /// <summary>The stretches of a curve that do show, in pixels, to within a few.</summary>
    public IEnumerable<Curve> Clipped(Curve curve) =>
        Shows(ToPixels(curve.From)) && Shows(ToPixels(curve.To)) || !curve.IsStraight
            ? Parts(curve, Size.Length).Where(part => part.Length > 0 && Shows(part.At(part.Length / 2)))
        : Parts(curve, 8).Where(part => Shows(part.From) && Shows(part.To)).ToList() is [var first, ..] shown
        && first.From != shown[^1].To
            ? [new(first.From, shown[^1].To)]
        : [];

    /// <summary>A general curve is followed by arcs through its own points.</summary>
    private IEnumerable<Curve> Arcs(Curve curve)
    {
        var (from, to) = (ToPixels(curve.From), ToPixels(curve.To));
        if (!curve.IsGeneral)
            return [new(from, to, -curve.Sweep)];
        if (Scale * curve.Length < 10 * Stray)
            return [new(from, to)];
        var middle = Pixel(0.5);
        var arc = new Curve(
            from,
            to,
            2 * Math.Atan2((middle - from).Cross(to - middle), (middle - from).Dot(to - middle))
        );
        return Math.Max(arc.DistanceTo(Pixel(0.2)), arc.DistanceTo(Pixel(0.8))) <= Stray
            ? [arc]
            : Halves(curve).SelectMany(Arcs);

        Point Pixel(double share) => ToPixels(curve.At(share * curve.Length));
    }

    private static Curve[] Halves(Curve curve) =>
        curve.IsGeneral ? [curve.Between(0, curve.Length / 2), curve.Between(curve.Length / 2, curve.Length)]
        : curve.At(curve.Length / 2) is var middle
            ? [new(curve.From, middle, curve.Sweep / 2), new(middle, curve.To, curve.Sweep / 2)]
        : [];
}
