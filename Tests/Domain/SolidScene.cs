namespace HybridBem.Tests;

/// <summary>
/// Solids on a coarse grid, so that they share edges, touch and cover each other all the time, each with its own test of
/// what is inside it. The grid is then turned, scaled, shifted and shaken by rounding.
/// </summary>
internal sealed class SolidScene
{
    private const int Cells = 6;

    private readonly Random random;
    private readonly List<(Solid Solid, Func<Point, double> Depth)> solids = [];
    private readonly double angle;
    private readonly double scale;
    private readonly double shake;
    private readonly Point shift;

    public SolidScene(
        int seed,
        bool hasEllipses = false,
        bool isEndless = false,
        bool isAxisymmetric = false,
        int most = 8
    )
    {
        random = new(seed);
        angle = isEndless || isAxisymmetric || random.Next(2) == 0 ? 0 : random.NextDouble() * Math.Tau;
        scale = random.Next(2) == 0 ? 0.1 : Math.Pow(10, 16 * random.NextDouble() - 8);
        shift = isAxisymmetric ? new(-2, 0.3) : Point.Polar(random.Next(3) * 7, random.Next());
        shake = isEndless || random.Next(2) == 0 ? 0 : Math.Pow(10, -16 + 3 * random.NextDouble());
        for (var count = random.Next(1, most + 1); solids.Count < count; )
        {
            var (shape, depth) = random.Next(hasEllipses || isEndless ? 6 : 4) switch
            {
                0 => Rectangle(0),
                1 => Rectangle(0.5),
                2 => Circle(),
                3 => Triangle(),
                _ => isEndless ? Layer() : Ellipse(),
            };
            var k = random.Next(1, 4);
            var solid = random.Next(6) switch
            {
                0 => shape.Hole(),
                1 => shape.Value(0).Named("earth"),
                _ => shape.Material(k).Named($"k{k}"),
            };
            solids.Add((solid, depth));
        }
        var outside = random.Next(2) == 0 ? Outside.Material().Named("k1") : Outside.Flux(0).Named("wall");
        Problem = Problem.Of(outside, solids.Select(entry => entry.Solid)) with { IsAxisymmetric = isAxisymmetric };
    }

    public Problem Problem { get; }

    /// <summary>A point that is clear of every outline, and the name of what shows there.</summary>
    public (Point At, string Name) Sample()
    {
        while (true)
        {
            var point = new Point(random.NextDouble() * (Cells + 4) - 2, random.NextDouble() * (Cells + 4) - 2);
            if (
                solids.Exists(solid => Math.Abs(solid.Depth(point)) < 1e-6)
                || (Problem.IsAxisymmetric && Placed(point).X <= 0)
            )
                continue;
            return (
                Placed(point),
                solids.FindLast(solid => solid.Depth(point) > 0).Solid?.Name ?? Problem.Outside!.Name!
            );
        }
    }

    private Point Placed(Point point) =>
        scale * (point.Turned(angle) + shift + Point.Polar(shake * random.NextDouble(), random.Next()));

    private Point Node() => new(random.Next(Cells), random.Next(Cells));

    private (Shape, Func<Point, double>) Rectangle(double radius)
    {
        var (low, size) = (Node(), new Point(random.Next(1, 4), random.Next(1, 4)));
        Point[] corners = [low, low + (size.X, 0), low + size, low + (0, size.Y)];
        if (random.Next(2) == 0)
            Array.Reverse(corners);
        return (Shape.Rounded(corners.Select(corner => new Fillet(Placed(corner), scale * radius))), Depth);

        double Depth(Point point)
        {
            var (x, y) = point - low - size / 2;
            (x, y) = (Math.Abs(x) - size.X / 2 + radius, Math.Abs(y) - size.Y / 2 + radius);
            return radius - double.Hypot(Math.Max(x, 0), Math.Max(y, 0)) - Math.Min(Math.Max(x, y), 0);
        }
    }

    private (Shape, Func<Point, double>) Circle()
    {
        double[] radii = [0.5, 1, 1, 1.5, 2, Math.Sqrt(2), Math.Sqrt(0.5), 2.5];
        var (center, radius) = (
            Node() + (random.Next(2) / 2.0, random.Next(2) / 2.0),
            radii[random.Next(radii.Length)]
        );
        return (Shape.Circle(Placed(center), scale * radius), point => radius - (point - center).Length);
    }

    private (Shape, Func<Point, double>) Ellipse()
    {
        var (center, a, b, degrees) = (Node(), random.Next(1, 4), random.Next(1, 3), 45 * random.Next(3));
        return (Shape.Ellipse(Placed(center), scale * a, scale * b, degrees + angle * 180 / Math.PI), Depth);

        double Depth(Point point)
        {
            var (x, y) = (point - center).Turned(-degrees * Math.PI / 180);
            return 1 - double.Hypot(x / a, y / b);
        }
    }

    private (Shape, Func<Point, double>) Triangle()
    {
        var (a, b, c) = (Node(), Node(), Node());
        var sign = Math.Sign((b - a).Cross(c - a));
        double Side(Point from, Point to, Point point) => sign * (to - from).Cross(point - from);
        return sign == 0
            ? Triangle()
            : (Shape.Polygon(Placed(a), Placed(b), Placed(c)), p =>
                Math.Min(Side(a, b, p), Math.Min(Side(b, c, p), Side(c, a, p)))
            );
    }

    private (Shape, Func<Point, double>) Layer()
    {
        double Far(double near, int sign, int odds) => random.Next(odds) == 0 ? near : sign * double.PositiveInfinity;
        var (x, y) = Node();
        var (low, high) = (new Point(Far(x, -1, 3), y), new Point(Far(x + 1, 1, 3), Far(y + 1, 1, random.Next(1, 3))));
        Point Endless(Point point) => scale * (point + shift);
        return (Shape.Rectangle(Endless(low), Endless(high), 0), p =>
            Math.Min(Math.Min(p.X - low.X, high.X - p.X), Math.Min(p.Y - low.Y, high.Y - p.Y))
        );
    }
}
