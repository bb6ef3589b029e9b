using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// A counter-clockwise polygon, whose side i runs from corner i to the next and has its value or its flux given. It prints
/// as the C# that makes it.
/// </summary>
public sealed record Polygon
{
    internal const double Degree = Math.PI / 180;

    /// <summary>A few elements a side resolve a corner of this angle, and a gap of this share of the diameter.</summary>
    private const double PlumpDegrees = 25,
        PlumpGap = 0.08;

    internal Polygon(Point[] corners, bool[] hasValue) =>
        (Corners, HasValue, Size) = (corners, hasValue, corners.Max(a => corners.Max(b => (a - b).Length)));

    /// <summary>The number of corners, and of sides.</summary>
    public int Count => Corners.Length;

    /// <summary>The area.</summary>
    public double Area => Indices.Sum(i => (this[i] - this[0]).Cross(this[i + 1] - this[0])) / 2;

    internal Point[] Corners { get; }

    internal bool[] HasValue { get; }

    internal IEnumerable<int> Indices => Enumerable.Range(0, Count);

    /// <summary>The diameter.</summary>
    internal double Size { get; }

    /// <summary>True when a coarse fixed mesh can resolve it.</summary>
    internal bool IsPlump => IsSound(PlumpDegrees, PlumpGap);

    /// <summary>A corner. The index runs on round the polygon, either way.</summary>
    public Point this[int i] => Corners[(i % Count + Count) % Count];

    /// <summary>The polygon whose sides have these conditions in turn: D for a value and N for a flux.</summary>
    public static Polygon Of(string conditions, params IEnumerable<Point> corners)
    {
        Point[] all = [.. corners];
        return new(all, [.. all.Select((_, i) => conditions[i % conditions.Length] == 'D')]);
    }

    /// <summary>A plump polygon of three to ten corners.</summary>
    internal static Polygon Plump(Random random) => Random(random, 3, 7, PlumpDegrees, PlumpGap);

    /// <summary>Random points, untangled into an outline. Half of the time one side also gets a thin spike or notch.</summary>
    internal static Polygon Random(Random random, int fewest, int most, double sharpest = 5, double narrowest = 0.002)
    {
        while (true)
        {
            var corners = Untangled([
                .. Enumerable
                    .Range(0, random.Next(fewest, most + 1))
                    .Select(_ => new Point(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1)),
            ]);
            if (Of("D", corners).Area < 0)
                Array.Reverse(corners);
            if (random.Next(2) == 0)
            {
                var (middle, along) = ((corners[^1] + corners[0]) / 2, corners[0] - corners[^1]);
                var height = (random.Next(2) - 0.5) * (0.2 + random.NextDouble());
                var half = Math.Abs(height) * Math.Tan(sharpest * (1.001 + random.NextDouble()) * Degree / 2) * along;
                corners = [.. corners, middle - half, middle + height * new Point(along.Y, -along.X), middle + half];
            }
            var polygon = new Polygon(corners, [.. corners.Select(_ => random.Next(2) == 0)]);
            if (polygon.IsSound(sharpest, narrowest))
                return polygon;
        }
    }

    /// <summary>True when it is simple, with no angle sharper than some degrees and no gap narrower than a share of its size.</summary>
    internal bool IsSound(double sharpest = 5, double narrowest = 0.002) =>
        Count >= 3
        && Area > 0
        && Indices.All(i => Math.Abs(Angle(i) - Math.PI) <= Math.PI - sharpest * Degree)
        && Indices.All(i => Clearance(i) >= narrowest * Size && !IsCrossedBy(this[i], this[i + 1]));

    internal Point Tangent(int i) => (this[i + 1] - this[i]) / (this[i + 1] - this[i]).Length;

    /// <summary>The outward unit normal of a side.</summary>
    public Point Normal(int i) => new(Tangent(i).Y, -Tangent(i).X);

    internal Point Along(int i, double share) => this[i] + share * (this[i + 1] - this[i]);

    /// <summary>The interior angle at a corner, in radians.</summary>
    public double Angle(int i) =>
        Math.PI - Math.Atan2(Tangent(i - 1).Cross(Tangent(i)), Tangent(i - 1).Dot(Tangent(i)));

    /// <summary>The unit vector that halves the interior angle.</summary>
    internal Point Bisector(int i) => Tangent(i).Turned(Angle(i) / 2);

    /// <summary>The distance from a corner to the nearest side that doesn't end there.</summary>
    internal double Clearance(int i) =>
        Math.Min(
            Enumerable.Range(i + 1, Count - 2).Min(side => Distance(side, this[i])),
            Math.Min((this[i + 1] - this[i]).Length, (this[i - 1] - this[i]).Length)
        );

    internal double Distance(int side, Point point)
    {
        var along = Math.Clamp((point - this[side]).Dot(Tangent(side)), 0, (this[side + 1] - this[side]).Length);
        return (point - this[side] - along * Tangent(side)).Length;
    }

    /// <summary>True for a point inside.</summary>
    public bool Contains(Point point) =>
        Indices.Sum(i =>
            Math.Atan2((this[i] - point).Cross(this[i + 1] - point), (this[i] - point).Dot(this[i + 1] - point))
        ) > Math.PI;

    internal bool IsCrossedBy(Point from, Point to) => Indices.Any(i => Cross(from, to, this[i], this[i + 1]));

    internal Polygon Map(Func<Point, Point> move) => new([.. Corners.Select(move)], HasValue);

    internal Polygon Without(Func<int, bool> isDropped) =>
        new([.. Corners.Where((_, i) => !isDropped(i))], [.. HasValue.Where((_, i) => !isDropped(i))]);

    /// <summary>The problem with one boundary for each side, named "side 0" and so on, with the data for its index.</summary>
    public Problem ToProblem(Func<int, BoundaryData> value, Func<int, BoundaryData> flux) =>
        new([
            .. Indices.Select(i =>
                new Boundary(
                    Shape.Polyline(this[i], this[i + 1]),
                    HasValue[i] ? new ValueCondition(value(i)) : new FluxCondition(flux(i))
                ).Named(NameOf(i))
            ),
        ]);

    internal static string NameOf(int side) => $"side {side}";

    /// <summary>True for the same corners and conditions.</summary>
    public bool Equals(Polygon? other) =>
        other is not null && Corners.SequenceEqual(other.Corners) && HasValue.SequenceEqual(other.HasValue);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, Size);

    /// <summary>The call of <see cref="Of"/> that gives it back, to the last bit.</summary>
    public override string ToString()
    {
        var conditions = string.Concat(HasValue.Select(hasValue => hasValue ? 'D' : 'N'));
        return $"Polygon.Of(\"{conditions}\", {string.Join(", ", Corners.Select(at => Invariant($"({at.X}, {at.Y})")))})";
    }

    private static bool Cross(Point a, Point b, Point c, Point d) =>
        (b - a).Cross(c - a) * (b - a).Cross(d - a) < 0 && (d - c).Cross(a - c) * (d - c).Cross(b - c) < 0;

    /// <summary>Reversing the path between two sides that cross shortens the outline, so this ends.</summary>
    private static Point[] Untangled(Point[] corners)
    {
        for (var i = 0; i < corners.Length; i++)
        for (var j = i + 2; j < corners.Length; j++)
            if (Cross(corners[i], corners[i + 1], corners[j], corners[(j + 1) % corners.Length]))
            {
                Array.Reverse(corners, i + 1, j - i);
                return Untangled(corners);
            }
        return corners;
    }
}
