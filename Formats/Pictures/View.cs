namespace HybridBem;

/// <summary>A window laid on pixels, with y running down and one scale for both axes.</summary>
internal sealed class View
{
    private const double MostWidth = 720;
    private const double MostHeight = 560;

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

    /// <summary>
    /// The parts of a curve that may show, in pixels and in order. None is much longer than the picture, since
    /// viewers draw in single precision.
    /// </summary>
    public IEnumerable<Curve> Parts(Curve curve, double longest = 2 * MostWidth)
    {
        var (middle, length) = (curve.At(curve.Length / 2), Scale * curve.Length);
        if (!Shows(ToPixels(middle), length / 2 + 2))
            return [];
        if (length <= longest || middle == curve.From || middle == curve.To)
            return [new(ToPixels(curve.From), ToPixels(curve.To), -curve.Sweep)];
        return
        [
            .. Parts(new(curve.From, middle, curve.Sweep / 2), longest),
            .. Parts(new(middle, curve.To, curve.Sweep / 2), longest),
        ];
    }
}
