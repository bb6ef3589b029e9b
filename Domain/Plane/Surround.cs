namespace HybridBem;

/// <summary>What closes a drawing that has endless sides or an axis: a frame round all that is finite.</summary>
internal static class Surround
{
    public static readonly Point Infinity = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Open space about the axis is closed this many extents away, to leave room for cuts round the drawing.</summary>
    private const double VoidMargin = 40;

    /// <summary>A boundary of the solver's own. It has no name, so that no result shows it.</summary>
    public static Boundary Closure(Condition condition, string origin) =>
        new(new PathShape([]), condition) { Origin = origin };

    /// <summary>A box round the finite strokes and the finite coordinates of the endless sides.</summary>
    public static Box Bounds(Box? finite, List<(int Boundary, Point From, Point To)> endless)
    {
        var (low, high) = finite is { } box ? (box.Clamp(-Infinity), box.Clamp(Infinity)) : (Infinity, -Infinity);
        foreach (var (_, from, to) in endless)
        foreach (var (x, y) in (ReadOnlySpan<Point>)[from, to])
        {
            if (double.IsFinite(x))
                (low, high) = (low with { X = Math.Min(low.X, x) }, high with { X = Math.Max(high.X, x) });
            if (double.IsFinite(y))
                (low, high) = (low with { Y = Math.Min(low.Y, y) }, high with { Y = Math.Max(high.Y, y) });
        }
        var (center, half) = (0.5 * (low + high), 0.5 * (high - low));
        center = new(double.IsFinite(center.X) ? center.X : 0, double.IsFinite(center.Y) ? center.Y : 0);
        half = new(Math.Max(half.X, 0), Math.Max(half.Y, 0));

        // A lone line or corner has no length of its own, and any will do.
        var any =
            half != default ? 0
            : center != default ? center.Length
            : 1;
        return new(center, new(1, 0), half.X + any, half.Y + any);
    }

    /// <summary>The frame round a drawing with these bounds. About the axis, that is its left side.</summary>
    public static Box Frame(Box bounds, bool isAxisymmetric, bool hasEndlessSides)
    {
        var right = Math.Max(0, bounds.Center.X + bounds.HalfLength);
        var half = Math.Max(isAxisymmetric ? right / 2 : bounds.HalfLength, bounds.HalfWidth);
        var margin = hasEndlessSides ? half : 2 * VoidMargin * half;
        return isAxisymmetric
            ? new(
                new((right + margin) / 2, bounds.Center.Y),
                bounds.Axis,
                (right + margin) / 2,
                bounds.HalfWidth + margin
            )
            : new(bounds.Center, bounds.Axis, bounds.HalfLength + margin, bounds.HalfWidth + margin);
    }

    /// <summary>Refuses what lies at x &lt; 0, and drops what runs along the axis, which needs no boundary.</summary>
    public static void ClearAxis(
        Problem problem,
        List<Stroke> strokes,
        List<(int Boundary, Point From, Point To)> endless,
        double snap,
        Faults faults
    )
    {
        var count = problem.Boundaries.Length;
        var (onAxis, offAxis, isBlamed) = (new Point?[count], new bool[count], new bool[count]);
        strokes.RemoveAll(stroke =>
            IsOnAxis(stroke.Boundary, stroke.Course.Extreme(new(-1, 0)), stroke.Course.Extreme(new(1, 0)))
        );
        endless.RemoveAll(side =>
            side.From.X < side.To.X
                ? IsOnAxis(side.Boundary, side.From, side.To)
                : IsOnAxis(side.Boundary, side.To, side.From)
        );
        for (var i = 0; i < count; i++)
        {
            var isIdle = problem.Boundaries[i].Condition is FluxCondition or InterfaceCondition;
            if (onAxis[i] is { } at && !offAxis[i] && !(isIdle && problem.Boundaries[i].Condition.Data == 0))
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{Faults.Describe(problem, i)} lies along the axis, where it has no area to hold a condition",
                    "give it a radius, or drop it",
                    at.IsFinite ? at : null
                );
        }

        bool IsOnAxis(int boundary, Point leftmost, Point rightmost)
        {
            if (leftmost.X < -snap && !isBlamed[boundary])
            {
                isBlamed[boundary] = true;
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{Faults.Describe(problem, boundary)} reaches {leftmost}, beyond the axis",
                    "x is the radius of a body of revolution, so draw only the half where it is 0 or more",
                    leftmost.IsFinite ? leftmost : null
                );
            }
            var isOn = leftmost.X >= -snap && rightmost.X <= snap;
            onAxis[boundary] ??= isOn ? leftmost : null;
            offAxis[boundary] |= !isOn;
            return isOn;
        }
    }
}
