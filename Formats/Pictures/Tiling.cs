namespace HybridBem;

/// <summary>
/// Cuts a view into small convex tiles that no boundary passes through: the squares of a grid, split along the
/// boundaries that cross them. So nothing drawn on tiles reaches over a side or a slit.
/// </summary>
internal static class Tiling
{
    private const double Cells = 40_000;

    /// <summary>How far a chord may lie from its arc, in pixels.</summary>
    private const double Sagitta = 0.01;

    /// <summary>Corners are multiples of this share of a pixel, so that neighbours agree on them exactly.</summary>
    private const double Grain = 1.0 / 4096;

    /// <summary>A tile smaller than this, in square pixels, isn't split again.</summary>
    private const double Speck = 0.02;

    /// <summary>The tiles in pixels, all wound the same way, each with whether a boundary touches its square.</summary>
    public static List<(Point[] Corners, bool IsAtBoundary)> Of(Geometry geometry, View view)
    {
        var side = Math.Max(0.5, Math.Sqrt(view.Size.X * view.Size.Y / Cells));
        var (columns, rows) = ((int)Math.Ceiling(view.Size.X / side), (int)Math.Ceiling(view.Size.Y / side));
        var cell = new Point(view.Size.X / columns, view.Size.Y / rows);
        var chords = new List<Curve>?[columns, rows];
        foreach (var chord in geometry.Edges.SelectMany(edge => view.Parts(edge.Curve, 32)).SelectMany(Chords))
        foreach (var i in Reached(chord.From.X, chord.To.X, cell.X, columns))
        foreach (var j in Reached(chord.From.Y, chord.To.Y, cell.Y, rows))
            (chords[i, j] ??= []).Add(chord);

        var tiles = new List<(Point[], bool)>();
        for (var j = 0; j < rows; j++)
        for (var i = 0; i < columns; i++)
        {
            Point[] square = [Node(i, j), Node(i + 1, j), Node(i + 1, j + 1), Node(i, j + 1)];
            if (chords[i, j] is { } near)
                tiles.AddRange(Split(square, near).Select(tile => (tile, true)));
            else
                tiles.Add((square, false));
        }
        return tiles;

        Point Node(int i, int j) => Rounded(new(i * cell.X, j * cell.Y));
    }

    /// <summary>A point well inside a tile.</summary>
    public static Point Middle(Point[] tile) => tile.Aggregate((a, b) => a + b) / tile.Length;

    private static IEnumerable<Curve> Chords(Curve arc)
    {
        if (arc.From == arc.To)
            return [];
        var count = Math.Max(1, (int)Math.Ceiling(Math.Sqrt(arc.Length * Math.Abs(arc.Sweep) / (8 * Sagitta))));
        return Enumerable
            .Range(0, count)
            .Select(k => new Curve(arc.At(arc.Length * k / count), arc.At(arc.Length * (k + 1) / count)));
    }

    /// <summary>The cells along one axis that an interval touches.</summary>
    private static IEnumerable<int> Reached(double a, double b, double cell, int count)
    {
        var first = (int)Math.Clamp(Math.Floor((Math.Min(a, b) - 2 * Sagitta) / cell), 0, count);
        var end = (int)Math.Clamp(Math.Floor((Math.Max(a, b) + 2 * Sagitta) / cell) + 1, 0, count);
        return Enumerable.Range(first, end - first);
    }

    /// <summary>Binary space partitioning, by the lines of the chords that pass through each part.</summary>
    private static Point[][] Split(Point[] tile, List<Curve> near)
    {
        var crossing = Area(tile) < Speck ? [] : near.FindAll(chord => Crosses(chord, tile));
        if (crossing.Count == 0)
            return [tile];
        var knife = crossing[crossing.Count / 2];
        crossing.RemoveAt(crossing.Count / 2);
        return [.. Split(Half(tile, knife, 1), crossing), .. Split(Half(tile, knife, -1), crossing)];
    }

    /// <summary>By separating axes: the tile has corners on both sides of the chord, and no side of it shuts the chord out.</summary>
    private static bool Crosses(Curve chord, Point[] tile)
    {
        var (hasLeft, hasRight) = (false, false);
        for (var k = 0; k < tile.Length; k++)
        {
            var (side, offset) = (new Curve(tile[k], tile[(k + 1) % tile.Length]), Offset(chord, tile[k]));
            if (side.From != side.To && Offset(side, chord.From) <= 0 && Offset(side, chord.To) <= 0)
                return false;
            (hasLeft, hasRight) = (hasLeft || offset > 0, hasRight || offset < 0);
        }
        return hasLeft && hasRight;
    }

    private static Point[] Half(Point[] tile, Curve knife, int sign)
    {
        var half = new List<Point>();
        for (var k = 0; k < tile.Length; k++)
        {
            var (p, q) = (tile[k], tile[(k + 1) % tile.Length]);
            var (a, b) = (Offset(knife, p), Offset(knife, q));
            if (sign * a >= 0)
                half.Add(p);
            if (a * b < 0)
                half.Add(Rounded((b * p - a * q) / (b - a)));
        }
        return [.. half];
    }

    /// <summary>The signed distance from a line; 0 within the grain.</summary>
    private static double Offset(Curve line, Point point) =>
        (line.To - line.From).Cross(point - line.From) / line.Length is var offset && Math.Abs(offset) > Grain
            ? offset
            : 0;

    private static double Area(Point[] tile) =>
        tile.Select((corner, k) => (corner - tile[0]).Cross(tile[(k + 1) % tile.Length] - tile[0])).Sum() / 2;

    private static Point Rounded(Point point) =>
        Grain * new Point(Math.Round(point.X / Grain), Math.Round(point.Y / Grain));
}
