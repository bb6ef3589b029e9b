namespace HybridBem;

/// <summary>A rectangle at any angle, so that long slanted edges side by side have boxes that don't meet.</summary>
internal readonly record struct Box(Point Center, Point Axis, double HalfLength, double HalfWidth)
{
    /// <summary>The box that is just this point.</summary>
    public static Box At(Point point) => new(point, new(1, 0), 0, 0);

    /// <summary>The least box along <paramref name="axis"/> that holds all of these.</summary>
    public static Box Around(ReadOnlySpan<Box> boxes, Point axis)
    {
        var (origin, across) = (boxes[0].Center, axis.Right);
        double back = 0,
            front = 0,
            left = 0,
            right = 0;
        foreach (ref readonly var box in boxes)
        {
            var (x, y) = ((box.Center - origin).Dot(axis), (box.Center - origin).Dot(across));
            var (length, width) = (box.Reach(axis), box.Reach(across));
            (back, front) = (double.MinNative(back, x - length), double.MaxNative(front, x + length));
            (left, right) = (double.MinNative(left, y - width), double.MaxNative(right, y + width));
        }
        var center = origin + ((back + front) / 2 * axis + (left + right) / 2 * across);
        return new(center, axis, (front - back) / 2, (right - left) / 2);
    }

    /// <summary>A bound on the size of the coordinates in the box, which sets their rounding.</summary>
    public double Magnitude => Math.Max(Math.Abs(Center.X), Math.Abs(Center.Y)) + HalfLength + HalfWidth;

    /// <summary>The point nearest to another, which may be at infinity, in a box that lies along the x axis.</summary>
    public Point Clamp(Point point) =>
        new(
            Math.Clamp(point.X, Center.X - HalfLength, Center.X + HalfLength),
            Math.Clamp(point.Y, Center.Y - HalfWidth, Center.Y + HalfWidth)
        );

    /// <summary>The square of the distance to a point.</summary>
    public double SquaredGap(Point point)
    {
        var offset = point - Center;
        var x = double.MaxNative(Math.Abs(offset.Dot(Axis)) - HalfLength, 0);
        var y = double.MaxNative(Math.Abs(offset.Cross(Axis)) - HalfWidth, 0);
        return x * x + y * y;
    }

    /// <summary>A lower bound on the square of the distance to another box, by separating axes.</summary>
    public double SquaredGap(in Box other)
    {
        var gap = double.MaxNative(double.MaxNative(Separation(other), other.Separation(this)), 0);
        return gap * gap;
    }

    private double Separation(in Box other)
    {
        var offset = other.Center - Center;
        return double.MaxNative(
            Math.Abs(offset.Dot(Axis)) - HalfLength - other.Reach(Axis),
            Math.Abs(offset.Cross(Axis)) - HalfWidth - other.Reach(Axis.Right)
        );
    }

    private double Reach(Point direction) =>
        HalfLength * Math.Abs(Axis.Dot(direction)) + HalfWidth * Math.Abs(Axis.Cross(direction));
}
