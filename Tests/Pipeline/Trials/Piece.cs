using MathNet.Numerics.Integration;

namespace HybridBem.Tests.Trials;

/// <summary>A piece of an outline, with the region on its left.</summary>
/// <param name="Shape">As a problem states it.</param>
/// <param name="Path">The point and the velocity, for t from 0 to 1.</param>
/// <param name="Level">A function whose gradient on the piece points out of the region.</param>
internal sealed record Piece(Shape Shape, Func<double, (Point At, Point Velocity)> Path, Term Level)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>A condition that the field is known to meet; else the field gives the data.</summary>
    public Condition? Condition { get; init; }

    public double Length => Path(0.5).Velocity.Length;

    public static Piece Of(Curve curve)
    {
        var (normal, length) = (curve.Tangent(0).Right, curve.Length);
        return new(
            ShapeOf(curve),
            t => (curve.At(t * length), length * curve.Tangent(t * length)),
            curve.Sweep == 0
                ? normal.X * Term.X + normal.Y * Term.Y
                : Math.Sign(curve.Sweep) * Axes.Plain.From(curve.From - normal / curve.Curvature).Radius
        );
    }

    public static Shape ShapeOf(Curve curve) =>
        curve.Sweep == 0
            ? Shape.Polyline(curve.From, curve.To)
            : Shape.Arc(curve.From, curve.To, curve.Sweep / Polygon.Degree);

    /// <summary>A circle round the region, or round a hole in it.</summary>
    public static Piece Circle(Point center, double radius, bool isHole)
    {
        var turn = isHole ? -Math.Tau : Math.Tau;
        return new(
            Shape.Circle(center, radius),
            t => Point.Polar(radius, turn * t) is var arm ? (center + arm, -turn * arm.Right) : default,
            Math.Sign(turn) * Axes.Plain.From(center).Radius
        );
    }

    /// <summary>The closed outline through some corners.</summary>
    public static Curve[] Loop(params Point[] corners) =>
        [.. corners.Select((corner, i) => new Curve(corner, corners[(i + 1) % corners.Length]))];

    /// <summary>∫ f from 0 to 1 by halving, and ∫ |f|, which says how much of the first is rounding.</summary>
    public static (double Sum, double Size) Integral(Func<double, double> f, double noise = 1e-15)
    {
        // The worst panel is halved first, and only so often, since an f that is all rounding never settles.
        var panels = new PriorityQueue<(double From, double To, double Sum, double Size), double>();
        var (first, size) = Gauss(0, 1);
        panels.Enqueue((0, 1, first, size), double.NegativeInfinity);
        while (panels.Count < 200 && panels.TryPeek(out var worst, out var change) && -change > noise * size)
        {
            var middle = (worst.From + worst.To) / 2;
            var (left, right) = (Gauss(worst.From, middle), Gauss(middle, worst.To));
            change = -Math.Abs(left.Sum + right.Sum - worst.Sum);
            size += left.Size + right.Size - panels.Dequeue().Size;
            panels.Enqueue((worst.From, middle, left.Sum, left.Size), change);
            panels.Enqueue((middle, worst.To, right.Sum, right.Size), change);
        }
        return (panels.UnorderedItems.Sum(panel => panel.Element.Sum), size);

        (double Sum, double Size) Gauss(double a, double b)
        {
            var (sum, sizes) = (0.0, 0.0);
            for (var i = 0; i < Rule.Order; i++)
            {
                var part = (b - a) * Rule.GetWeight(i) * f(a + (b - a) * Rule.GetAbscissa(i));
                (sum, sizes) = (sum + part, sizes + Math.Abs(part));
            }
            return (sum, sizes);
        }
    }

    /// <summary>The integral along it of a function of the point and the outward normal.</summary>
    public (double Sum, double Size) Integral(Func<Point, Point, double> f, double noise) =>
        Integral(t => Path(t) is var (at, v) ? v.Length * f(at, v.Right / v.Length) : 0, noise);

    /// <summary>The point at some depth in the region.</summary>
    public Point Inside(double t, double depth) => Path(t) is var (at, v) ? at - depth / v.Length * v.Right : default;

    /// <summary>Points on it and beside it: anywhere, and where the layers at its ends are, which are about so wide.</summary>
    public IEnumerable<Point> Stations(Random random, double width, double steepest = 0.1)
    {
        var layer = Math.Min(width / Length, 0.2);
        double[] shares = [0.5 * random.NextDouble(), 0.5 * random.NextDouble(), 1e-3 * layer, 0.3 * layer, 2 * layer];
        return from share in shares
            let t = random.Next(2) == 0 ? share : 1 - share
            let room = Math.Min(steepest * share * Length, 0.4 * width)
            select Inside(
                t,
                room
                    * random.Next(3) switch
                    {
                        0 => 0,
                        1 => 1e-5,
                        _ => 1,
                    }
            );
    }
}
