namespace HybridBem;

/// <summary>Cuts ellipses, formula curves, functions and splines into pieces that turn by about a quarter turn at most.</summary>
internal static class Tracing
{
    /// <summary>A panel this short beside its curve was halved towards a point where the curve isn't smooth.</summary>
    private const double Crowded = 1e-5;

    /// <summary>A piece may turn this much, counting both ways. A little over a quarter turn, so that a quarter is one piece.</summary>
    private const double MostTurn = 1.02 * Math.PI / 2;

    /// <summary>The pieces of a general shape in order, each starting where the last ends; or null after a fault.</summary>
    /// <param name="shape">An ellipse, a formula curve, a function or a spline.</param>
    /// <param name="owner">What messages call it.</param>
    /// <param name="faults">Where its faults go.</param>
    public static Curve[]? Of(Shape shape, string owner, Faults faults)
    {
        var (pieces, before) = (new List<Curve>(), faults.Count);
        switch (shape)
        {
            case EllipseShape ellipse:
                AddEllipse(ellipse, owner, pieces, faults);
                break;
            case SplineShape spline:
                AddSpline(spline, owner, pieces, faults);
                break;
            case FunctionShape(var function, var from, var to):
                AddFunction(function, from, to, owner, pieces, faults);
                break;
            case CurveShape(var x, var y, var from, var to):
                if ((Compiled(x, owner, faults), Compiled(y, owner, faults)) is ({ } abscissa, { } ordinate))
                    AddFunction(t => new(abscissa(t), ordinate(t)), from, to, owner, pieces, faults);
                break;
        }
        if (faults.Count == before && pieces.Count == 0)
            faults.Add(FaultKind.InvalidValue, $"{owner} stands still, and has no two distinct points", "drop it");
        return faults.Count == before ? Chained(pieces) : null;
    }

    private static Func<double, double>? Compiled(string? text, string owner, Faults faults)
    {
        var (program, fault) = FormulaParser.Parse(text ?? "", new(FormulaVariables.T));
        if (fault is null)
            return t => FormulaEvaluator.Evaluate(program, new(t, 0));
        faults.Add(fault.Kind, $"{owner}: {fault.Message.TrimEnd('.')}", "");
        return null;
    }

    private static void AddEllipse(EllipseShape ellipse, string owner, List<Curve> pieces, Faults faults)
    {
        const double MostOblong = 1e5;
        var (center, a, b, degrees) = ellipse;
        if (!ShapeChecks.IsInRange(center))
            ShapeChecks.OutOfRange(owner, center, faults);
        else if (!(ShapeChecks.IsLength(a) && ShapeChecks.IsLength(b) && Math.Max(a / b, b / a) <= MostOblong))
            faults.Add(
                FaultKind.InvalidValue,
                $"{owner} has the radii {a} and {b}",
                "give lengths between 1e-100 and 1e100, one at most 1e5 times the other",
                center
            );
        else if (!double.IsFinite(degrees))
            faults.Add(FaultKind.InvalidValue, $"{owner} lies at {degrees} degrees", "give a finite angle", center);
        else
        {
            var axis = new Point(double.CosPi(degrees / 180), double.SinPi(degrees / 180));
            Point At(double quarters) =>
                axis.Times(new(a * double.CosPi(quarters / 2), b * double.SinPi(quarters / 2)));
            for (var quarter = 0; quarter < 4; quarter++)
            {
                var (from, to) = (center + At(quarter), center + At(quarter + 1));
                var panels = a == b ? null : TrackFit.Panels(At, quarter, quarter + 1, center, out _);
                pieces.Add(panels is null ? new(from, to, Math.PI / 2) : TrackPiece.Of(new(panels)).ToCurve(from, to));
            }
        }
    }

    private static void AddSpline(SplineShape spline, string owner, List<Curve> pieces, Faults faults)
    {
        if (Splines.Defect(spline) is { } defect)
        {
            faults.Add(FaultKind.InvalidValue, $"the spline of {owner} {defect}", "");
            return;
        }
        for (var knot = spline.Degree; knot < spline.Points.Length; knot++)
        {
            var (span, origin) = (knot, spline.Points[knot]);
            if (spline.Knots[knot] == spline.Knots[knot + 1])
                continue;
            if (Add(share => Splines.At(spline, span, share, origin), 0, 1, origin, pieces) is not { } flaw)
                continue;
            faults.Add(FaultKind.InvalidValue, $"the spline of {owner} {flaw.Cause} near {origin}", "mend its points");
            return;
        }
    }

    private static void AddFunction(
        Func<double, Point>? function,
        double from,
        double to,
        string owner,
        List<Curve> pieces,
        Faults faults
    )
    {
        if (function is null)
            faults.Add(FaultKind.InvalidValue, $"the function of {owner} is missing", "give it in place of null");
        else if (!double.IsFinite(to - from) || from == to)
            faults.Add(
                FaultKind.InvalidValue,
                $"{owner} runs from t = {from} to {to}",
                "give two finite, distinct values"
            );
        else if (Add(function, from, to, default, pieces) is var (cause, t))
        {
            Point? at = function(t) is var point && ShapeChecks.IsInRange(point) ? point : null;
            faults.Add(
                cause.Contains("limit", StringComparison.Ordinal) ? FaultKind.Limit : FaultKind.InvalidValue,
                $"{owner} {cause} at t = {t:G9}{(at is null ? "" : $", near {at}")}",
                "give a smooth curve, or end it there and start another",
                at
            );
        }
    }

    /// <summary>Adds the pieces of a curve, which is first split wherever it has a kink or a cusp or stands still.</summary>
    private static Flaw? Add(Func<double, Point> offset, double from, double to, Point origin, List<Curve> pieces)
    {
        if (TrackFit.Panels(offset, from, to, origin, out var flaw) is not { } panels)
            return flaw;
        var breaks = Breaks(offset, panels);
        breaks.Add(to);
        foreach (var end in breaks)
        {
            if ((breaks.Count == 1 ? panels : TrackFit.Panels(offset, from, end, origin, out flaw)) is not { } smooth)
                return flaw;
            if (smooth.Length > 0)
                AddTurns(new(smooth), origin + offset(from), origin + offset(end), pieces);
            from = end;
        }
        return null;
    }

    /// <summary>The inner parameters at which the tangent jumps, or towards which the panels crowd.</summary>
    private static List<double> Breaks(Func<double, Point> offset, TrackPanel[] panels)
    {
        const double Jump = 1e-7;
        var (breaks, shortest) = (new List<double>(), Crowded * panels.Sum(panel => panel.Length));
        for (var i = 1; i < panels.Length; i++)
        {
            var (least, first) = (i, i);
            for (; i < panels.Length && panels[i].Length < shortest; i++)
                least = panels[i].Length < panels[least].Length ? i : least;
            if (i == panels.Length || panels[first - 1].Length < shortest)
                continue;
            if (i > first)
                breaks.Add(Tip(offset, panels[first - 1], panels[i]) ?? Worst(panels, first, i, least));
            else if ((Heading(panels[i], -1) - Heading(panels[i - 1], 1)).Length > Jump)
                breaks.Add(panels[i].From);
        }
        return breaks;
    }

    /// <summary>
    /// Where a curve that turns back between two panels gets farthest; else null. It all but stands still there, so the
    /// panels show the place only roughly.
    /// </summary>
    private static double? Tip(Func<double, Point> offset, TrackPanel before, TrackPanel after)
    {
        const double Reversal = -0.99;
        var (heading, low, high) = (Heading(before, 1), before.To, after.From);
        if (heading.Dot(Heading(after, -1)) > Reversal)
            return null;
        while (true)
        {
            var (early, late) = (double.Lerp(low, high, 1 / 3.0), double.Lerp(low, high, 2 / 3.0));
            var gain = heading.Dot(offset(late) - offset(early));
            if (!(Math.Abs(gain) > 0) || early == low || late == high)
                return (low + high) / 2;
            (low, high) = gain > 0 ? (early, high) : (low, late);
        }
    }

    /// <summary>The joint in a run of short panels at which the tangent jumps most; else the start of the shortest.</summary>
    private static double Worst(TrackPanel[] panels, int first, int end, int shortest)
    {
        const double Noticeable = 0.1;
        var (worst, jump) = (shortest, Noticeable);
        for (var i = first; i <= end; i++)
        {
            if (panels[i - 1].To != panels[i].From)
                return (panels[i - 1].To + panels[i].From) / 2;
            if ((Heading(panels[i], -1) - Heading(panels[i - 1], 1)).Length is var own && own > jump)
                (worst, jump) = (i, own);
        }
        return panels[worst].From;
    }

    private static Point Heading(TrackPanel panel, double x) => 2 / panel.Length * panel.Offset.Slope(x, x);

    /// <summary>Adds a smooth track in pieces of equal turn. One that is a segment or an arc to rounding is added as that.</summary>
    private static void AddTurns(Track track, Point from, Point to, List<Curve> pieces)
    {
        var stones = track.Milestones;
        var turned = new double[stones.Length];
        for (var i = 1; i < stones.Length; i++)
        {
            var (before, after) = (stones[i - 1].Tangent, stones[i].Tangent);
            turned[i] = turned[i - 1] + Math.Abs(Math.Atan2(before.Cross(after), before.Dot(after)));
        }
        var count = Math.Max(1, (int)Math.Ceiling(turned[^1] / MostTurn));
        for (var (k, i, start) = (1, 1, 0.0); k <= count; k++)
        {
            var (goal, end) = (turned[^1] * k / count, track.Length);
            if (k < count)
            {
                while (turned[i] < goal)
                    i++;
                var share = (goal - turned[i - 1]) / (turned[i] - turned[i - 1]);
                end = double.Lerp(stones[i - 1].Along, stones[i].Along, share);
            }
            var piece = new TrackPiece(track, start, end, end - start);
            pieces.Add(Simplest(piece.ToCurve(from, k < count ? track.At(end) : to)));
            (start, from) = (end, pieces[^1].To);
        }
    }

    private static Curve Simplest(Curve curve)
    {
        var (stones, noise) = (curve.Piece!.Milestones(), 8 * Rounding.At(curve.From, curve.Length));
        var (chord, middle) = (curve.To - curve.From, curve.At(curve.Length / 2));
        var (first, second) = (middle - curve.From, curve.To - middle);
        foreach (var sweep in (ReadOnlySpan<double>)[0, 2 * Math.Atan2(first.Cross(second), first.Dot(second))])
        {
            var arc = new Course(new Curve(curve.From, curve.To, sweep));
            if (chord.Length > 0 && Array.TrueForAll(stones, stone => arc.DistanceTo(stone.At) <= noise))
                return new(curve.From, curve.To, sweep);
        }
        return curve;
    }

    /// <summary>Makes the ends that differ only by rounding equal, the last and the first too.</summary>
    private static Curve[] Chained(List<Curve> pieces)
    {
        var length = pieces.Sum(piece => piece.Length);
        for (var i = 0; i < pieces.Count && pieces.Count > 1; i++)
        {
            var (piece, next) = (pieces[i], pieces[(i + 1) % pieces.Count].From);
            if (piece.To != next && (piece.To - next).Length <= 100 * Rounding.At(next, length))
                pieces[i] = piece.WithEnds(piece.From, next);
        }
        return [.. pieces];
    }
}
