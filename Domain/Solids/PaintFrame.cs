namespace HybridBem;

/// <summary>A rectangle round all that is finite in a drawing. While solids are painted, its sides stand for infinity.</summary>
/// <param name="Low">Its lower left corner.</param>
/// <param name="High">Its upper right corner.</param>
/// <param name="Content">The box of the finite parts.</param>
internal sealed record PaintFrame(Point Low, Point High, Box Content)
{
    /// <summary>The frame round these pieces; and round the axis too, for a body of revolution.</summary>
    public static PaintFrame Round(List<OutlinePiece> pieces, bool isAxisymmetric)
    {
        var (x, y) = (Interval.Empty, Interval.Empty);
        foreach (var piece in pieces)
        {
            var (from, to) = (piece.Curve.From, piece.Curve.To);
            if (!piece.Curve.IsStraight)
            {
                var box = Box.Around([new Course(piece.Curve).Bounds], new(1, 0));
                var diagonal = new Point(box.HalfLength, box.HalfWidth);
                (from, to) = (box.Center - diagonal, box.Center + diagonal);
            }
            (x, y) = (x.With(from.X).With(to.X), y.With(from.Y).With(to.Y));
        }
        (x, y) = (x.Length >= 0 ? x : x.With(0), y.Length >= 0 ? y : y.With(0));
        var center = new Point(x.Low + x.High, y.Low + y.High) / 2;

        // A lone half-plane has no length of its own, and any margin serves.
        var size = Math.Max(x.Length, y.Length);
        size = size > 0 ? size : Math.Max(center.Length, 1);
        var content = new Box(center, new(1, 0), size / 2, size / 2);
        x = isAxisymmetric ? x.With(0) : x;
        return new(new(x.Low - size, y.Low - size), new(x.High + size, y.High + size), content);
    }

    /// <summary>The same piece, ending on the frame where it ran for ever.</summary>
    public OutlinePiece Clamped(OutlinePiece piece) =>
        piece.Curve.From.IsFinite && piece.Curve.To.IsFinite
            ? piece
            : new(new(Clamped(piece.Curve.From), Clamped(piece.Curve.To)), piece.Coat, piece.Whole)
            {
                Boundary = piece.Boundary,
                IsFixed = piece.IsFixed,
                IsSimple = piece.IsSimple,
            };

    /// <summary>The point that one on the frame stands for; any other as it is.</summary>
    public Point Opened(Point point) => new(Opened(point.X, Low.X, High.X), Opened(point.Y, Low.Y, High.Y));

    /// <summary>The outline of all within the frame that is left of this x.</summary>
    public Shape LeftOf(double x) => Shape.Rectangle(Low, new(x, High.Y));

    private Point Clamped(Point point) => new(Math.Clamp(point.X, Low.X, High.X), Math.Clamp(point.Y, Low.Y, High.Y));

    private static double Opened(double value, double low, double high) =>
        value <= low ? double.NegativeInfinity
        : value >= high ? double.PositiveInfinity
        : value;

    private readonly record struct Interval(double Low, double High)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double Length => High - Low;

        public Interval With(double value) =>
            double.IsFinite(value) ? new(Math.Min(Low, value), Math.Max(High, value)) : this;
    }
}
