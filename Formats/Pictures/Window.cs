using LanguageExt;

namespace HybridBem;

/// <summary>The upright rectangle of the plane that a picture or a grid shows.</summary>
public sealed record Window
{
    private Window((Point Low, Point High) corners) => (Low, High) = corners;

    /// <summary>The corner of least x and y.</summary>
    public Point Low { get; }

    /// <summary>The corner of greatest x and y.</summary>
    public Point High { get; }

    /// <summary>The window with these opposite corners; or a fault if it has no width or height above rounding.</summary>
    public static Fin<Window> Of(Point corner, Point opposite)
    {
        var window = new Window(Framing.Hull([corner, opposite]));
        var (size, reach) = (window.High - window.Low, Math.Max(corner.Length, opposite.Length));
        return Math.Min(size.X, size.Y) > Math.Max(1e-11 * reach, 1e-150) && double.IsFinite(size.Length)
            ? window
            : new Fault(
                FaultKind.InvalidValue,
                $"The window from {corner} to {opposite} has no usable size. Give two opposite corners that differ in x and in y."
            );
    }

    /// <summary>
    /// The least window that holds the boundaries, but for their endless parts; with half their extent more wherever a
    /// region runs on.
    /// </summary>
    public static Window Around(Geometry geometry) => new(Framing.Whole(geometry));

    /// <summary>
    /// The window that pictures show: <see cref="Around"/>, unless a plain box or a flat board is far larger than
    /// what it holds. It is then closed in on that.
    /// </summary>
    public static Window Focus(Geometry geometry) => new(Framing.Focus(geometry));

    /// <summary>This window, grown to hold a point.</summary>
    internal Window Holding(Point point) => new(Framing.Hull([Low, High, point]));
}
