namespace HybridBem;

/// <summary>Makes the first plan, and each next one.</summary>
internal static class Planning
{
    /// <summary>Collocation isn't quite stationary: about this share of an error in u reaches the totals unsquared.</summary>
    public const double Leak = 1e-3;

    /// <summary>Totals are stationary in u, so their error is about the square of its error over this.</summary>
    private const double TotalsSlack = 3;

    /// <summary>Most elements do better than they must, as orders are whole numbers. Past this a second round is usual.</summary>
    private const double SideSlack = 1.5;

    /// <summary>Cuts and series leak more into the totals than sides do, and cost less, so they get this share of the error.</summary>
    private const double InnerShare = 0.2;

    /// <summary>A series whose error is further than this from the target gets there in more than one step.</summary>
    private const double LongestStep = 5e3;

    public static Plan First(Geometry geometry, double target)
    {
        var scale = DataScale.Of(geometry, target / 4);
        var (accuracy, inner) = (Accuracy(scale, target), scale.IsForTotals ? InnerShare : 1);
        var corners = ForEachVertex(geometry, wedges => Corner(scale, wedges, inner * accuracy, target));
        var (features, layers) = (
            new Features(geometry, corners, NarrowGaps.In(geometry), accuracy),
            new ThinLayers(geometry)
        );
        var grading = new Grading(scale, features, layers, accuracy, inner);
        var edges = new Stretch[geometry.Edges.Length][];
        Threads.For(edges.Length, 3e3 * edges.Length, e =>
            edges[e] = Lay(grading, geometry.Edges[e], corners, null, layers.Borders(e))
        );

        var dissection = Dissecting.Of(grading, corners, edges);
        var plan = new Plan(grading, dissection)
        {
            Target = target,
            Corners = ClearOf(dissection.Cuts, scale, corners),
        };
        var stretches = new Stretch[edges.Length + dissection.Cuts.Length][];
        Threads.For(stretches.Length, 3e3 * dissection.Cuts.Length, c =>
            stretches[c] =
                plan.Course(c) is var course
                && c < edges.Length
                && dissection.Joints[c] is null
                && IsKept(course.From)
                && IsKept(course.To)
                    ? edges[c]
                    : Lay(grading, course, plan.Corners, dissection.Joints[c], layers.Borders(c))
        );
        return plan with { Stretches = Matched(plan, stretches) };

        bool IsKept(int vertex) => plan.Corners[vertex].Radius == corners[vertex].Radius;
    }

    public static Plan Refined(Plan plan, IEnumerable<Indicator> marked, double target)
    {
        var (geometry, least) = (plan.Geometry, Math.Min(target, plan.Target));
        var grading = plan.Grading with
        {
            Scale = plan.Grading.Scale with { Accuracy = least / 4 },
            Accuracy = Accuracy(plan.Grading.Scale, least),
        };
        var (wanted, tails) = (
            (CornerPlan[])plan.Corners.Clone(),
            Array.ConvertAll(plan.Stretches, cuts => new Tail[cuts.Length])
        );
        foreach (var mark in marked)
        {
            if (!ReferenceEquals(mark.Corners, plan.Corners))
                throw new ArgumentException("An indicator belongs to another plan.", nameof(marked));
            if (mark.Patch is not { } patch)
            {
                tails[mark.Course][mark.Stretch] = mark.Tail;
                continue;
            }
            var vertex = geometry.Wedges[patch.Wedge].Vertex;
            var excess = Math.Min(LongestStep, mark.Series / target);
            var own = plan.Corners[vertex].Refined(patch, excess, mark.Defect / target);
            wanted[vertex] = own with
            {
                Radius = Math.Min(own.Radius, wanted[vertex].Radius),
                Cutoff = Math.Max(own.Cutoff, wanted[vertex].Cutoff),
            };
        }
        var corners = ForEachVertex(geometry, wedges => wanted[wedges[0].Vertex].FittedTo(grading.Scale, wedges));

        var stretches = new Stretch[plan.Stretches.Length][];
        for (var c = 0; c < stretches.Length; c++)
        {
            var (course, old, laid) = (plan.Course(c), plan.Stretches[c], new List<Stretch>());
            var (from, to) = Ends(course, corners);
            if (old.Length > 0 && from != old[0].From)
                grading.Lay(course, from, old[0].From, false, laid);
            for (var i = 0; i < old.Length; i++)
                foreach (var part in Splitting.Parts(old[i], tails[c][i], target))
                    grading.Resolve(course, part, laid);
            if (old.Length > 0 && to != old[^1].To)
                grading.Lay(course, old[^1].To, to, false, laid);
            stretches[c] = [.. laid];
        }
        return plan with { Grading = grading, Target = least, Corners = corners, Stretches = Matched(plan, stretches) };
    }

    /// <summary>The error allowed to u, as a share of its range.</summary>
    private static double Accuracy(DataScale scale, double target) =>
        scale.IsForTotals ? SideSlack * Math.Min(TotalsSlack * Math.Sqrt(target), target / Leak) : target;

    /// <summary>A seam's two sides must have the same elements, and totals need no series where u is regular.</summary>
    private static CornerPlan Corner(DataScale scale, ReadOnlySpan<Wedge> wedges, double accuracy, double target)
    {
        var (geometry, plan) = (scale.Geometry, CornerPlan.For(scale, wedges, accuracy, target));
        var isBare = plan.IsRegular && geometry.Problem.Promise == Promise.Totals;
        foreach (var wedge in wedges)
            isBare |=
                geometry.Edges[wedge.Sectors[0].Leaving.Edge].Partner >= 0
                || geometry.Edges[wedge.Sectors[^1].Arriving.Edge].Partner >= 0;
        return isBare ? plan with { Radius = 0 } : plan;
    }

    /// <summary>The corners' plans, with each patch made small enough for the cuts to pass it.</summary>
    private static CornerPlan[] ClearOf(Edge[] cuts, DataScale scale, CornerPlan[] corners)
    {
        if (cuts.Length == 0)
            return corners;
        var tree = new BoxTree(Array.ConvertAll(cuts, cut => NarrowGaps.Bounds(cut.Curve)));
        return ForEachVertex(scale.Geometry, wedges =>
        {
            var (plan, at) = (corners[wedges[0].Vertex], scale.Geometry.Vertices[wedges[0].Vertex].At);
            var radius = plan.Radius;
            for (var near = tree.Near(at); near.Next(radius / Dissecting.Clearing, out var cut); )
                radius = Math.Min(radius, Dissecting.Clearing * cuts[cut].Curve.DistanceTo(at));
            return radius < plan.Radius ? (plan with { Radius = radius }).FittedTo(scale, wedges) : plan;
        });
    }

    /// <summary>A course's elements, which end at each of the joints.</summary>
    private static Stretch[] Lay(
        Grading grading,
        Edge course,
        CornerPlan[] corners,
        List<Station>? joints,
        bool onLattice
    )
    {
        var ((from, to), laid) = (Ends(course, corners), new List<Stretch>());
        foreach (var joint in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(joints))
            if (from.DistanceTo(joint) > 0 && joint.DistanceTo(to) > 0)
            {
                grading.Lay(course, from, joint, onLattice, laid);
                from = joint;
            }
        grading.Lay(course, from, to, onLattice, laid);
        return [.. laid];
    }

    /// <summary>Where a course leaves the patches at its ends.</summary>
    private static (Station From, Station To) Ends(Edge course, CornerPlan[] corners) =>
        (
            Station.After(course.Curve, course.From < 0 ? 0 : corners[course.From].Along(course.Curve)),
            Station.Before(course.Curve, course.To < 0 ? 0 : corners[course.To].Along(course.Curve.Reversed))
        );

    private static Stretch[][] Matched(Plan plan, Stretch[][] stretches)
    {
        plan.Grading.Layers.Match(stretches);
        for (var e = 0; e < plan.Geometry.Edges.Length; e++)
            if (plan.Geometry.Edges[e].Partner is var partner && partner > e)
                stretches[e] = stretches[partner] = Splitting.Common(stretches[e], stretches[partner]);
        return stretches;
    }

    private static CornerPlan[] ForEachVertex(Geometry geometry, Func<ReadOnlySpan<Wedge>, CornerPlan> plan)
    {
        var (wedges, corners) = (geometry.Wedges, new CornerPlan[geometry.Vertices.Length]);
        for (int first = 0, end = 1; first < wedges.Length; first = end++)
        {
            while (end < wedges.Length && wedges[end].Vertex == wedges[first].Vertex)
                end++;
            corners[wedges[first].Vertex] = plan(wedges.AsSpan()[first..end]);
        }
        return corners;
    }
}
